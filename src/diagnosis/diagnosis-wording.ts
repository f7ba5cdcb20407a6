// What the command and the playground both say around a diagnosis's causes.

import { plural, quote } from "../common/text.js";
import { type Charset, describeReplacements } from "../font/charset.js";
import type { Examination } from "./diagnose.js";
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

export const adviceToSend = (text: string): string => `To tell them apart, send ${quote(text)}`;

/** A notice for each character of these texts that the part has nothing like. */
export function describeUnsendable(texts: readonly string[], charset: Charset): string[] {
  const replaced = texts.flatMap((text) => encodeLiterally(text, charset).replaced);
  return describeReplacements(replaced.filter(({ replacement }) => replacement === "?"));
}
