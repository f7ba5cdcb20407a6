// What the command puts in a report's page, and the page's script takes out.

import { plural } from "../common/text.js";
import { formatNs } from "../common/time.js";
import type { Report } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import type { PartAndFont } from "../display/text.js";
import { charsetOf } from "../font/charset.js";
import type { Font } from "../font/font.js";
import type { Style } from "./look.js";

/** The frames that were left out of the middle of a long report. */
export interface Gap {
  /** The index of the kept frame that follows them. */
  readonly at: number;
  readonly count: number;
  readonly firstNs: number;
  readonly lastNs: number;
}

export interface ViewSettings {
  /** The part that was compared. */
  readonly substitute?: string;
  readonly gap?: Gap;
  readonly style?: Style;
  /** A CSS colour. */
  readonly background?: string;
}

/** A character for each code, one level if all are alike, and the columns that have a cursor. */
export type PackedFrame = readonly [
  timeNs: number,
  codes: string,
  levels: number | readonly number[],
  cursors: readonly number[],
];

export interface PageData {
  /** Without its frames. */
  readonly report: Report;
  readonly frames: readonly PackedFrame[];
  readonly rows?: number;
  /** Absent for the ROM, which the page has. */
  readonly font?: Font;
  readonly settings: ViewSettings;
}

export function packFrame({ timeNs, codes, levels, cursors }: Frame): PackedFrame {
  return [
    timeNs,
    String.fromCharCode(...codes),
    levels.every((level) => level === levels[0]) ? levels[0] : levels,
    cursors.flatMap((isOn, column) => (isOn ? column : [])),
  ];
}

export function unpackFrame(
  [timeNs, characters, levels, cursors]: PackedFrame,
  { part, font }: PartAndFont,
  rows?: number,
): Frame {
  const codes = Array.from(characters, (character) => character.charCodeAt(0));
  return {
    timeNs,
    text: charsetOf(font, part.family).decode(codes),
    codes,
    levels: typeof levels === "number" ? codes.map(() => levels) : levels,
    cursors: codes.map((_, column) => cursors.includes(column)),
    rows,
  };
}

/** To follow the page's name. */
export function describeGap({ count, firstNs, lastNs }: Gap): string {
  const span = `from ${formatNs(firstNs)} to ${formatNs(lastNs)}`;
  return `leaves out ${plural(count, "frame")}, ${span}, to stay small. Its findings cover the whole time`;
}
