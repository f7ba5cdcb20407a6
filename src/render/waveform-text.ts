import type { Trace, Waveform } from "../diagnosis/waveforms/waveform.js";
import { captionOf, levelsOf, type Mark, marksOf } from "./waveform-layout.js";

const COLUMNS = 48;
const NAME_COLUMNS = 5;
const PIN_LINES: Readonly<Record<string, string>> = { "0": "_", "1": "‾", z: "-" };

const columnOf = (place: number): number => Math.round(place * COLUMNS);

function edgeBetween(before: string, after: string): string {
  return after === "0" || before === "1" ? "\\" : "/";
}

function traceLine(waveform: Waveform, trace: Trace): string {
  const cells = new Array<string>(COLUMNS + 1).fill(" ");
  let before = "";
  let edgeColumn = -1;
  for (const { level, from, to } of levelsOf(waveform, trace)) {
    const [first, end] = [columnOf(from), columnOf(to)];
    const line = trace.isGroup && level !== "z" ? "=" : PIN_LINES[level];
    if (level) cells.fill(line, first, end);
    const room = end - first - 1;
    if (trace.isGroup && level && room >= level.length) {
      cells.splice(first + 1 + Math.floor((room - level.length) / 2), level.length, ...level);
    }
    if (before && level) {
      const isCrowded = first === edgeColumn;
      cells[first] = trace.isGroup ? "X" : isCrowded ? "|" : edgeBetween(before, level);
      edgeColumn = first;
    }
    before = level;
  }
  return (trace.name.padEnd(NAME_COLUMNS) + cells.join("")).trimEnd();
}

function markLine({ from, to, label }: Mark): string {
  const [first, last] = [columnOf(from), columnOf(to)];
  const bar = last > first ? `|${"-".repeat(last - first - 1)}|` : "|";
  return `${" ".repeat(NAME_COLUMNS + first)}${bar} ${label}`;
}

/** A timing diagram in lines of plain text. */
export function waveformToText(waveform: Waveform): string[] {
  const caption = captionOf(waveform);
  return [
    ...waveform.traces.map((trace) => traceLine(waveform, trace)),
    ...marksOf(waveform).map(markLine),
    ...(caption ? [" ".repeat(NAME_COLUMNS) + caption] : []),
  ];
}
