import { checkChoice, checkOptions, checkText } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { quote, splitRows } from "../common/text.js";
import { checkModuleCount } from "../display/panel.js";
import { encode } from "../display/text.js";
import { describeReplacements } from "../font/charset.js";
import type { PanelOptions } from "./bus.js";
import { ALIGNMENTS, type Alignment, Driver } from "./driver.js";

export interface MockupOptions extends Pick<PanelOptions, "part" | "font" | "modules"> {
  /** A percentage; the part's nearest level is taken, and 0 blanks. Default: as at power-on. */
  readonly brightness?: number;
  readonly align?: Alignment;
  /** Digits under a cursor, from 0 at the left, row by row. */
  readonly cursor?: readonly number[];
  /** Digits to darken. */
  readonly blank?: readonly number[];
}

export interface Mockup {
  readonly driver: Driver;
  /** Where the display could not do exactly as asked. */
  readonly notices: string[];
}

/** Reads `0,2` or `4-7`. */
export function parseColumns(text: string): number[] {
  return (text.match(/[^\s,]+/g) ?? []).flatMap((item) => {
    const [first, last = first] = item.split("-").map(Number);
    if (/^\d{1,4}(?:-\d{1,4})?$/.test(item) && first <= last)
      return integers(last - first + 1, first);
    throw new HdlxError(
      `${quote(item)} is not a column. Count from 0 at the left, as in 0,2 or 4-7`,
    );
  });
}

/** A panel with the settings applied and no text yet. */
export function preparePanel(rows: number, options: MockupOptions): Mockup {
  const { part, font, modules, brightness, cursor, blank, align = "left" } = options;
  checkChoice("the alignment", align, ALIGNMENTS);
  const driver = new Driver({ part, font, modules, rows });
  const notices: string[] = [];
  if (cursor !== undefined) driver.setCursor(cursor);
  if (blank !== undefined) driver.blank(blank);
  if (brightness === 0) driver.blank();
  else if (brightness !== undefined) {
    const taken = driver.setBrightness(brightness);
    if (taken !== brightness) {
      const { name, pins } = driver.part;
      const lack = pins.includes("BL")
        ? `no ${brightness}% level`
        : "no BL pin, so it cannot be dimmed";
      notices.push(`the ${name} has ${lack}: using ${taken}%`);
    }
  }
  return { driver, notices };
}

/** Writes text to a new panel, with a row for each line and as many modules as it needs. */
export function mockup(text: string, options: MockupOptions = {}): Mockup {
  checkText("the text", text);
  checkOptions(options);
  const lines = splitRows(text);
  checkModuleCount(lines.length);
  const longest = Math.max(1, ...lines.map((line) => encode(line, options).codes.length));
  const modules = options.modules ?? Math.ceil(longest / DIGITS);
  const { driver, notices } = preparePanel(lines.length, { ...options, modules });
  const replaced = driver.print(text, options);
  return { driver, notices: [...describeReplacements(replaced), ...notices] };
}
