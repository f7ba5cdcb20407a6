// Frames as text: half blocks for dots, and line characters for segments.
import { checkNumber } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { chunks, integers } from "../common/lists.js";
import { litEmitters } from "../display/emitters.js";
import { type Frame, originOf } from "../display/frame.js";
import { partAndFont, type TextOptions } from "../display/text.js";
import { CELL_WIDTH, CHART_COLUMNS, GLYPH_HEIGHT, GLYPH_WIDTH, SEGMENTS } from "../font/font.js";
import { chartFrame, columnLabel, isSubsetRow, rowLabel, subsetLegend } from "./chart.js";
import { BLACK, lighting, type Rgb } from "./colour.js";
import { SEGMENT_ENDS } from "./emitter-shapes.js";
import { type Look, lookOf } from "./look.js";
import { columnsOf } from "./panel-scene.js";

export interface TerminalOptions extends TextOptions {
  /** Bits of colour: 4, 8 or 24. Default: 1, for plain text. */
  readonly colourDepth?: number;
  /** The columns to wrap within, between modules. Default: no wrapping. */
  readonly width?: number;
}

const RESET = "\x1b[0m";

/** Escape codes for ink of this colour on black. */
function ink([red, green, blue]: Rgb, depth: number): string {
  if (depth >= 24) return `\x1b[48;2;0;0;0;38;2;${red};${green};${blue}m`;
  const step = (channel: number): number => Math.max(0, Math.round((channel - 55) / 40));
  if (depth >= 8) return `\x1b[48;5;16;38;5;${16 + 36 * step(red) + 6 * step(green) + step(blue)}m`;
  const basic = (red > 0.7 * green ? 1 : 0) + (green > 0.6 * red ? 2 : 0);
  return `\x1b[40;${(Math.max(red, green) > 200 ? 90 : 30) + basic}m`;
}

function dotCell(lit: readonly number[]): string[] {
  const isLit = (x: number, y: number): number => Number(lit.includes(y * GLYPH_WIDTH + x));
  return integers(Math.ceil(GLYPH_HEIGHT / 2)).map((line) =>
    integers(GLYPH_WIDTH)
      .map((x) => " ▀▄█"[isLit(x, 2 * line) + 2 * isLit(x, 2 * line + 1)])
      .join("")
      .padEnd(CELL_WIDTH),
  );
}

function segmentCell(lit: readonly number[]): string[] {
  const cell = integers(5).map(() => Array.from(" ".repeat(CELL_WIDTH)));
  for (const ends of lit.map((segment) => SEGMENT_ENDS[SEGMENTS[segment]])) {
    if (!ends) {
      cell[4][2] = "•";
      continue;
    }
    const [[x1, y1], [x2, y2]] = ends;
    const diagonal = (x2 - x1) * (y2 - y1) > 0 ? "╲" : "╱";
    cell[y1 + y2][x1 + x2] = y1 === y2 ? "─" : x1 === x2 ? "│" : diagonal;
  }
  joinCorners(cell);
  return cell.map((line) => line.join(""));
}

/** By the arms that meet at a corner: 1 left, 2 right, 4 up, 8 down. */
const JOINTS = " ╴╶─╵┘└┴╷┐┌┬│┤├┼";

function joinCorners(cell: string[][]): void {
  const has = (x: number, y: number): number => Number((cell[y]?.[x] ?? " ") !== " ");
  for (const y of [0, 2, 4]) {
    for (const x of [0, 2, 4].filter((x) => !has(x, y))) {
      cell[y][x] =
        JOINTS[has(x - 1, y) + 2 * has(x + 1, y) + 4 * has(x, y - 1) + 8 * has(x, y + 1)];
    }
  }
}

/** The lines of some digits side by side. */
function strip(frame: Frame, digits: readonly number[], look: Look, depth: number): string[] {
  const { part, font, led } = look;
  const colourOf = lighting(led, BLACK);
  const cells = digits.map((digit) => {
    const level = frame.levels[digit];
    const lit = level > 0 ? litEmitters(part, font, frame.codes[digit], frame.cursors[digit]) : [];
    const lines = part.emitters === "dots" ? dotCell(lit) : segmentCell(lit);
    return depth > 1 ? lines.map((line) => ink(colourOf(level), depth) + line) : lines;
  });
  return cells[0].map((_, line) => {
    const text = cells.map((cell) => cell[line]).join("");
    return depth > 1 ? text + RESET : text.trimEnd();
  });
}

function digitsThatFit(width: number): number {
  return DIGITS * Math.max(1, Math.floor(width / (DIGITS * CELL_WIDTH)));
}

function screenOf(options: TerminalOptions): { colourDepth: number; width: number } {
  const { colourDepth = 1, width = Number.MAX_SAFE_INTEGER } = options;
  checkNumber("the colour depth", colourDepth, 0);
  checkNumber("the width", width, 0);
  return { colourDepth, width };
}

export function renderTerminal(frame: Frame, options: TerminalOptions = {}): string {
  const look = lookOf(partAndFont(options, originOf(frame)));
  const { colourDepth, width } = screenOf(options);
  const lines = chunks(integers(frame.codes.length), columnsOf(frame))
    .flatMap((row) => chunks(row, digitsThatFit(width)))
    .flatMap((digits) => strip(frame, digits, look, colourDepth));
  return `${lines.join("\n")}\n`;
}

/** The table of all 128 codes. In a narrow terminal it is cut into blocks, one under another. */
export function renderChartTerminal(options: TerminalOptions = {}): string {
  const look = lookOf(partAndFont(options));
  const { colourDepth, width } = screenOf(options);
  const frame = chartFrame(look);
  const gutter = (text: string, isMarked = false): string =>
    `${text.padEnd(5)}${isMarked ? "┃" : " "} `;
  const fitting = digitsThatFit(width - gutter("").length);
  const blocks = chunks(integers(CHART_COLUMNS), 2 ** Math.floor(Math.log2(fitting))).map(
    (columns) => {
      const heading = columns
        .map((column) => `  ${columnLabel(column)}`.padEnd(CELL_WIDTH))
        .join("");
      const rows = chunks(integers(frame.codes.length), CHART_COLUMNS).flatMap((digits, row) =>
        strip(
          frame,
          columns.map((column) => digits[column]),
          look,
          colourDepth,
        ).map((text, line) => gutter(line === 1 ? rowLabel(row) : "", isSubsetRow(row)) + text),
      );
      return [gutter("") + heading, ...rows].map((line) => line.trimEnd()).join("\n");
    },
  );
  return `${blocks.join("\n\n")}\n\n${gutter("", true)}${subsetLegend(look.part)}\n`;
}
