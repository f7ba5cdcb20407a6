// C's constant expressions, as they stand in a condition or an array.
import { isName, type Token } from "./tokens.js";

/** Undefined where it hangs on a name that is not known. */
type Value = bigint | undefined;
type Operation = (a: bigint, b: bigint) => bigint | boolean | undefined;

const INTEGER = /^(?:0x([\da-f]+)|0?b([01]+)|0([0-7]*)|([1-9]\d*))[ul]{0,3}$/i;
const PREFIXES = ["0x", "0b", "0o0", ""];
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const TYPE_WORD = /^(?:const|(?:un)?signed|char|short|int|long|byte|u?int\d+_t|u8|uchar)$/;
const MOST_TOKENS = 1000;

/** The loosest first. */
const LEVELS: readonly ReadonlyMap<string, Operation>[] = (
  [
    { "||": (a, b) => a !== 0n || b !== 0n },
    { "&&": (a, b) => a !== 0n && b !== 0n },
    { "|": (a, b) => a | b },
    { "^": (a, b) => a ^ b },
    { "&": (a, b) => a & b },
    { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
    { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
    { "<<": (a, b) => a << (b & 63n), ">>": (a, b) => a >> (b & 63n) },
    { "+": (a, b) => a + b, "-": (a, b) => a - b },
    {
      "*": (a, b) => a * b,
      "/": (a, b) => (b ? a / b : undefined),
      "%": (a, b) => (b ? a % b : undefined),
    },
  ] as Record<string, Operation>[]
).map((level) => new Map(Object.entries(level)));
const UNARY = new Map<string, (a: bigint) => bigint>([
  ["+", (a) => a],
  ["-", (a) => -a],
  ["~", (a) => ~a],
  ["!", (a) => BigInt(a === 0n)],
]);

/** The codes in a string or character literal. */
export function codesOfLiteral(literal: string): number[] {
  const units = literal.slice(1, -1).matchAll(/\\x([\da-f]{1,4})|\\([0-7]{1,3})|\\(.)|./giu);
  return Array.from(units, ([unit, hex, octal, escaped]) => {
    if (hex || octal) return Number.parseInt(hex ?? octal, hex ? 16 : 8);
    return ESCAPES[escaped] ?? (escaped ?? unit).codePointAt(0) ?? 0;
  });
}

/** Includes Arduino's `B01110`. */
function literalValue(text: string): Value {
  if (/^'.+'$/.test(text)) {
    const codes = codesOfLiteral(text);
    return codes.length === 1 ? BigInt(codes[0]) : undefined;
  }
  const digits = INTEGER.exec(text.replaceAll("'", ""))?.slice(1) ?? [];
  const at = digits.findIndex((group) => group !== undefined);
  return at < 0 ? undefined : BigInt(PREFIXES[at] + digits[at]);
}

function apply(operator: string, operation: Operation, a: Value, b: Value): Value {
  if (operator === "&&" && (a === 0n || b === 0n)) return 0n;
  if (operator === "||" && (a || b)) return 1n;
  const result = a === undefined || b === undefined ? undefined : operation(a, b);
  return result === undefined ? undefined : BigInt.asIntN(64, BigInt(result));
}

class Evaluator {
  private next = 0;
  private isMalformed = false;

  constructor(private readonly words: readonly string[]) {}

  whole(): Value {
    const value = this.choice();
    return this.isMalformed || this.next !== this.words.length ? undefined : value;
  }

  private choice(): Value {
    const condition = this.binary(0);
    if (!this.take("?")) return condition;
    const ifTrue = this.choice();
    this.expect(":");
    const ifFalse = this.choice();
    if (condition === undefined) return undefined;
    return condition ? ifTrue : ifFalse;
  }

  private binary(loosest: number): Value {
    let value = this.unary();
    for (;;) {
      const operator = this.words[this.next];
      const level = LEVELS.findIndex((level) => level.has(operator));
      const operation = LEVELS[level]?.get(operator);
      if (!operation || level < loosest) return value;
      this.next++;
      value = apply(operator, operation, value, this.binary(level + 1));
    }
  }

  private unary(): Value {
    const word = this.words[this.next++] ?? "";
    const operation = UNARY.get(word) ?? (word === "(" ? this.cast() : undefined);
    if (operation) {
      const value = this.unary();
      return value === undefined ? undefined : operation(value);
    }
    const value = word === "(" ? this.choice() : literalValue(word);
    if (word === "(") this.expect(")");
    else if (value === undefined && !isName(word)) this.isMalformed = true;
    return value;
  }

  private cast(): ((a: bigint) => bigint) | undefined {
    let type = "";
    while (TYPE_WORD.test(this.words[this.next] ?? "")) type += this.words[this.next++];
    if (type === "") return undefined;
    this.expect(")");
    return /char|byte|8/.test(type) ? (a) => a & 0xffn : (a) => a;
  }

  private take(word: string): boolean {
    if (this.words[this.next] !== word) return false;
    this.next++;
    return true;
  }

  private expect(word: string): void {
    if (!this.take(word)) this.isMalformed = true;
  }
}

/** Undefined if the tokens are no expression, or its value hangs on a name. */
export function evaluate(tokens: readonly Token[]): number | undefined {
  if (tokens.length > MOST_TOKENS) return undefined;
  const value = new Evaluator(tokens.map(({ text }) => text)).whole();
  return value === undefined ? undefined : Number(value);
}
