import { checkObject, checkWhole } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { percent } from "../common/text.js";
import type { Part } from "../parts/part.js";
import { BL, CUE } from "../parts/pins.js";
import { cursorLevelOf, logicOf } from "./logic.js";
import {
  addressOfColumn,
  attributesAt,
  BRIGHTNESS,
  BRIGHTNESS_SHIFT,
  characterAt,
  DBD,
  DC,
  type DisplayState,
  EFD,
  MB,
} from "./memory.js";

/** The fields of an attribute write. The first two belong to the addressed digit. */
export interface Attributes {
  readonly cursor?: boolean;
  readonly blankDisable?: boolean;
  readonly masterBlank?: boolean;
  /** 0 to 7; 0 is the brightest. */
  readonly brightnessCode?: number;
  readonly extendedDisable?: boolean;
}

export interface DigitRegisters {
  readonly address: number;
  readonly code: number;
  readonly cursor: boolean;
  readonly blankDisable: boolean;
  /** Why the digit is lit or dark, as a sentence. */
  readonly reason: string;
}

/** The inside of a module, which no real one lets you read. */
export interface Registers {
  /** Left to right. */
  readonly digits: readonly DigitRegisters[];
  readonly masterBlank: boolean;
  readonly brightnessCode: number;
  readonly extendedDisable: boolean;
}

/** The data for an attribute write (CU low). */
export function controlWord(attributes: Attributes): number {
  checkObject("the attributes", attributes);
  const { brightnessCode = 0 } = attributes;
  checkWhole("a brightness code", brightnessCode, 0, 7);
  return (
    (attributes.cursor ? DC : 0) |
    (attributes.blankDisable ? DBD : 0) |
    (attributes.masterBlank ? MB : 0) |
    (brightnessCode << BRIGHTNESS_SHIFT) |
    (attributes.extendedDisable ? EFD : 0)
  );
}

function reasonFor(attributes: number, pins: number, part: Part): string {
  const logic = logicOf(part);
  const level = logic.level(attributes, (pins & BL) !== 0, part);
  const blankers = [!(pins & BL) && "BL is low", (attributes & (MB | EFD)) === MB && "MB is set"]
    .filter(Boolean)
    .join(" and ");
  if (level === 0) return `Dark: ${blankers}${attributes & DBD ? ", and EFD disables DBD" : ""}.`;

  const showsCursor = attributes & DC && pins & CUE;
  const causes = [
    showsCursor && "CUE is high and the cursor bit is set",
    blankers && `${blankers}, but DBD overrides that`,
    attributes & EFD && "EFD is set, so brightness and MB are ignored",
  ].filter(Boolean);
  const light = showsCursor
    ? `Cursor at ${percent(level * cursorLevelOf(part))}`
    : `Lit at ${percent(level)}`;
  return `${light}: ${causes.join("; ") || "nothing blanks it"}.`;
}

export function readRegisters(state: Readonly<DisplayState>, part: Part): Registers {
  const control = attributesAt(state, 0);
  return {
    digits: integers(DIGITS)
      .map(addressOfColumn)
      .map((address) => {
        const attributes = attributesAt(state, address);
        return {
          address,
          code: characterAt(state, address),
          cursor: (attributes & DC) !== 0,
          blankDisable: (attributes & DBD) !== 0,
          reason: reasonFor(attributes, state.pins, part),
        };
      }),
    masterBlank: (control & MB) !== 0,
    brightnessCode: (control & BRIGHTNESS) >> BRIGHTNESS_SHIFT,
    extendedDisable: (control & EFD) !== 0,
  };
}
