// Checks for the library's public entries, whose callers may have no type checker.
import { HdlxError } from "./errors.js";
import { grouped, printable, quote, shorten } from "./text.js";

function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise. Await it first";
  return typeof value === "object" && value ? "this object" : printable(shorten(String(value)));
}

/** "The seed must be a number, not NaN". */
export function misuse(what: string, rule: string, value: unknown): HdlxError {
  return new HdlxError(`${what} must be ${rule}, not ${describeValue(value)}`);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  const isOther = Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Promise;
  return typeof value === "object" && value !== null && !isOther;
}

export function checkObject(what: string, value: unknown): void {
  if (!isObject(value)) throw misuse(what, "an object", value);
}

/** A `Part` is an object too, and in place of the options it would silently give the default part. */
export function checkOptions(value: unknown): void {
  checkObject("the options", value);
  if (!(isObject(value) && value.family && value.timing)) return;
  throw new HdlxError("the options must be an object such as { part }, not the part itself");
}

export function checkWhole(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw misuse(what, `a whole number from ${grouped(least)} to ${grouped(most)}`, value);
}

/** Finite, and within the bounds that are given. */
export function checkNumber(what: string, value: number, least?: number, most?: number): void {
  if (Number.isFinite(value) && value >= (least ?? value) && value <= (most ?? value)) return;
  const from = least === undefined ? "" : ` from ${grouped(least)}`;
  const to = most === undefined ? from && " up" : ` to ${grouped(most)}`;
  throw misuse(what, `a number${from}${to}`, value);
}

export function checkChoice<T>(what: string, value: T, choices: readonly T[]): void {
  if (!choices.includes(value)) throw misuse(what, `one of ${choices.join(", ")}`, value);
}

export function checkText(what: string, value: unknown): void {
  if (typeof value !== "string") throw misuse(what, "a string", value);
}

/** A file's content. */
export function checkContent(what: string, value: unknown): void {
  if (typeof value === "string" || value instanceof Uint8Array) return;
  throw misuse(what, "a string or a Uint8Array", value);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== "function") throw misuse(what, "a function", value);
}

export function checkOptionalSignal(what: string, value: unknown): void {
  if (value === undefined || value instanceof AbortSignal) return;
  throw misuse(what, "an AbortSignal", value);
}

/** An array, a typed array or any other iterable but a string, as an array. */
export function listFrom<T>(what: string, value: Iterable<T>): T[] {
  if (typeof value === "object" && value?.[Symbol.iterator]) return [...value];
  throw misuse(what, "a list", value);
}
