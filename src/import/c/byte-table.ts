// An initialiser as the bytes that a compiler would store.
import type { HdlxError } from "../../common/errors.js";
import { integers } from "../../common/lists.js";
import { grouped, listAll, quote, shorten } from "../../common/text.js";
import { evaluate } from "./expression.js";
import type { Initialiser, Item } from "./initialisers.js";
import { type Branch, type CFile, faultAt, type Token } from "./tokens.js";

export interface ByteTable {
  readonly bytes: readonly number[];
  /** Where each byte is in the file. */
  readonly places: readonly number[];
  /** The bytes in each inner pair of braces, or the second dimension, if there is one. */
  readonly rowSize: number | undefined;
  /** Each row's code, where the rows say: `['A'] = {...}` or `{'A', ...}`. */
  readonly keys: readonly number[] | undefined;
  /** The keys are indices, as in the first of those forms. */
  readonly areIndices: boolean;
}

const MOST_BYTES = 65_536;
const NO_CODE = -1;

export function undecided(file: CFile, { at, unknowns }: Branch): HdlxError {
  const names = unknowns.slice(0, 8).map((name) => shorten(name));
  if (names.length === 0) {
    return faultAt(file, at, "cannot decide this condition. Change it to #if 0 or #if 1");
  }
  const cause = `cannot decide this condition, as the file does not define ${listAll(names)}`;
  const [name] = names;
  const advice = `Give --define ${name}, --define ${name}=VALUE or --undefine ${name}`;
  return faultAt(file, at, `${cause}. ${advice}`);
}

export function checkClosed(file: CFile, { cutAt }: Initialiser): void {
  if (cutAt === undefined) return;
  throw faultAt(file, cutAt, "the array never closes, so the file may be cut short");
}

function leavesOf(item: Item): Item[] {
  return item.items?.flatMap(leavesOf) ?? [item];
}

function notAByte(file: CFile, { at, tokens }: Item): HdlxError {
  const text = tokens.map(({ text }) => text).join(" ");
  const cause = /^#\w/.test(text)
    ? "the array goes on in another file. Paste that in here"
    : `${quote(text)} is not a byte. ${adviceFor(tokens)}`;
  return faultAt(file, at, cause);
}

function adviceFor(tokens: readonly Token[]): string {
  if (/^\w+ \w/.test(tokens.map(({ text }) => text).join(" "))) return "Look for a missing comma";
  if (/^[a-z_]/i.test(tokens[0].text)) return "If it is a macro, paste its #define into the file";
  return "Write it as 0x3e";
}

/** The first and last index of `[65] =` or `[0 ... 31] =`. */
function designatorOf(file: CFile, item: Item): number[] | undefined {
  const { tokens } = item;
  if (tokens.length === 0) return undefined;
  const inner = tokens.slice(1, -2);
  const dots = inner.findIndex(({ text }) => text === "...");
  const ends = dots < 0 ? [inner, inner] : [inner.slice(0, dots), inner.slice(dots + 1)];
  const [first = -1, last = -1] = ends.map(evaluate);
  if (tokens[0].text === "[" && first >= 0 && last >= first && last < MOST_BYTES) {
    return [first, last];
  }
  throw notAByte(file, item);
}

class TableBuilder {
  private readonly bytes: number[] = [];
  private readonly places: number[] = [];
  private readonly keys: number[] = [];
  private readonly rowOfKey = new Map<number, number>();
  private isKeyed = false;
  private rowSize: number | undefined;

  constructor(
    private readonly file: CFile,
    private readonly statedSize: number | undefined,
  ) {
    this.rowSize = statedSize;
  }

  build(items: readonly Item[]): ByteTable {
    const leaves = items.flatMap(leavesOf);
    const isLabelled = items.every((item) => item.items?.[0]?.tokens[0]?.text.startsWith("'"));
    // Some libraries keep each row of dots in the high byte of a 16-bit word.
    const isHigh = leaves.every(({ tokens }) => (evaluate(tokens) ?? 1) % 0x100 === 0);
    for (const item of items) {
      if (item.items) this.addRow(item, isLabelled, isHigh);
      else this.add(item.at, this.byteOf(item, isHigh));
    }
    const { bytes, places, rowSize, keys } = this;
    return {
      bytes,
      places,
      rowSize,
      keys: this.isKeyed ? keys : undefined,
      areIndices: this.isKeyed && !isLabelled,
    };
  }

  private byteOf(item: Item, isHigh: boolean): number {
    const value = (evaluate(item.tokens) ?? Number.NaN) / (isHigh ? 0x100 : 1);
    if (value >= -0x100 && value <= 0xff) return value & 0xff;
    throw notAByte(this.file, item);
  }

  private add(at: number, byte: number): void {
    if (this.bytes.length >= MOST_BYTES) {
      const cause = `over the limit of ${grouped(MOST_BYTES)} bytes in a font's array`;
      throw faultAt(this.file, at, cause);
    }
    this.bytes.push(byte);
    this.places.push(at);
  }

  private addRow(row: Item, isLabelled: boolean, isHigh: boolean): void {
    const leaves = leavesOf(row);
    const label = isLabelled ? evaluate(leaves.shift()?.tokens ?? []) : undefined;
    const designated = label === undefined ? designatorOf(this.file, row) : [label, label];
    const next = (this.keys.at(-1) ?? -1) + 1;
    const [first, last] = designated ?? [next, next];
    this.isKeyed ||= designated !== undefined;

    const bytes = leaves.map((leaf) => this.byteOf(leaf, isHigh));
    const size = this.statedSize
      ? this.statedSize - Number(isLabelled)
      : (this.rowSize ?? bytes.length);
    this.rowSize = size;
    // C fills a short row with zeros, but only a stated size says how short it is.
    if (size === 0 || bytes.length > size || (bytes.length < size && !this.statedSize)) {
      const cause = `${bytes.length} bytes where a glyph has ${size}. Make them equal`;
      throw faultAt(this.file, row.at, cause);
    }
    for (const key of integers(last - first + 1, first)) {
      // In C a later designator overrides an earlier one.
      if (!isLabelled && this.rowOfKey.has(key)) this.keys[this.rowOfKey.get(key) ?? 0] = NO_CODE;
      this.rowOfKey.set(key, this.keys.push(key) - 1);
      for (let at = 0; at < size; at++) this.add(row.at, bytes[at] ?? 0);
    }
  }
}

/** The bytes as far as the first condition that is in doubt. */
export function byteTableOf(file: CFile, initialiser: Initialiser): ByteTable {
  const { items, doubt, rowSize } = initialiser;
  const end = doubt ? items.findLastIndex(({ at }) => at <= doubt.at) : items.length;
  const table = new TableBuilder(file, rowSize).build(items.slice(0, Math.max(0, end)));
  checkClosed(file, initialiser);
  return table;
}
