// What only the processor could see of a run, carried in a last comment of the run's VCD.

import { hex, printable } from "../common/text.js";
import type { Hint, SignalFinding } from "../diagnosis/hints/hint.js";

/** No identifier or value that we write has this character, so it is quick to find. */
const MARK = "!";
const PREFIX = `${MARK}hdlx-findings=`;
const KINDS: readonly unknown[] = ["peripheral", "i2c-address"] satisfies Hint["kind"][];

/** JSON as one word, which cannot end the comment that it is in. */
export function jsonWord(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^!-~]|\$/g,
    (character) => `\\u${hex(character.charCodeAt(0), 4)}`,
  );
}

export function findingsComment(findings: readonly SignalFinding[]): string {
  return findings.length > 0 ? `$comment ${PREFIX}${jsonWord(findings)} $end\n` : "";
}

/** `bytes` are whole words of the dump's body. A comment that is damaged is only a comment. */
export function findingsIn(bytes: Uint8Array): SignalFinding[] {
  const at = bytes.indexOf(MARK.charCodeAt(0));
  const [word] = at < 0 ? [""] : new TextDecoder().decode(bytes.subarray(at)).split(/\s/, 1);
  if (!word.startsWith(PREFIX)) return [];
  try {
    const findings: SignalFinding[] = JSON.parse(word.slice(PREFIX.length));
    return findings
      .filter(({ kind }) => KINDS.includes(kind))
      .map(({ kind, signals, message }) => ({
        kind,
        signals: signals.map(String),
        message: printable(message),
      }));
  } catch {
    return [];
  }
}
