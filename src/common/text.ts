import { roundTo } from "./numbers.js";

/** `0x1b`-style hexadecimal, without the prefix. */
export function hex(value: number, digits = 2): string {
  return value.toString(16).padStart(digits, "0");
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

/** `U+00E1`, or several for a sequence. */
export function unicodeLabel(text: string): string {
  return codePointsOf(text)
    .map((point) => `U+${hex(point, 4).toUpperCase()}`)
    .join(" ");
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A whole number with thousands separators, the same in every locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Joins the first `most` items and counts the rest. */
export function listSome(items: readonly string[], most: number): string {
  const rest = items.length - most;
  return items.slice(0, most).join(", ") + (rest > 0 ? ` and ${grouped(rest)} more` : "");
}

/** `A`, `A and B`, or `A, B and C`. */
export function listAll(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

export function shorten(text: string, most = 80): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

// Controls, line separators, direction overrides, lone surrogates and noncharacters.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out whatever could steer a terminal or break a document. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const point = character.charCodeAt(0);
    return point < 0x100 ? `\\x${hex(point)}` : `\\u${hex(point, 4)}`;
  });
}

/** A user's text as it appears inside one of our messages. */
export function quote(text: string): string {
  return `"${printable(shorten(text))}"`;
}

export function splitRows(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

export interface SourceLine {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** One line at a time, with any line ending, so that a huge file is never held as an array. */
export function* linesOf(text: string): Generator<SourceLine> {
  let number = 1;
  let start = 0;
  for (const ending of text.matchAll(/\r\n|\r|\n/g)) {
    yield { number: number++, text: text.slice(start, ending.index) };
    start = ending.index + ending[0].length;
  }
  if (start < text.length) yield { number, text: text.slice(start) };
}

/** The line that holds an offset into the text. */
export function lineAt(text: string, offset: number): SourceLine {
  let number = 1;
  let start = 0;
  for (const ending of text.slice(0, offset).matchAll(/\r\n|\r|\n/g)) {
    number++;
    start = ending.index + ending[0].length;
  }
  return { number, text: text.slice(start).split(/[\r\n]/, 1)[0] };
}

export function percent(share: number): string {
  return `${roundTo(share * 100, 1)}%`;
}

/** Text for an HTML or SVG document, or for an attribute in one. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
