// Faults that only the codes themselves betray. Any text may be meant, so these are guesses.

import { listSome, plural, printable } from "../../common/text.js";
import { SPACE } from "../../font/font.js";
import { PIN, PIN_GROUPS } from "../../parts/pins.js";
import { isCapitalOrDigit, isLowerCase, isPlain } from "../plain-text.js";
import { codesWritten } from "../write-tally.js";
import type { Evidence } from "./evidence.js";
import type { Finding } from "./hint.js";
import { neverMoves, steadyLevel } from "./lines.js";

/**
 * For each data line: how many distinct codes must agree in it, and how many of those must be odd
 * ones that the other level would make plain. Ordinary text often agrees in the higher lines.
 */
const CODES_NEEDED = [12, 12, 12, 16, 16, 12, 12];
const ODD_CODES_NEEDED = [1, 1, 1, 1, 4, 4, 4];

export function stuckDataLines(evidence: Evidence, module: number): Finding[] {
  return PIN_GROUPS.D.flatMap((pin, bit): Finding[] => {
    const tallies = evidence.sharing(module, pin);
    const level = steadyLevel(tallies, pin);
    if (level === undefined || evidence.tallies[module].writes === 0) return [];
    const codes = evidence.codesOf(tallies);
    // A walk through the character set agrees in its high bits until it gets that far.
    if (codes.every((code, at) => code === codes[0] + at)) return [];
    const isMended = (code: number): boolean => code === SPACE || isCapitalOrDigit(code);
    const odd = codes.filter((code) => !isPlain(code) && isMended(code ^ PIN[pin]));
    if (codes.length < CODES_NEEDED[bit] || odd.length < ODD_CODES_NEEDED[bit]) return [];
    const fault = neverMoves(pin, level);
    return [
      [
        "stuck-line",
        `${fault}. Unless the text is as you meant it, check that wire, and that the firmware makes the pin an output.`,
      ],
    ];
  });
}

/** Two odd codes may turn plain by chance. */
const CODES_FOR_BIT_ORDER = 3;

export function backwardBytes(evidence: Evidence, module: number): Finding[] {
  const codes = codesWritten([evidence.tallies[module]]).filter((code) => code !== 0);
  const odd = codes.filter((code) => !isPlain(code));
  if (codes.length < CODES_FOR_BIT_ORDER || 2 * odd.length < codes.length) return [];

  return evidence.board.chips.flatMap(({ name, type: { stages = [] } }): Finding[] => {
    const stageOfBit = PIN_GROUPS.D.map((pin) =>
      stages.findIndex((stage) => evidence.wireOf(module, pin) === `${name}.${stage}`),
    );
    if (stageOfBit.includes(-1)) return [];
    // For each bit, the line where it lands if sent backwards: none, for the spare stage.
    const landings = stageOfBit.map((stage) => stageOfBit.indexOf(stages.length - 1 - stage));
    const meant = (code: number, spare: number): number =>
      landings.reduce(
        (sum, line, bit) => sum | ((line < 0 ? spare : (code >> line) & 1) << bit),
        0,
      );
    const isSpareBitLow = codes.every((code) =>
      stageOfBit.every((_, line) => landings.includes(line) || !((code >> line) & 1)),
    );
    if (
      !isSpareBitLow ||
      !codes.every((code) => isPlain(meant(code, 0)) || isPlain(meant(code, 1)))
    )
      return [];
    const fault = `The bytes seem to be shifted into ${printable(name)} in the wrong bit order: backwards, the odd codes are all plain text`;
    return [["bit-order", `${fault}. Try MSBFIRST for LSBFIRST, or the reverse.`]];
  });
}

export function lowerCase({ tallies }: Evidence, module: number): Finding[] {
  const { charset, part } = tallies[module].display;
  const lost = codesWritten([tallies[module]]).filter(
    (code) => isLowerCase(code) && !charset.glyphs[code],
  );
  if (lost.length === 0) return [];
  const letters = listSome(
    lost.map((code) => String.fromCharCode(code)),
    6,
  );
  const fault = `The ${part.name} was sent ${plural(lost.length, "lower-case letter")} (${letters}), and shows lower case as blanks`;
  return [["lower-case", `${fault}. Send upper case; if the firmware does, check the data lines.`]];
}
