// Changes to a script that this interpreter needs. Every line keeps its number.
import { splitRows } from "../../common/text.js";

const COMMENT = /#.*/;
const LONG_STRING = /"""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''/;
const STRING = /"(?:\\[\s\S]|[^\\"\n])*"|'(?:\\[\s\S]|[^\\'\n])*'/;
const EMITTER = /@[ \t]*micropython\.(?:native|viper)\b/;
/** Nothing can go before an assignment that has no brackets. */
const WHILE = /(?<![\p{L}\p{N}_])while(?![\p{L}\p{N}_])(?![ \t]*\w+[ \t]*:=)/u;
const TOKENS = new RegExp(
  [COMMENT, LONG_STRING, STRING, EMITTER, WHILE].map(({ source }) => source).join("|"),
  "gu",
);

/**
 * Drops the decorators that ask for machine code, and makes each turn of a `while` loop take time,
 * so that one which only waits for a handler lets the handler run.
 */
export function adaptSource(source: string): string {
  return splitRows(source)
    .join("\n")
    .replace(TOKENS, (token) => {
      if (token === "while") return "while __turn__() and ";
      return token.startsWith("@") ? "" : token;
    });
}
