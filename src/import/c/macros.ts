// What `#define` has said so far, and its expansion.
import { grouped } from "../../common/text.js";
import { type Branch, type CFile, faultAt, isName, type Token } from "./tokens.js";

export interface Macro {
  /** Absent after `#undef`. */
  readonly body?: readonly string[];
  readonly parameters?: readonly string[];
  readonly branch?: Branch;
}

/** A few lines of macros can expand to any size. */
const MOST_TOKENS = 2_000_000;
const MOST_DEPTH = 64;
const LONGEST_NAME = 256;

/** The arguments of the call that opens at `start`, and where it ends. */
function argumentsAt(tokens: readonly Token[], start: number): [Token[][], number] | undefined {
  if (tokens[start]?.text !== "(") return undefined;
  const all: Token[][] = [[]];
  for (let at = start + 1, depth = 1; at < tokens.length; at++) {
    const { text } = tokens[at];
    depth += Number(text === "(") - Number(text === ")");
    if (depth === 0) return [all, at];
    if (depth === 1 && text === ",") all.push([]);
    else all[all.length - 1].push(tokens[at]);
  }
  return [all, tokens.length];
}

export class Macros {
  readonly byName = new Map<string, Macro>();
  private spent = 0;

  constructor(private readonly file: CFile) {}

  /** From the tokens after `#define`. */
  define([name, ...rest]: readonly Token[], branch?: Branch): void {
    if (!name) return;
    const words = rest.map(({ text }) => text);
    const isFunction = words[0] === "(" && rest[0].at === name.at + name.text.length;
    const bodyStart = isFunction ? words.indexOf(")") + 1 : 0;
    const parameters = words
      .slice(0, bodyStart)
      .map((word) => (word === "..." ? "__VA_ARGS__" : word))
      .filter(isName);
    const body = words.slice(bodyStart);
    this.byName.set(name.text, isFunction ? { body, parameters, branch } : { body, branch });
  }

  /** Counts tokens, whether of the file or of an expansion, against the limit. */
  count({ at }: Token, tokens = 1): void {
    this.spent += tokens;
    if (this.spent <= MOST_TOKENS) return;
    const cause = `over the limit of ${grouped(MOST_TOKENS)} words of C`;
    throw faultAt(this.file, at, `${cause}. Put the font in a file of its own`);
  }

  /** `open` are the macros being expanded, which C does not expand again. */
  expand(tokens: readonly Token[], open: readonly string[] = [], depth = 0): Token[] {
    const result: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const use = tokens[at];
      if (depth > 0) this.count(use);
      const macro = open.includes(use.text) ? undefined : this.byName.get(use.text);
      const call = macro?.parameters && argumentsAt(tokens, at + 1);
      if (!macro?.body || (macro.parameters && !call)) {
        result.push(use);
        continue;
      }
      if (depth >= MOST_DEPTH) {
        throw faultAt(this.file, use.at, `macros over ${MOST_DEPTH} deep. Write the bytes out`);
      }
      if (call) {
        this.count(use, call[1] - at);
        at = call[1];
      }
      const expandArgument = (given: Token[]): Token[] => this.expand(given, open, depth + 1);
      const body = this.substitute(use, macro, call?.[0] ?? [], expandArgument);
      for (const token of this.expand(body, [...open, use.text], depth + 1)) result.push(token);
    }
    return result;
  }

  private substitute(
    use: Token,
    { body = [], parameters = [], branch = use.branch }: Macro,
    given: readonly Token[][],
    expand: (tokens: Token[]) => Token[],
  ): Token[] {
    const word = (text: string): Token => ({ text, at: use.at, branch });
    const argument = (text: string): Token[] | undefined => {
      const index = parameters.indexOf(text);
      if (index < 0) return undefined;
      if (text !== "__VA_ARGS__") return given[index] ?? [];
      return given.slice(index).flatMap((tokens, at) => (at > 0 ? [word(","), ...tokens] : tokens));
    };
    const result: Token[] = [];
    body.forEach((text, at) => {
      this.count(use);
      if (text === "##") return;
      const [isPasted, isPastedOn] = [body[at - 1] === "##", body[at + 1] === "##"];
      const raw = argument(text);
      const tokens = raw && !isPasted && !isPastedOn ? expand(raw) : (raw ?? [word(text)]);
      tokens.forEach((token, index) => {
        this.count(use);
        const left = isPasted && index === 0 ? result.pop() : undefined;
        result.push(left ? word((left.text + token.text).slice(0, LONGEST_NAME)) : token);
      });
    });
    return result;
  }
}
