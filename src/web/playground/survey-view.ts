// For firmware with no wiring: what its pins did, and wiring to complete.
import { formatNs, SECOND } from "../../common/time.js";
import { type PinSummary, surveyPins } from "../../firmware/pin-survey.js";
import {
  likelyStrobes,
  PINS_OF_A_DIRECT_BUS,
  SHIFT_REGISTER_BOARD,
  surveyTable,
} from "../../firmware/survey-advice.js";
import { box, element } from "./dom.js";
import type { LoadedFirmware } from "./firmware-loading.js";
import { giveWay } from "./page-turns.js";

const SURVEY_NS = 5 * SECOND;

const note = (text: string): HTMLElement => element("p", { class: "note" }, text);
const sample = (text: string): HTMLElement => element("code", {}, text);

function tableOf(pins: readonly PinSummary[]): HTMLElement {
  const rows = surveyTable(pins).map((cells, at) =>
    element("tr", {}, ...cells.map((cell) => element(at === 0 ? "th" : "td", {}, cell))),
  );
  return element("table", {}, ...rows);
}

function adviceOn(pins: readonly PinSummary[]): HTMLElement[] {
  if (pins.length < PINS_OF_A_DIRECT_BUS) {
    return [
      note(
        "The program drives too few pins for a display wired directly. For a shift register or port expander, complete a board file like this one:",
      ),
      sample(SHIFT_REGISTER_BOARD.join("\n")),
    ];
  }
  const strobes = likelyStrobes(pins).join(",");
  return [
    note(`Complete this with the processor's pins${strobes && " (WR is a guess)"}:`),
    sample(`D=FIRST..LAST A=PIN,PIN WR=${strobes || "PIN"}`),
  ];
}

export class SurveyView {
  readonly node = box("survey");

  clear(): void {
    this.node.replaceChildren();
  }

  /** Rejects with the signal's reason if that comes first. */
  async survey({ processor, program }: LoadedFirmware, signal: AbortSignal): Promise<void> {
    this.node.replaceChildren(note("Running it to see which pins it drives…"));
    const pins = await surveyPins(processor, program, {
      durationNs: SURVEY_NS,
      serialInput: [],
      presses: [],
      onProgress: () => giveWay().then(() => signal.throwIfAborted()),
    });
    const span = `In its first ${formatNs(SURVEY_NS)} on the ${processor.name}`;
    if (pins.length === 0) this.node.replaceChildren(note(`${span}, it drove no pin.`));
    else
      this.node.replaceChildren(
        ...adviceOn(pins),
        note(`${span}, its pins did this:`),
        tableOf(pins),
      );
  }
}
