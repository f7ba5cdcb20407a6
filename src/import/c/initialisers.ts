// Finds each `name = { ... }` in preprocessed C.
import { evaluate } from "./expression.js";
import { type Branch, holdsWithin, isName, type Token } from "./tokens.js";

/** What stands between two commas: an expression, or braces with any designator before them. */
export interface Item {
  readonly at: number;
  readonly tokens: Token[];
  items?: Item[];
}

export interface Initialiser {
  readonly name: string;
  /** The words before its braces. */
  readonly declaration: readonly string[];
  readonly items: readonly Item[];
  /** Its length in tokens. */
  readonly length: number;
  /** The second dimension, if one is stated. */
  readonly rowSize: number | undefined;
  /** The undecided condition that the whole is under. */
  readonly branch: Branch | undefined;
  /** The first token within it that hangs on an undecided condition. */
  readonly doubt: Token | undefined;
  /** Where the file ends, if that is before the closing brace. */
  readonly cutAt: number | undefined;
}

const LONGEST_DECLARATION = 64;
const MOST_DEPTH = 16;

function declarationBefore(tokens: readonly Token[], end: number): Token[] {
  const before = tokens.slice(Math.max(0, end - LONGEST_DECLARATION), end);
  return before.slice(before.findLastIndex(({ text }) => /^[;{}]$/.test(text)) + 1);
}

/** From `font[] PROGMEM`, `GFXfont font PROGMEM` or `GLCDFONTDECL(font)`. */
function nameIn(words: readonly string[]): string {
  const names = words.filter(
    (word, at) => isName(word) && (words[at + 1] === "[" || words[at - 1] === "GFXfont"),
  );
  return names.at(-1) ?? words.findLast((word) => isName(word) && word !== "PROGMEM") ?? "";
}

function rowSizeIn(declaration: readonly Token[]): number | undefined {
  const sizes = declaration.flatMap(({ text }, at) => {
    if (text !== "[" || declaration[at - 1]?.text !== "]") return [];
    const rest = declaration.slice(at + 1);
    return [
      evaluate(
        rest.slice(
          0,
          rest.findIndex(({ text }) => text === "]"),
        ),
      ),
    ];
  });
  return sizes.length === 1 && (sizes[0] ?? 0) > 0 ? sizes[0] : undefined;
}

function readInitialiser(tokens: readonly Token[], start: number): Initialiser {
  const { branch } = tokens[start];
  const items: Item[] = [];
  const lists = [items];
  let item: Item | undefined;
  let doubt: Token | undefined;
  let end = start + 1;
  for (; end < tokens.length && lists.length > 0; end++) {
    const token = tokens[end];
    if (token.text === "}") lists.pop();
    if (token.text === "}" || token.text === ",") {
      item = undefined;
      continue;
    }
    if (token.branch?.isSplit || !holdsWithin(token.branch, branch)) doubt ??= token;
    if (!item) {
      item = { at: token.at, tokens: [] };
      lists[lists.length - 1].push(item);
    }
    if (token.text === "{" && lists.length < MOST_DEPTH) {
      item.items = [];
      lists.push(item.items);
      item = undefined;
    } else item.tokens.push(token);
  }
  const before = declarationBefore(tokens, start);
  const declaration = before.map(({ text }) => text);
  return {
    name: nameIn(declaration),
    declaration,
    items,
    length: end - start,
    rowSize: rowSizeIn(before),
    branch,
    doubt,
    cutAt: lists.length > 0 ? tokens[end - 1].at : undefined,
  };
}

/** Numbers pasted without their declaration are given one. */
function withDeclaration(tokens: readonly Token[]): readonly Token[] {
  const isBare =
    tokens.length > 0 && tokens.every(({ text }) => /^(?:\d.*|B[01]+|[{},;])$/.test(text));
  if (!isBare || !tokens.some(({ text }) => text === ",")) return tokens;
  const word = (text: string): Token => ({ text, at: tokens[0].at });
  const isWrapped = tokens[0].text === "{" && tokens.at(-1)?.text === ";";
  return isWrapped ? [word("="), ...tokens] : [word("="), word("{"), ...tokens, word("}")];
}

export function findInitialisers(code: readonly Token[]): Initialiser[] {
  const tokens = withDeclaration(code);
  const found: Initialiser[] = [];
  for (let at = 1; at < tokens.length; at++) {
    if (tokens[at].text !== "{") continue;
    // C++ may leave out the equals sign, as in `font[] {` or `std::array<uint8_t, 475> font {`.
    const isTemplate = /^>>?$/.test(tokens[at - 2]?.text ?? "") && isName(tokens[at - 1].text);
    if (!isTemplate && !/^(?:=|]|PROGMEM)$/.test(tokens[at - 1].text)) continue;
    const initialiser = readInitialiser(tokens, at);
    found.push(initialiser);
    at += initialiser.length - 1;
  }
  return found;
}
