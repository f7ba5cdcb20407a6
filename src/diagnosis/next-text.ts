// Finds the text whose outcome best tells some faults apart.

import { integers } from "../common/lists.js";
import { DEFAULT_SEED, seededRandom } from "../common/random.js";
import type { Charset } from "../font/charset.js";
import { CODE_COUNT, SPACE } from "../font/font.js";
import { isPlain } from "./plain-text.js";
import type { Sighting } from "./sighting.js";
import { FIT, Prediction, UNNAMED } from "./sighting.js";
import type { WiringFault } from "./wiring-faults.js";

const TEXTS_TRIED = 150;
/** Scoring takes the square of this. The likeliest come first, and the rest wait for another round. */
const MOST_FAULTS_WEIGHED = 40;

/** Letters and digits come first, so that other characters are used only if they do better. */
function candidateTexts(charset: Charset, sightings: readonly Sighting[]): number[][] {
  const digits = sightings[0].seen.length;
  // Each round has texts of its own, in case the last told less than it should have.
  const random = seededRandom(DEFAULT_SEED + sightings.length);
  const typeable = integers(CODE_COUNT - SPACE - 2, SPACE + 1).filter(
    (code) =>
      charset.decode([code]) === String.fromCharCode(code) &&
      !"\\?".includes(String.fromCharCode(code)),
  );
  return [typeable.filter(isPlain), typeable].flatMap((codes) =>
    integers(TEXTS_TRIED).map(() => integers(digits).map(() => codes[random(codes.length)])),
  );
}

/** Over each fault that may be the true one, how many would still fit. */
function survivors(
  text: readonly number[],
  faults: readonly WiringFault[],
  charset: Charset,
): number {
  const predictions = faults.map((fault) => new Prediction(fault, text, charset));
  const blank = text.map(() => " ");
  let count = 0;
  for (const { likeliest } of predictions) {
    const seen = likeliest.map((character) => (character === UNNAMED ? undefined : character));
    for (const other of predictions) count += Number(other.fit(seen, blank) !== FIT.none);
  }
  return count;
}

/** Null if no text that was tried would rule any of them out. */
export function nextText(
  faults: readonly WiringFault[],
  charset: Charset,
  sightings: readonly Sighting[],
): string | null {
  const weighed = faults.slice(0, MOST_FAULTS_WEIGHED);
  const sent = sightings.map(({ readings }) => String(readings[0]));
  let best: { text?: number[]; count: number } = { count: weighed.length ** 2 };
  for (const text of candidateTexts(charset, sightings)) {
    if (best.count <= weighed.length) break;
    if (sent.includes(String(text))) continue;
    const count = survivors(text, weighed, charset);
    if (count < best.count) best = { text, count };
  }
  return best.text ? String.fromCharCode(...best.text) : null;
}
