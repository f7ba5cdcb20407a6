// Pieces from which tests write fonts in C.
import { ALL_ROWS, range } from "../support/glyphs.js";

export const columnsOf = (rows) =>
  range(5).map((x) => rows.reduce((byte, row, y) => byte | ((row[x] === "@") << y), 0));

/** Unlike the ROM in one dot of every glyph, so that an import that does nothing fails. */
export const ASCII = ALL_ROWS.slice(0x20, 0x7f).map((rows) =>
  rows.with(6, `${rows[6].slice(0, 4)}@`),
);
export const rowsFor = (text) => [...text].map((char) => ASCII[char.charCodeAt(0) - 0x20]);
/** The ROM, with those characters imported. */
export const romWith = (text) =>
  ALL_ROWS.map((rows, code) =>
    text.includes(String.fromCharCode(code)) ? ASCII[code - 0x20] : rows,
  );

export const PRINTABLE = String.fromCharCode(...range(95, 0x20));
export const DIGITS = "0123456789";
export const CAPITALS = String.fromCharCode(...range(26, 0x41));

/** A line of bytes for each character. */
export const lines = (text, write = (bytes) => bytes) =>
  rowsFor(text)
    .map((rows, at) => `  ${write(columnsOf(rows), text[at])},\n`)
    .join("");
export const braced = (text) => lines(text, (bytes) => `{${bytes}}`);

export const DIRECTIVES = `#ifndef FONT_H
#define FONT_H
#ifdef __AVR__
#include <avr/pgmspace.h>
#else
#define PROGMEM
#endif
#define WIDTH (2 + \\
  3)
#define DECLARE(name) const uint8_t name##_data[] PROGMEM
DECLARE(digits) = {
  0, 0, WIDTH, 7, '0', 10, /* 5×7 } */
#if WIDTH > 5 || defined(DECLARE) && 0
  0x7f, 0x7f,
#else
${lines(DIGITS)}#endif
};
#endif
`;
