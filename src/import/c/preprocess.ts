// C's preprocessor, for one file without what it includes.
//
// A name that the file never defines may come from elsewhere. So every branch of a condition on one
// is kept, with its tokens marked, and what reads them can tell whether the condition matters.
import type { ImportFormatOptions } from "../format.js";
import { evaluate } from "./expression.js";
import { Macros } from "./macros.js";
import {
  type Branch,
  type CFile,
  END_OF_LINE,
  faultAt,
  holdsWithin,
  isName,
  type Token,
  tokensOf,
} from "./tokens.js";

interface Conditional {
  /** Whether the present branch is read, and whether all later ones are ruled out. */
  isRead: boolean;
  isSettled: boolean;
  /** The present branch if it is in doubt, or else `outer`. */
  branch: Branch | undefined;
  readonly outer: Branch | undefined;
  /** How deep in an initialiser's braces it began. */
  readonly depth: number;
}

const MOST_NESTING = 256;
/** In a comment too: that is how a file shows a switch to be off. */
const DEFINITION = /#[ \t]*define[ \t]+(\w+)/g;

class Preprocessor {
  private readonly output: Token[] = [];
  private readonly conditionals: Conditional[] = [];
  private readonly macros: Macros;
  /** Names that are known to be undefined until the file defines them. */
  private readonly ownNames = new Set<string>();
  /** The code since the last directive, so that a macro's call can span lines. */
  private pending: Token[] = [];
  private depth = 0;

  constructor(
    private readonly file: CFile,
    { define = [], undefine = [] }: ImportFormatOptions,
  ) {
    this.macros = new Macros(file);
    for (const [, name] of file.text.matchAll(DEFINITION)) this.ownNames.add(name);
    for (const name of undefine) this.ownNames.add(name);
    for (const setting of define) {
      const line = setting.includes("=") ? setting.replace("=", " ") : `${setting} 1`;
      this.macros.define([...tokensOf(line)]);
    }
  }

  run(tokens: Iterable<Token>): Token[] {
    let directive: Token[] | undefined;
    let startsLine = true;
    for (const token of tokens) {
      this.macros.count(token);
      if (token.text === END_OF_LINE) {
        if (directive) this.obey(directive);
        directive = undefined;
      } else if (directive) directive.push(token);
      else if (startsLine && token.text === "#") directive = [];
      else if (this.isRead) this.pending.push(this.marked(token));
      startsLine = token.text === END_OF_LINE;
    }
    this.flush();
    return this.output;
  }

  private get isRead(): boolean {
    return this.conditionals.at(-1)?.isRead ?? true;
  }

  private get branch(): Branch | undefined {
    return this.conditionals.at(-1)?.branch;
  }

  private marked(token: Token): Token {
    return this.branch ? { ...token, branch: this.branch } : token;
  }

  private flush(): void {
    for (const token of this.macros.expand(this.pending)) {
      if (token.text === "{" && (this.depth > 0 || this.output.at(-1)?.text === "=")) this.depth++;
      if (token.text === "}" && this.depth > 0) this.depth--;
      this.output.push(token);
    }
    this.pending = [];
  }

  private obey([keyword, ...rest]: readonly Token[]): void {
    if (!keyword) return;
    this.flush();
    const { text, at } = keyword;
    const { conditionals, branch, depth, isRead } = this;
    if (/^if(?:n?def)?$/.test(text)) {
      if (conditionals.length >= MOST_NESTING) {
        throw faultAt(
          this.file,
          at,
          `conditions over ${MOST_NESTING} deep. Look for a lost #endif`,
        );
      }
      conditionals.push({ isRead: false, isSettled: !isRead, branch, outer: branch, depth });
      this.enterBranch(keyword, rest);
    } else if (/^el(?:se|if(?:n?def)?)$/.test(text)) {
      this.leaveBranch();
      this.enterBranch(keyword, rest);
    } else if (text === "endif") {
      // One too many does no harm, and comes with an array pasted from a header.
      this.leaveBranch();
      conditionals.pop();
    } else if (!isRead) return;
    else if (text === "define") this.macros.define(rest, branch);
    else if (text === "undef") this.macros.byName.set(rest[0]?.text, { branch });
    else if (depth > 0 && /^(?:include|embed)$/.test(text)) {
      this.output.push(this.marked({ text: `#${text}`, at }));
    }
  }

  /** A branch that opens or closes an initialiser cannot be read beside its fellows. */
  private leaveBranch(): void {
    const present = this.conditionals.at(-1);
    if (!present?.branch || present.branch === present.outer) return;
    if (!present.isRead || present.depth === this.depth) return;
    present.branch.isSplit = true;
    present.isSettled = true;
  }

  private enterBranch(keyword: Token, condition: readonly Token[]): void {
    const present = this.conditionals.at(-1);
    if (!present) throw faultAt(this.file, keyword.at, `#${keyword.text} without #if. Remove it`);
    const { outer } = present;
    const earlier = present.branch === outer ? undefined : present.branch;
    const unknowns = new Set<string>();
    const value = present.isSettled ? 0 : this.valueOf(keyword, condition, unknowns, outer);
    present.isRead = value !== 0;
    if (value) present.isSettled = true;
    if (value === undefined) present.branch = { at: keyword.at, unknowns: [...unknowns], outer };
    else if (earlier && value) present.branch = { ...earlier };
  }

  private valueOf(
    { text: keyword, at }: Token,
    condition: readonly Token[],
    unknowns: Set<string>,
    outer: Branch | undefined,
  ): number | undefined {
    if (keyword === "else") return 1;
    const word = (text: string): Token => ({ text, at });
    const isKnown = (name: string): boolean => {
      const macro = this.macros.byName.get(name);
      if (macro ? holdsWithin(macro.branch, outer) : this.ownNames.has(name)) return true;
      for (const unknown of macro?.branch?.unknowns ?? [name]) unknowns.add(unknown);
      return false;
    };
    const unknown = word("__unknown__");
    const defined = (name = ""): Token =>
      isKnown(name) ? word(this.macros.byName.get(name)?.body ? "1" : "0") : unknown;
    if (keyword.endsWith("ndef")) return evaluate([word("!"), defined(condition[0]?.text)]);
    if (keyword.endsWith("def")) return evaluate([defined(condition[0]?.text)]);

    const terms: Token[] = [];
    for (let next = 0; next < condition.length; next++) {
      const { text } = condition[next];
      const isBracketed = text === "defined" && condition[next + 1]?.text === "(";
      if (text === "defined") next += isBracketed ? 3 : 1;
      terms.push(
        text === "defined" ? defined(condition[next - Number(isBracketed)]?.text) : word(text),
      );
    }
    const resolved = this.macros.expand(terms).map((token) => {
      if (!holdsWithin(token.branch, outer)) {
        for (const name of token.branch?.unknowns ?? []) unknowns.add(name);
        return unknown;
      }
      if (token === unknown || !isName(token.text)) return token;
      if (/^(?:true|false)$/.test(token.text)) return word(token.text === "true" ? "1" : "0");
      return isKnown(token.text) ? word("0") : unknown;
    });
    return evaluate(resolved);
  }
}

/** The file's code, with its directives obeyed and its macros expanded. */
export function preprocess(
  file: CFile,
  options: ImportFormatOptions,
  joinsComments = false,
): Token[] {
  return new Preprocessor(file, options).run(tokensOf(file.text, joinsComments));
}
