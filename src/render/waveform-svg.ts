// A page may set `color`, `--led` and `--mark` to suit its own background.

import { roundTo } from "../common/numbers.js";
import { escapeMarkup } from "../common/text.js";
import type { Trace, Waveform } from "../diagnosis/waveforms/waveform.js";
import { captionOf, levelsOf, type Mark, marksOf, type Stretch } from "./waveform-layout.js";

const [WIDTH, LEFT, RIGHT] = [360, 36, 356];
const [TRACE_PITCH, SWING, MARK_PITCH, TOP] = [26, 16, 28, 6];
const [FONT_SIZE, LETTER_WIDTH] = [12, 7.3];
/** Half the width of the cross where a pin group changes. */
const CROSSING = 2;
const COLOURS = { measured: "var(--led,#d92b14)", required: "var(--mark,#1a73c7)" };

const xOf = (place: number): number => roundTo(LEFT + place * (RIGHT - LEFT), 1);

function path(data: string, colour: string, more = ""): string {
  return `<path d="${data}" fill="none" stroke="${colour}" stroke-width="1.5"${more}/>`;
}

function label(
  text: string,
  x: number,
  y: number,
  anchor: string,
  colour = "currentColor",
): string {
  const place = `x="${roundTo(x, 1)}" y="${y}" text-anchor="${anchor}"`;
  return `<text ${place} fill="${colour}">${escapeMarkup(text)}</text>`;
}

/** Names a level in the widest part of its stretch that no mark's guide crosses, if there is room. */
function levelLabel(waveform: Waveform, { from, to }: Stretch, text: string, y: number): string {
  const guides = marksOf(waveform).flatMap((mark) => [mark.from, mark.to]);
  const crossing = guides.filter((place) => place > from && place < to);
  const xs = [from, ...crossing, to].map(xOf).sort((a, b) => a - b);
  const [widest] = xs
    .slice(1)
    .map((right, at) => ({ width: right - xs[at], centre: (right + xs[at]) / 2 }))
    .sort((a, b) => b.width - a.width);
  const fits = widest.width > (text.length + 1) * LETTER_WIDTH;
  return fits ? label(text, widest.centre, y, "middle") : "";
}

function undrivenLabels(waveform: Waveform, trace: Trace, top: number): string {
  return levelsOf(waveform, trace)
    .filter(({ level }) => level === "z")
    .map((stretch) => levelLabel(waveform, stretch, "undriven", top + SWING / 2 - 3))
    .join("");
}

function pinLine(waveform: Waveform, trace: Trace, top: number): string {
  const steps = levelsOf(waveform, trace).map(({ level, from, to }, at, all) => {
    if (!level) return "";
    const y = top + (level === "z" ? SWING / 2 : level === "1" ? 0 : SWING);
    return `${all[at - 1]?.level ? "V" : `M${xOf(from)} `}${y}H${xOf(to)}`;
  });
  return path(steps.join(""), "currentColor");
}

function groupLines(waveform: Waveform, trace: Trace, top: number): string {
  const middle = top + SWING / 2;
  const shapes = levelsOf(waveform, trace).map(({ level, from, to }, at, all) => {
    const [left, right] = [xOf(from), xOf(to)];
    if (!level) return "";
    if (level === "z") return path(`M${left} ${middle}H${right}`, "currentColor");
    const inset = Math.min(CROSSING, (right - left) / 2);
    const rail = (y: number): string => {
      const start = all[at - 1]?.level ? `M${left} ${middle}L${left + inset}` : `M${left}`;
      const end = all[at + 1]?.level ? `H${right - inset}L${right} ${middle}` : `H${right}`;
      return `${start} ${y}${end}`;
    };
    const value = levelLabel(waveform, { from, to }, level, middle + 4);
    return path(rail(top) + rail(top + SWING), "currentColor") + value;
  });
  return shapes.join("");
}

function markLines({ role, from, to, label: text }: Mark, y: number, tracesEnd: number): string {
  const [left, right, colour] = [xOf(from), xOf(to), COLOURS[role]];
  const half = (text.length * LETTER_WIDTH) / 2;
  const centre = Math.max(half, Math.min(WIDTH - half, (left + right) / 2));
  return [
    path(
      `M${left} 0V${tracesEnd}M${right} 0V${tracesEnd}`,
      colour,
      ' stroke-dasharray="2 3" opacity=".7"',
    ),
    path(`M${left} ${y - 4}v8m0-4H${right}m0-4v8`, colour),
    label(text, centre, y + 17, "middle", colour),
  ].join("");
}

/** A timing diagram, which fills the width that it is given. */
export function waveformToSvg(waveform: Waveform): string {
  const { traces, violation } = waveform;
  const marks = marksOf(waveform);
  const caption = captionOf(waveform);
  const marksTop = TOP + traces.length * TRACE_PITCH + 2;
  const height = marksTop + marks.length * MARK_PITCH + (caption ? FONT_SIZE : 0) - 4;
  const body = [
    ...marks
      .map((mark, row) => markLines(mark, marksTop + row * MARK_PITCH, marksTop - 4))
      .reverse(),
    ...traces.map((trace, row) => {
      const top = TOP + row * TRACE_PITCH;
      const lines = (trace.isGroup ? groupLines : pinLine)(waveform, trace, top);
      return (
        label(trace.name, 0, top + FONT_SIZE, "start") +
        lines +
        undrivenLabels(waveform, trace, top)
      );
    }),
    caption && label(caption, RIGHT, height - 3, "end"),
  ];
  const names = traces.map(({ name }) => name).join(", ");
  const title = `${violation.rule} on ${names}: ${marks.map((mark) => mark.label).join("; ")}`;
  const attributes = [
    'xmlns="http://www.w3.org/2000/svg"',
    `viewBox="0 0 ${WIDTH} ${height}"`,
    `role="img" aria-label="${escapeMarkup(title)}"`,
    `font-family="monospace" font-size="${FONT_SIZE}"`,
  ];
  return `<svg ${attributes.join(" ")}>${body.join("")}</svg>\n`;
}
