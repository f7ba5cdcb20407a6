// Version 1 saved a display as five lists of values, in the orders below.

import { chunks } from "../common/lists.js";
import { NOT_DUE } from "./memory.js";
import { damagedState } from "./saved-state.js";

export const LISTS_PER_DISPLAY = 5;

const FIELDS = [
  "timeNs pins undriven previousPins characters attributes clearDueNs",
  "seenHigh seenLow wrPulses memoryChangedNs hasShownText",
  `targetChangedNs dataChangedNs attributeDataChangedNs enabledNs wrFellNs clrRoseNs openedNs
   closedNs holding isCutShort hasReportedUndriven`,
  "clrFellNs clearingSinceNs longestClearingNs blRoseNs blFellNs badBlEdges",
];

/** The last list is a table, with a row of four numbers for each rule of each kind. */
const LOG_KINDS = ["fault", "startup", "notMeasurable"];
const LOG_RULES = `tAS tAH tDS tDH tCES tCEH tW tWD tCLR tCLRD address-change undriven flicker
  bl-dimming clear-blanked`.split(/\s+/);
const ROW_SIZE = 4;
const ALL_CELLS = 0xff;

export function displayFromVersion1(lists: readonly (readonly unknown[])[]): object {
  const cells = lists[LISTS_PER_DISPLAY - 1];
  const cellCount = LOG_KINDS.length * LOG_RULES.length * ROW_SIZE;
  if (lists.length !== LISTS_PER_DISPLAY || cells.length !== cellCount) throw damagedState("state");
  const [module, history, write, control] = FIELDS.map((names, list) =>
    Object.fromEntries(names.split(/\s+/).map((name, at) => [name, lists[list][at]])),
  );
  const breaches = chunks(cells, ROW_SIZE).map(([count, firstNs, worstNs, pins], row) => ({
    rule: LOG_RULES[row % LOG_RULES.length],
    kind: LOG_KINDS[Math.floor(row / LOG_RULES.length)],
    count,
    firstNs,
    worstNs,
    pins,
    cells: ALL_CELLS,
  }));
  // Version 1 knew less of start-up. Until text showed, only a full clear could mend a fault.
  const startup = {
    textSinceNs: NOT_DUE,
    isOver: history.hasShownText,
    drivenHigh: history.seenHigh,
    isAccidentalWrite: false,
    isAccidentalClear: false,
    writeCells: ALL_CELLS,
    writtenCells: history.memoryChangedNs === NOT_DUE ? 0 : ALL_CELLS,
  };
  const isOpen = ({ kind }: { kind: string }): boolean => kind === "fault" && !history.hasShownText;
  return {
    module,
    startup,
    write,
    control,
    breaches: breaches
      .filter(({ count }) => count !== 0)
      .map((row) => (isOpen(row) ? { ...row, kind: "early" } : row)),
  };
}
