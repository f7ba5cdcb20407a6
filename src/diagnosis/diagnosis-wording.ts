// What the command and the playground both say around a diagnosis's causes.

import { plural } from "../common/text.js";
import { type Charset, describeReplacements } from "../font/charset.js";
import type { Examination, Trial } from "./diagnose.js";
import { UNNAMED } from "./sighting.js";
import { encodeLiterally } from "./trial-text.js";

export function headline({ causes, agreement }: Examination): string {
  if (agreement === "whole") return "The display shows what was sent.";
  if (agreement === "as-far-as-named") {
    const doubt = "No digit is known to be wrong";
    return causes.length === 0 ? `${doubt}.` : `${doubt}. If one is, check these:`;
  }
  if (causes.length === 0)
    return "No wiring fault explains this, alone or with a second. Check the text, and the firmware.";
  return causes.length === 1
    ? "One cause fits:"
    : `${plural(causes.length, "cause")} fit, the likeliest first:`;
}

export const ADVICE_TO_SEND = "To tell them apart, send";

/** For each character sent that the part has nothing like, and for a `?` that may be meant as one. */
export function trialNotices(trials: readonly Trial[], charset: Charset): string[] {
  const replaced = trials.flatMap(({ sent }) => encodeLiterally(sent, charset).replaced);
  const isAmbiguous = trials.some(({ sent, shows }) =>
    [...sent].some((character, at) => character === UNNAMED && shows[at] === UNNAMED),
  );
  return [
    ...describeReplacements(replaced.filter(({ replacement }) => replacement === "?")),
    ...(isAmbiguous ? ["? stands for a digit that you cannot name. A question mark is \\x3f"] : []),
  ];
}
