// The faults that owners report most. A wrong hint costs an evening, so each needs good evidence.

import { integers } from "../common/lists.js";
import { listSome, plural } from "../common/text.js";
import { CODE_COUNT, SPACE } from "../font/font.js";
import { ADDRESS, BL, DATA, PIN, PIN_GROUPS, type PinName, WR } from "../parts/pins.js";
import type { WriteTally } from "./write-tally.js";

export interface Hint {
  readonly kind:
    | "stuck-line"
    | "wr-never-rises"
    | "wr-never-falls"
    | "not-enabled"
    | "left-blanked"
    | "lower-case";
  /** The modules that it is about. */
  readonly modules: number[];
  readonly message: string;
}

type Finding = [kind: Hint["kind"], message: string];

/** Nine codes that agree in a low bit by chance are rare; `01234567` and a space make nine. */
const CODES_FOR_A_STUCK_BIT = 10;

const SYMPTOMS: Partial<Record<string, string>> = {
  "A0 low": "every second digit is missing",
  "A0 high": "every second digit is missing",
  "A1 low": "the left two digits are missing",
  "A1 high": "the right two digits are missing",
  "D4 low": "P to Z and the digits show as other characters",
  "D5 low": "spaces and digits show as symbols",
  "D6 low": "letters show as symbols",
};

function codesWritten({ codes }: WriteTally): number[] {
  return integers(CODE_COUNT).filter((code) => codes[code]);
}

/** Whether the text itself could explain a data line's never moving. */
function couldTextHoldLineStill(pin: PinName, isHigh: boolean, codes: readonly number[]): boolean {
  const letters = codes.filter((code) => /[a-z]/i.test(String.fromCharCode(code))).length;
  const symbols = codes.filter((code) => code < SPACE).length;
  if (pin === "D5" || pin === "D6") return isHigh || symbols < 3;
  if (pin !== "D4") return codes.length < CODES_FOR_A_STUCK_BIT;
  // With D4 low, P turns into @ and p into a backquote.
  const hasLostP = !isHigh && (codes.includes(0x40) || codes.includes(0x60));
  return letters < (hasLostP ? 3 : 8);
}

function stuckLines(tally: WriteTally): Finding[] {
  const codes = codesWritten(tally);
  return [...PIN_GROUPS.A, ...PIN_GROUPS.D].flatMap((pin): Finding[] => {
    if (tally.high & tally.low & PIN[pin]) return [];
    const isHigh = (tally.high & PIN[pin]) !== 0;
    if (PIN[pin] & ADDRESS ? tally.overwrites < 2 : couldTextHoldLineStill(pin, isHigh, codes))
      return [];
    const level = isHigh ? "high" : "low";
    const symptom = SYMPTOMS[`${pin} ${level}`] ?? "half of all characters show as another";
    const fix = "Check its wire, and that the firmware makes the pin an output";
    return [
      ["stuck-line", `${pin} never moves: it is ${level} in every write, so ${symptom}. ${fix}.`],
    ];
  });
}

function withoutWrites({ display }: WriteTally): Finding[] {
  const { seenHigh, seenLow } = display.history;
  if ((seenHigh & seenLow & (DATA | ADDRESS)) === 0) return [];
  if ((seenLow & WR) === 0) {
    return [
      [
        "wr-never-falls",
        "The data moves but WR never falls, so nothing is written. Check the wire to WR.",
      ],
    ];
  }
  if ((display.state.pins & WR) === 0 && display.history.wrRises === 0) {
    return [
      [
        "wr-never-rises",
        "WR falls and never rises, so no write ends. Raise WR after each character.",
      ],
    ];
  }
  if (display.history.wrRises < 2) return [];
  return [
    ["not-enabled", "WR pulses, but never with the chip enabled. CE1 and CE2 must both be low."],
  ];
}

function lowerCase(tally: WriteTally): Finding[] {
  const { charset, part } = tally.display;
  const lost = codesWritten(tally)
    .filter((code) => !charset.glyphs[code])
    .map((code) => String.fromCharCode(code))
    .filter((letter) => /[a-z]/.test(letter));
  if (lost.length === 0) return [];
  const what = `${plural(lost.length, "lower-case letter")} (${listSome(lost, 6)})`;
  return [
    [
      "lower-case",
      `The ${part.name} was sent ${what}, and shows lower case as blanks. Send upper case.`,
    ],
  ];
}

function leftBlanked({ display }: WriteTally): Finding[] {
  const cause =
    display.state.pins & BL
      ? "MB is set. Write a control word with D2 low"
      : "BL is low. Drive it high";
  return [["left-blanked", `The display holds text but is left blanked: ${cause}.`]];
}

/** `isLeftDark` says which modules hold text and have been dark for most of the time, to the end. */
export function findHints(
  tallies: readonly WriteTally[],
  isLeftDark: (module: number) => boolean,
): Hint[] {
  const hints = new Map<string, Hint>();
  tallies.forEach((tally, module) => {
    const findings = [
      ...(tally.writes > 0 ? [...stuckLines(tally), ...lowerCase(tally)] : withoutWrites(tally)),
      ...(isLeftDark(module) ? leftBlanked(tally) : []),
    ];
    for (const [kind, message] of findings) {
      const hint = hints.get(message) ?? { kind, modules: [], message };
      hint.modules.push(module);
      hints.set(message, hint);
    }
  });
  return [...hints.values()];
}
