// Adobe's Glyph Bitmap Distribution Format, 2.1 and 2.2.

import { fileError, type HdlxError } from "../common/errors.js";
import { linesOf, plural, type SourceLine } from "../common/text.js";
import { codeDecoder } from "./code-page.js";
import { dotsWhere, type FontFacts, type ForeignGlyph, LARGEST_GLYPH } from "./foreign-font.js";
import type { ImportFormat } from "./format.js";

interface Statement {
  readonly keyword: string;
  readonly value: string;
}

const CREDITS = new Map([
  ["COPYRIGHT", "copyright"],
  ["NOTICE", "notice"],
]);
const HEADER_KEYWORDS = /^(?:CHARSET_\w{8}|FONT|CHARS)$/;
const USED_PROPERTIES = /^(?:CHARSET_\w{8}|FONT|FAMILY_NAME|COPYRIGHT|NOTICE)$/;

const unquote = (value = ""): string => value.replace(/^"(.*)"$/s, "$1").replaceAll('""', '"');

class BdfReader {
  private readonly lines: Iterator<SourceLine>;
  private readonly header = new Map<string, Statement>();
  private last: SourceLine = { number: 1, text: "" };

  constructor(
    private readonly file: string,
    text: string,
    private readonly facts: FontFacts,
  ) {
    this.lines = linesOf(text);
  }

  *glyphs(): Generator<ForeignGlyph> {
    let statement: Statement | undefined = this.readHeader();
    const decode = codeDecoder(this.encoding(), this.facts);
    let count = 0;
    for (; statement && statement.keyword !== "ENDFONT"; statement = this.nextIfAny()) {
      if (statement.keyword !== "STARTCHAR") throw this.fault("expected STARTCHAR or ENDFONT");
      const { code, dots } = this.readGlyph();
      const codes = code < 0 ? [] : [code];
      count++;
      yield { chars: decode ? codes.flatMap(decode) : [], codes, dots };
    }
    if (!statement) this.facts.notices.push("the file has no ENDFONT, so it may be cut short");
    const stated = Number(this.header.get("CHARS")?.value ?? count);
    if (stated !== count) this.facts.notices.push(`CHARS says ${stated}, but there are ${count}`);
  }

  private readHeader(): Statement {
    const { header, facts } = this;
    let inProperties = false;
    for (;;) {
      const statement = this.next("its first glyph");
      const { keyword, value } = statement;
      if (/^(?:START|END)PROPERTIES$/.test(keyword)) inProperties = keyword === "STARTPROPERTIES";
      // A property may have any name. An unquoted STARTCHAR shows that ENDPROPERTIES was left out.
      const isGlyph = keyword === "STARTCHAR" && !value.startsWith('"');
      if (inProperties && !isGlyph && !USED_PROPERTIES.test(keyword)) continue;
      const credit = CREDITS.get(keyword);
      if (credit) facts.credits[credit] = unquote(value);
      if (keyword === "FAMILY_NAME") facts.name = unquote(value);
      if (keyword === "FONTBOUNDINGBOX") facts.bottom = -this.box(statement)[3];
      if (HEADER_KEYWORDS.test(keyword)) header.set(keyword, statement);
      if (keyword === "STARTCHAR" || keyword === "ENDFONT") return statement;
    }
  }

  /** From the properties, or else from the last two fields of an X11 font name. */
  private encoding(): string {
    const value = (keyword: string): string => unquote(this.header.get(keyword)?.value);
    if (!value("CHARSET_REGISTRY")) return value("FONT").split("-").slice(13).join("-");
    return [value("CHARSET_REGISTRY"), value("CHARSET_ENCODING")].filter(Boolean).join("-");
  }

  private readGlyph(): { code: number; dots: ForeignGlyph["dots"] } {
    let code: number | undefined;
    let box: number[] | undefined;
    for (let line = this.next("BITMAP"); line.keyword !== "BITMAP"; line = this.next("BITMAP")) {
      if (/^(?:START|END)(?:CHAR|FONT)$/.test(line.keyword)) throw this.fault("expected BITMAP");
      if (line.keyword === "BBX") box = this.box(line);
      if (line.keyword !== "ENCODING") continue;
      // After -1 may come the glyph's code in an encoding of the font's own.
      code = Number(/^(?:-1\s+)?(-?\d{1,10})(?=\s|$)/.exec(line.value)?.[1]);
      if (Number.isNaN(code)) throw this.fault("ENCODING needs a whole number");
    }
    if (code === undefined || !box) throw this.fault("a glyph needs ENCODING and BBX before this");

    const [width, height, left, bottom] = box;
    const rows = this.readBitmap(width, height);
    const isLit = (x: number, y: number): boolean =>
      (Number.parseInt(rows[y][x >> 2], 16) & (8 >> (x & 3))) !== 0;
    return { code, dots: () => dotsWhere(width, height, isLit, [left, -bottom - height]) };
  }

  private readBitmap(width: number, height: number): string[] {
    const rows: string[] = [];
    for (let line = this.next("ENDCHAR"); line.keyword !== "ENDCHAR"; line = this.next("ENDCHAR")) {
      if (
        !/^[\dA-F]+$/.test(line.keyword) ||
        line.value !== "" ||
        line.keyword.length < width / 4
      ) {
        throw this.fault(`expected ENDCHAR, or ${plural(width, "dot")} in hexadecimal`);
      }
      // Some editors write a row of zeros for an empty glyph.
      if (height > 0 || /[^0]/.test(line.keyword)) rows.push(line.keyword);
      if (rows.length > height) throw this.fault(`more rows than the ${height} that BBX gives`);
    }
    if (width === 0 || rows.length === height) return rows;
    throw this.fault(`${plural(rows.length, "row")} where BBX gives ${height}`);
  }

  private box({ keyword, value }: Statement): number[] {
    const numbers = value.split(/\s+/, 5).map(Number);
    const isSane = (size: number, at: number): boolean =>
      Number.isInteger(size) && size <= LARGEST_GLYPH && size >= (at < 2 ? 0 : -LARGEST_GLYPH);
    if (numbers.length === 4 && numbers.every(isSane)) return numbers;
    throw this.fault(`${keyword} needs four whole numbers, none over ${LARGEST_GLYPH}`);
  }

  private next(awaited: string): Statement {
    const statement = this.nextIfAny();
    if (!statement) throw this.fault(`the file ends before ${awaited}, so it may be cut short`);
    return statement;
  }

  private nextIfAny(): Statement | undefined {
    for (let line = this.lines.next(); !line.done; line = this.lines.next()) {
      const text = line.value.text.trim();
      const [word] = text.split(/\s/, 1);
      const keyword = word.toUpperCase();
      if (keyword === "" || keyword === "COMMENT") continue;
      this.last = line.value;
      return { keyword, value: text.slice(word.length).trim() };
    }
    return undefined;
  }

  private fault(cause: string): HdlxError {
    const advice = "Mend the line, or save the font again";
    return fileError(this.file, this.last.number, `${cause}. ${advice}`, this.last.text);
  }
}

export const BDF: ImportFormat = {
  title: "bdf",
  options: [],
  recognises: ({ name, text }) => /^\s*STARTFONT\b/i.test(text()) || /\.bdf$/i.test(name),
  read: ({ name, text }, facts) => new BdfReader(name, text(), facts).glyphs(),
};
