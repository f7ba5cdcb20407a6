// The driver's UTF-8 decoder. Its tables come from the same charset as `hdlx encode`.
import { chunks, integers } from "../common/lists.js";
import { codePointsOf, hex } from "../common/text.js";
import { type Charset, charsetOf } from "../font/charset.js";
import { LOOK_ALIKES } from "../font/nearest.js";
import type { ExportJob } from "./format.js";

/** The blocks whose stand-ins are worth their flash: Latin letters and general punctuation. */
const NEAREST_POINTS = [...integers(0x24f, 1), ...integers(0x70, 0x2000), 0x2122, 0xfeff];
const LEFT_OUT = 0xff;

interface Entry {
  readonly point: number;
  /** The combining mark after it, or for `°` the letter. */
  readonly follower: number;
  readonly codes: readonly number[];
  readonly isStandIn: boolean;
}

/** Every character, or pair of them, that does not simply give its ASCII code or `?`. */
export function entriesOf(charset: Charset, unknown: number): Entry[] {
  const known = [...charset.codeOf.keys(), ...LOOK_ALIKES.keys()];
  const characters = [...NEAREST_POINTS.map((point) => String.fromCodePoint(point)), ...known];
  const spellings = characters.flatMap((character) => [character, character.normalize("NFD")]);
  const codesOf = (text: string): string => charset.encode(text).codes.join();
  return [...new Set([...spellings, "°C", "°F"])].flatMap((text) => {
    const [point, follower = 0, ...rest] = codePointsOf(text);
    const { codes, replaced } = charset.encode(text);
    const isAscii = point >= 0x20 && point < 0x7f;
    const plain = follower ? codesOf(String.fromCodePoint(point)) : `${isAscii ? point : unknown}`;
    if (rest.length > 0 || codes.join() === plain) return [];
    const isStandIn = replaced.length > 0 && !isAscii;
    return { point, follower, codes: codes.length > 0 ? codes : [LEFT_OUT], isStandIn };
  });
}

/** In order, for a binary search, and ending in a row that matches nothing. */
function tableRows(entries: readonly Entry[]): string {
  const rows = entries
    .toSorted((a, b) => a.point - b.point || a.follower - b.follower)
    .flatMap(({ point, follower, codes, isStandIn }) =>
      codes.map((code) => {
        const cells = [point, follower, code].map((cell) => `0x${hex(cell)}`).join(", ");
        return isStandIn ? `HDLX_NEAR(${cells})` : `{${cells}},`;
      }),
    );
  return chunks([...rows, "{0, 0, 0}"], 3)
    .map((line) => `\n  ${line.join(" ")}`)
    .join("");
}

export function textSection({ font, part }: ExportJob): string {
  const charset = charsetOf(font, part.family);
  const [unknown] = charset.encode("\ufffd").codes;
  const entries = entriesOf(charset, unknown);
  const isWide = entries.some(({ point, follower }) => Math.max(point, follower) > 0xffff);
  const point = isWide ? "uint32_t" : "uint16_t";
  const read = isWide ? "HDLX_READ_DWORD" : "HDLX_READ_WORD";
  return `/* ---- UTF-8 to codes ---- */

/* A character, the one that must follow it or 0, and a code. Equal rows spell one stand-in. */
typedef struct {
  ${point} point, follower;
  uint8_t code;
} hdlx_spelling;

/* Define HDLX_NO_STAND_INS to save flash: a character that the display lacks then gives '?'. */
#ifdef HDLX_NO_STAND_INS
#define HDLX_NEAR(point, follower, code)
#else
#define HDLX_NEAR(point, follower, code) {point, follower, code},
#endif

static const hdlx_spelling hdlx_spellings[] HDLX_FLASH = {${tableRows(entries)}
};

typedef struct {
  const char *text;
  const hdlx_spelling *rest; /* The next code of a stand-in such as "OE". */
} hdlx_reader;

/* Steps over one character. Malformed UTF-8 gives U+FFFD, and stops before the byte that spoils it. */
static inline uint32_t hdlx_next_point(const char **text) {
  uint8_t lead = (uint8_t)*(*text)++;
  uint8_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  /* The second byte's range rules out overlong forms, surrogates and all beyond U+10FFFF. */
  uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  uint32_t point = lead & (0x3fu >> more);
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead > 0xf4) return 0xfffd;
  for (; more > 0; more--, low = 0x80, high = 0xbf) {
    if ((uint8_t)**text < low || (uint8_t)**text > high) return 0xfffd;
    point = point << 6 | ((uint8_t)*(*text)++ & 0x3f);
  }
  return point;
}

static inline int hdlx_spells(const hdlx_spelling *row, uint32_t point, uint32_t follower) {
  return ${read}(&row->point) == point && ${read}(&row->follower) == follower;
}

static inline const hdlx_spelling *hdlx_find_spelling(uint32_t point, uint32_t follower) {
  size_t low = 0, high = sizeof hdlx_spellings / sizeof *hdlx_spellings - 1;
  while (low < high) {
    size_t middle = (low + high) / 2;
    const hdlx_spelling *row = &hdlx_spellings[middle];
    uint32_t found = ${read}(&row->point);
    if (found < point || (found == point && ${read}(&row->follower) < follower)) low = middle + 1;
    else high = middle;
  }
  return hdlx_spells(&hdlx_spellings[low], point, follower) ? &hdlx_spellings[low] : NULL;
}

static inline int hdlx_hex_digit(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  return (digit | 0x20) >= 'a' && (digit | 0x20) <= 'f' ? (digit | 0x20) - 'a' + 10 : -1;
}

/* Accents, variation selectors and skin tones belong to the character before them. */
static inline void hdlx_skip_marks(const char **text) {
  for (const char *after = *text; *after; *text = after) {
    uint32_t point = hdlx_next_point(&after);
    if (point - 0x300 >= 0x70 && point - 0xfe00 >= 0x10 && point - 0x1f3fb >= 5) return;
  }
}

/* The next code of the text, or -1 at its end. */
static inline int hdlx_next_code(hdlx_reader *reader) {
  for (;;) {
    const char *text = reader->text;
    const hdlx_spelling *row = reader->rest;
    uint8_t code;
    if (!row) {
      uint32_t point;
      if (!*text) return -1;
      if (text[0] == '\\\\' && text[1] == 'x' && text[2] >= '0' && text[2] <= '7' &&
          hdlx_hex_digit(text[3]) >= 0) {
        reader->text += 4;
        return (text[2] - '0') * 16 + hdlx_hex_digit(text[3]);
      }
      if (text[0] == '\\\\' && text[1] == '\\\\') text++;
      point = hdlx_next_point(&text);
      reader->text = text;
      if (*text && (point >= 0x80 || (uint8_t)*text >= 0x80)) {
        row = hdlx_find_spelling(point, hdlx_next_point(&text));
      }
      if (row) reader->text = text;
      else row = hdlx_find_spelling(point, 0);
      hdlx_skip_marks(&reader->text);
      if (!row) return point >= 0x20 && point < 0x7f ? (int)point : 0x${hex(unknown)};
    }
    code = HDLX_READ(&row->code);
    reader->rest =
        hdlx_spells(row + 1, ${read}(&row->point), ${read}(&row->follower)) ? row + 1 : NULL;
    if (code != 0x${hex(LEFT_OUT)}) return code; /* An invisible character has no code. */
  }
}

/* Stores up to size codes, and returns how many the whole text has. */
static inline size_t hdlx_encode(const char *utf8, uint8_t *codes, size_t size) {
  hdlx_reader reader = {utf8, NULL};
  size_t count = 0;
  for (int code; (code = hdlx_next_code(&reader)) >= 0; count++) {
    if (count < size) codes[count] = (uint8_t)code;
  }
  return count;
}`;
}
