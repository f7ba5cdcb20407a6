// Why one digit differs between two parts on the same pins.

import { hex, listAll, percent, quote } from "../common/text.js";
import { formatNs } from "../common/time.js";
import type { Display } from "../display/display.js";
import { segmentMaskOf } from "../display/emitters.js";
import { hasControlRegister, logicOf } from "../display/logic.js";
import { addressOfColumn, attributesAt, characterAt, DC } from "../display/memory.js";
import { SPACE } from "../font/font.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { BL, CUE } from "../parts/pins.js";
import { levelName } from "./hints/hint.js";
import { isLowerCase } from "./plain-text.js";
import type { Socket } from "./socket.js";

export type DifferenceCause =
  | "master-blank"
  | "blank-disable"
  | "brightness"
  | "cursor"
  | "character-set"
  | "clear"
  | "enable"
  | "shape";

export type Explanation = [cause: DifferenceCause, message: string];

/** One digit of one part. Dots against segments, and the cursor's own shape, are no difference. */
export interface DigitView {
  readonly part: Part;
  readonly code: number;
  readonly char: string;
  /** Undefined on a part with dots. */
  readonly segments: number | undefined;
  readonly level: number;
  readonly isCursor: boolean;
}

export function digitViewOf(display: Display, column: number): DigitView {
  const { state, part, font, charset } = display;
  const address = addressOfColumn(column);
  const attributes = attributesAt(state, address);
  const code = characterAt(state, address);
  return {
    part,
    code,
    char: charset.decode([code]),
    segments: part.emitters === "segments" ? segmentMaskOf(part, font, code) : undefined,
    level: logicOf(part).level(attributes, (state.pins & BL) !== 0, part),
    isCursor: (attributes & DC) !== 0 && (state.pins & CUE) !== 0,
  };
}

const isEmpty = ({ level, isCursor, char }: DigitView): boolean =>
  level === 0 || (!isCursor && char.charCodeAt(0) === SPACE);

/** The two parts, with the one that has this trait first. */
function whichHas(a: DigitView, b: DigitView, has: (part: Part) => boolean): [Part, Part] {
  return has(a.part) ? [a.part, b.part] : [b.part, a.part];
}

function explainLight(a: DigitView, b: DigitView, blHigh: boolean): Explanation[] {
  if (a.level === b.level) return [];
  if (a.level > 0 && b.level > 0) {
    const levels = `The ${b.part.name} is at ${percent(b.level)} where the ${a.part.name} is at ${percent(a.level)}`;
    return [
      [
        "brightness",
        `${levels}. On an HDLx, D3 to D5 of a cursor write pick the level, unless D6 is set.`,
      ],
    ];
  }
  const [hdlx, plain] = whichHas(a, b, hasControlRegister);
  const cure = `The ${plain.name} stores only D0 of a cursor write; set D6 in those writes to make an HDLx ignore D1 to D5.`;
  return blHigh
    ? [
        [
          "master-blank",
          `The ${hdlx.name} is dark: D2 of a cursor write set its master blank. ${cure}`,
        ],
      ]
    : [
        [
          "blank-disable",
          `The ${hdlx.name} stays lit with BL low: D1 of a cursor write set DBD. ${cure}`,
        ],
      ];
}

function explainContent(a: DigitView, b: DigitView): Explanation[] {
  if (a.isCursor !== b.isCursor) {
    const [keeper, other] = whichHas(a, b, (part) => logicOf(part).clearKeepsCursors);
    return [
      [
        "cursor",
        `Only the ${keeper.name} shows a cursor: CLR leaves its cursors, and removes those of the ${other.name}.`,
      ],
    ];
  }
  if (a.isCursor) return [];
  if (a.char === b.char) {
    if (a.segments === undefined || (b.segments ?? a.segments) === a.segments) return [];
    return [
      [
        "shape",
        `The ${b.part.name} draws ${quote(b.char)} with other segments than the ${a.part.name}. See them with hdlx chart.`,
      ],
    ];
  }
  const shown = `The ${b.part.name} shows ${quote(b.char)} where the ${a.part.name} shows ${quote(a.char)}`;
  if (a.code === b.code) {
    const cure = isLowerCase(a.code) ? "Send upper case" : "Write 0x20 for a blank";
    return [["character-set", `${shown}: they decode 0x${hex(a.code)} differently. ${cure}.`]];
  }
  const [slow, quick] = whichHas(a, b, (part) => logicOf(part).clearNeedsBl);
  const wait = formatNs(slow.timing.tCLR);
  return [
    [
      "clear",
      `${shown}: the ${quick.name} clears at once, and the ${slow.name} only after ${wait} of CLR low with BL high.`,
    ],
  ];
}

export function explainDigit(a: DigitView, b: DigitView, blHigh: boolean): Explanation[] {
  if (isEmpty(a) && isEmpty(b)) return [];
  const isOneDark = a.level === 0 || b.level === 0;
  return [...explainLight(a, b, blHigh), ...(isOneDark ? [] : explainContent(a, b))];
}

/** For a socket in which one part has enables where the other has nothing. */
export function explainEnables({
  original,
  substitute,
  lostEnables,
  addedEnables,
}: Socket): Explanation {
  const enables = [...lostEnables, ...addedEnables];
  const pins = `Pins ${listAll(enables.map(([, number]) => String(number)))}`;
  const names = listAll(enables.map(([name]) => name));
  if (lostEnables.length > 0) {
    const fault = `${pins}, which are ${names} on the ${original.name}, are not connected on the ${substitute.name}`;
    return [
      "enable",
      `${fault}, so it also takes writes that are meant for other modules. Select it by its own enables.`,
    ];
  }
  const level = levelName(pinoutOf(substitute).activeLevel(enables[0][0]));
  const fault = `${pins} are not connected on the ${original.name}, but are ${names} on the ${substitute.name}`;
  return [
    "enable",
    `${fault}, which takes no write unless they are tied ${level}. The rest of this comparison takes them so.`,
  ];
}
