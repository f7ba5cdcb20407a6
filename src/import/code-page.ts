// Reads a font's codes as characters, in the code page that it names.
import { aliases, createIconv, encodings } from "iconv-tiny";
import { quote } from "../common/text.js";
import type { FontFacts } from "./foreign-font.js";

export type CodeDecoder = (code: number) => string[];
type ByteDecoder = (bytes: Uint8Array) => string;

/** What X11 and monobit call a code page, and what the library does. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:ibm|microsoft|ms|dos|oem|pc|windows|cp|code|page|[-_ ])+(\d+)$/, "cp$1"],
  [/^(?:oem|pc|dos)[-_ ]?us$/, "cp437"],
  [/^(?:(?:windows|ms)[-_ ])?ansi$/, "cp1252"],
  [/^(?:apple|mac)[-_ ]?/, "mac-"],
  [/^jis[-_ ]?x?[-_ ]?0201.*/, "jis-0201"],
  [/^(?:ascii-0|iso646\.1991-irv)$/, "ascii"],
];
const PC_CODE_PAGE = /^CP(?:437|737|775|85\d|86[^4])$/;
/** A PC's fonts draw these where the code page has control characters. */
const PC_ARROWS: Readonly<Record<number, string>> = { 24: "↑", 25: "↓", 26: "→", 27: "←" };

function libraryDecoder(name: string): ByteDecoder {
  const known = SPELLINGS.reduce((name, [from, to]) => name.replace(from, to), name);
  const encoding = createIconv(encodings, aliases).getEncoding(known);
  const arrows = PC_CODE_PAGE.test(encoding.getName()) ? PC_ARROWS : {};
  return (bytes) => arrows[bytes[0]] ?? encoding.decode(bytes);
}

/** For the Chinese, Japanese and Korean encodings that the library lacks. */
function platformDecoder(name: string): ByteDecoder {
  const decoder = new TextDecoder(name);
  return (bytes) => decoder.decode(bytes);
}

/** Undefined if the font names no encoding, or one that is not known, which `facts` is told. */
export function codeDecoder(encoding: string, facts: FontFacts): CodeDecoder | undefined {
  if (encoding === "") return undefined;
  if (/^(?:unicode|ucs|utf|iso[-_ ]?10646)/i.test(encoding)) {
    return (code) => (code <= 0x10ffff ? [String.fromCodePoint(code)] : []);
  }
  for (const open of [libraryDecoder, platformDecoder]) {
    try {
      const decode = open(encoding.toLowerCase().slice(0, 64));
      return (code) => [decode(Uint8Array.from(code > 0xff ? [code >> 8, code & 0xff] : [code]))];
    } catch {
      // Neither can be asked whether it knows a name.
    }
  }
  facts.hasOwnCodes = true;
  facts.notices.push(
    `the encoding ${quote(encoding)} is not known, so codes 0x20 to 0x7e were taken as ASCII`,
  );
  return undefined;
}
