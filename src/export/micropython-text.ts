// The MicroPython driver's text encoder. Its table is the C driver's, packed for `bytes.find`.
import { chunks } from "../common/lists.js";
import { hex } from "../common/text.js";
import { type Charset, charsetOf } from "../font/charset.js";
import { CODE_COUNT } from "../font/font.js";
import { entriesOf } from "./c-driver-text.js";
import type { ExportJob } from "./format.js";

/** Neither byte occurs in UTF-8 or is a code, so a search matches only a whole key. */
const BEFORE_KEY = 0xff;
const AFTER_KEY = 0xfe;

/** The codes of each character, or pair of them, that the C driver has rows for. */
function spellingsOf(charset: Charset, unknown: number): [string, number[]][] {
  return entriesOf(charset, unknown).map(({ point, follower, codes }) => [
    String.fromCodePoint(point, ...(follower ? [follower] : [])),
    codes.filter((code) => code < CODE_COUNT),
  ]);
}

function bytesLiteral(bytes: readonly number[]): string {
  const spell = (byte: number): string => {
    const character = String.fromCharCode(byte);
    return /\w/.test(character) ? character : `\\x${hex(byte)}`;
  };
  return `b"${bytes.map(spell).join("")}"`;
}

function table(spellings: readonly [string, number[]][]): string {
  const utf8 = new TextEncoder();
  const bytes = spellings.flatMap(([text, codes]) => [
    BEFORE_KEY,
    ...utf8.encode(text),
    AFTER_KEY,
    ...codes,
  ]);
  const rows = chunks([...bytes, BEFORE_KEY], 23).map((row) => `    ${bytesLiteral(row)}\n`);
  return `(\n${rows.join("")})`;
}

export function textSection({ font, part }: ExportJob): string {
  const charset = charsetOf(font, part.family);
  const [unknown] = charset.encode("\ufffd").codes;
  const spellings = spellingsOf(charset, unknown);
  const isAscii = (text: string): boolean => text.length === 1 && text < "\x80";
  const [before, after] = [BEFORE_KEY, AFTER_KEY].map((byte) => bytesLiteral([byte]));
  return String.raw`# Each entry is 0x${hex(BEFORE_KEY)}, a character or two in UTF-8, 0x${hex(AFTER_KEY)}, and their codes.
# ASCII has a table of its own, so that plain text needs only a short search.
_ASCII = ${table(spellings.filter(([text]) => isAscii(text)))}
_UNICODE = ${table(spellings.filter(([text]) => !isAscii(text)))}


def _spelling(text):
    key = ${before} + text.encode() + ${after}
    table = _ASCII if len(key) == 3 else _UNICODE
    start = table.find(key)
    if start < 0:
        return None
    start += len(key)
    return table[start : table.find(${before}, start)]


def _is_mark(character):
    """Accents, variation selectors and skin tones belong to the character before them."""
    point = ord(character)
    return 0x300 <= point < 0x370 or 0xFE00 <= point < 0xFE10 or 0x1F3FB <= point < 0x1F400


def _is_escape(text):
    return (
        len(text) == 4
        and text[:2] == "\\x"
        and text[2] in "01234567"
        and text[3] in "0123456789abcdefABCDEF"
    )


def encode(text):
    """The display's codes for a string, for UTF-8 bytes, or for str() of anything else."""
    text = str(text, "utf-8") if isinstance(text, (bytes, bytearray)) else str(text)
    codes = bytearray()
    at = 0
    while at < len(text):
        if text[at] == "\\" and _is_escape(text[at : at + 4]):
            codes.append(int(text[at + 2 : at + 4], 16))
            at += 4
            continue
        if text[at : at + 2] == "\\\\":
            at += 1
        character, pair = text[at], text[at : at + 2]
        spelling = _spelling(pair) if ord(max(pair)) >= 0x80 else None
        at += 1 if spelling is None else 2
        if spelling is None:
            spelling = _spelling(character)
        if spelling is None:
            codes.append(ord(character) if " " <= character <= "~" else 0x${hex(unknown)})
        else:
            codes.extend(spelling)
        while at < len(text) and _is_mark(text[at]):
            at += 1
    return bytes(codes)`;
}
