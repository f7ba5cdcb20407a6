// Splits C source into tokens, less its comments.
import { fileError, type HdlxError } from "../../common/errors.js";
import { lineAt } from "../../common/text.js";

export interface CFile {
  readonly name: string;
  readonly text: string;
}

/** One branch of a conditional that the file alone does not decide. */
export interface Branch {
  /** Where the condition is. */
  readonly at: number;
  /** The macros that would decide it. */
  readonly unknowns: readonly string[];
  readonly outer: Branch | undefined;
  /** Set when the branch turns out to hold only one end of an initialiser. */
  isSplit?: boolean;
}

export interface Token {
  readonly text: string;
  /** An offset into the file. What a macro gives has the offset of its use. */
  readonly at: number;
  /** What must hold for the token to be there. */
  readonly branch?: Branch;
}

export const END_OF_LINE = "\n";

const JOINT = /\\[ \t]*(?:\r\n?|\n)/.source;
const WORDS = [
  /\r\n?|\n/,
  /"(?:[^"\\\r\n]|\\.){0,4096}"/,
  /'(?:[^'\\\r\n]|\\.){1,8}'/,
  /\d[\w']{0,255}|\w+/,
  /\.\.\.|##|<<|>>|[<>=!]=|&&|\|\||\S/,
].map(({ source }) => source);
const BLOCK_COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/.source;
const TOKEN = `(${BLOCK_COMMENT}|//[^\\r\\n]*|${JOINT})|${WORDS.join("|")}`;

/**
 * To a compiler, a backslash that ends a `//` comment makes the next line a comment too. Fonts do
 * that by accident, in naming the backslash's glyph, so `joinsComments` chooses.
 */
export function* tokensOf(text: string, joinsComments = false): Generator<Token> {
  const pattern = new RegExp(TOKEN, "g");
  const nextLine = /(?:\r\n?|\n)[^\r\n]*/y;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const [word, ignored] = found;
    if (!ignored) yield { text: /^[\r\n]/.test(word) ? END_OF_LINE : word, at: found.index };
    let comment = joinsComments && word.startsWith("//") ? word : "";
    while (comment.trimEnd().endsWith("\\")) {
      nextLine.lastIndex = pattern.lastIndex;
      comment = nextLine.exec(text)?.[0] ?? "";
      pattern.lastIndex += comment.length;
    }
  }
}

export function isName(text: string): boolean {
  return /^[a-z_]/i.test(text);
}

/** Whether `branch` is sure to hold wherever `inner` does. */
export function holdsWithin(branch: Branch | undefined, inner: Branch | undefined): boolean {
  return branch === undefined || branch === inner || (!!inner && holdsWithin(branch, inner.outer));
}

export function faultAt({ name, text }: CFile, at: number, cause: string): HdlxError {
  const line = lineAt(text, at);
  return fileError(name, line.number, cause, line.text);
}
