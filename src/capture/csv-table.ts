// The rows of a CSV capture, as steps of a board.

import { HIGH, LOW, UNDRIVEN } from "../board/signals.js";
import { fileError, type HdlxError } from "../common/errors.js";
import { plural, quote, type SourceLine } from "../common/text.js";
import {
  type Connection,
  MEND_LINE,
  type ReaderContext,
  type Signal,
  type Tap,
} from "./capture.js";
import type { Base } from "./csv-bus.js";
import { BusColumn, isNumber, splitBase } from "./csv-bus.js";
import { isComment, levelOf, splitCells } from "./csv-cells.js";
import { type Clock, clockOf, credibleRate, hasThousands, UNIT_ADVICE } from "./csv-clock.js";
import { cellsOf, columnsOf, signalNamed } from "./csv-columns.js";
import type { Outline } from "./csv-outline.js";
import { TimeReader } from "./csv-time.js";

/** Saleae Logic 1 can put all its channels in one number. */
const PACKED = /\[(?:hex|bin|dec)\]$/i;
const PACKED_CHANNELS = { name: "Channel", path: "Channel", range: [15, 0] } as const;
const UNREAD_BASE = /[[(](?:ascii|char|text|oct(?:al)?)[\])]$/i;
const BUS_NAME = /^(?:data|addr|address)$/i;

/** `cells` are the column's first. A bus may well rest at 0 through them, unless they are all. */
function signalsOf(heading: string, channel: number, cells: string[], isWhole: boolean): Signal[] {
  const { name, base } = splitBase(heading);
  const signal = signalNamed(name, channel);
  const isNumeric =
    base !== undefined ||
    (!isWhole && BUS_NAME.test(name)) ||
    cells.some((cell) => cell !== "" && levelOf(cell) === undefined && isNumber(cell));
  const own = { ...signal, isNumeric: isNumeric && !signal.range };
  return PACKED.test(heading) ? [own, { ...PACKED_CHANNELS, depth: 0, channel }] : [own];
}

/** A row of units may give a column's base. */
function baseInUnits({ headings }: Outline, column: number): Base | undefined {
  const units = cellsOf(headings.slice(1), column).map((cell) => cell.replace(/^[[(]|[\])]$/g, ""));
  return units.map((unit) => splitBase(`bus ${unit}`).base).find(Boolean);
}

function bitAt(bits: string, position: number): number {
  const bit = bits[bits.length - 1 - position] ?? (bits[0] > "1" ? "x" : "0");
  return bit === "0" ? LOW : bit === "1" ? HIGH : UNDRIVEN;
}

export class CsvTable {
  rows = 0;
  /** The time of the last row, whose step has yet to be settled. */
  lastNs: number | undefined;

  private readonly names: readonly string[];
  private readonly delimiter: string;
  private readonly clock: Clock;
  private readonly times: TimeReader;
  private readonly connection: Connection;
  private readonly buses = new Map<number, BusColumn>();
  private sharedTimes = 0;

  /** `isWhole` says that the outline has all the file's rows. */
  constructor(
    private readonly context: ReaderContext,
    outline: Outline,
    isWhole: boolean,
  ) {
    const { preamble, delimiter, data } = outline;
    if (!(context.sampleRateHz ?? preamble.rateHz)) context.notices.push(...preamble.notices);
    const columns = columnsOf(context, outline);
    const { names, aliases, time } = columns;
    this.names = names;
    this.delimiter = delimiter;
    this.clock = clockOf(context, outline, columns);
    const timeCells = this.clock.column === undefined ? [] : cellsOf(data, this.clock.column);
    const isGrouped = hasThousands(timeCells, this.clock.unitNs, context.notices);
    this.times = new TimeReader(this.clock.unitNs, isGrouped);

    const fullRows = data.filter(({ cells }) => 2 * cells.length > names.length);
    const signals = [
      ...names.flatMap((name, column) =>
        signalsOf(name, column, cellsOf(fullRows, column), isWhole),
      ),
      ...aliases.map(([name, column]) => ({ ...signalNamed(name, column), isAlias: true })),
    ].filter(({ channel }) => channel !== time?.column);
    const firstTimes = new TimeReader(this.clock.unitNs, isGrouped).readAll(timeCells);
    const { sampleRateHz = credibleRate(preamble.rateHz, firstTimes, context.notices) } = context;
    this.connection = context.connect({ signals, sampleRateHz });

    for (const { channel, position } of this.connection.taps) {
      const heading = names[channel];
      const { name, base = baseInUnits(outline, channel) } = splitBase(heading);
      if (UNREAD_BASE.test(heading)) {
        throw fileError(
          context.file,
          outline.headings[0]?.number,
          `${quote(heading)} is in a form that is not read. Export it in hex, binary or decimal`,
        );
      }
      const [first = 0, last = 0] = signalNamed(name, channel).range ?? [];
      const width = first === last ? undefined : Math.abs(first - last) + 1;
      // A column that gives only its bit 0 may be one wire in volts, where a 5 is no number.
      if (this.buses.has(channel) || !(width || base || position > 0)) continue;
      this.buses.set(channel, new BusColumn(heading, width, base, cellsOf(data, channel)));
    }
  }

  read(line: SourceLine): void {
    if (isComment(line.text)) return;
    const { names, clock } = this;
    const { taps, sink } = this.connection;
    const cells = splitCells(line.text, this.delimiter);
    if (cells.length < names.length || cells.slice(names.length).some(Boolean)) {
      const counts = `${plural(cells.length, "cell")} under ${plural(names.length, "heading")}`;
      throw this.fault(line, `${counts}. ${MEND_LINE}`);
    }
    const time = clock.column === undefined ? String(this.rows) : cells[clock.column];
    const timeNs = this.times.read(time);
    if (!(Math.abs(timeNs) <= Number.MAX_SAFE_INTEGER)) {
      const advice = clock.isAssumed
        ? ` in seconds. Mend it, or ${UNIT_ADVICE}`
        : ". Write a number, or an ISO 8601 time";
      throw this.fault(line, `${quote(time)} is not a time${advice}`);
    }
    const { lastNs = timeNs } = this;
    if (timeNs < lastNs) throw this.fault(line, "time runs backwards. Sort the rows by time");
    const levels = taps.map((tap) => this.levelAt(tap, cells[tap.channel], line));

    if (timeNs > lastNs) sink.settle(lastNs);
    else if (this.rows > 0) this.sharedTimes++;
    levels.forEach((level, tap) => {
      if (level !== undefined) sink.drive(taps[tap].input, level);
    });
    this.lastNs = timeNs;
    this.rows++;
  }

  end(): void {
    if (this.lastNs !== undefined) this.connection.sink.settle(this.lastNs);
    this.sumUp();
  }

  /** Says what was assumed of the rows. */
  sumUp(): void {
    const { file, notices } = this.context;
    if (this.clock.isAssumed && this.times.hasUsedUnit) {
      notices.push(`the times have no unit: assuming seconds. If they are not, ${UNIT_ADVICE}`);
    }
    for (const bus of this.buses.values()) notices.push(...bus.notices());
    if (this.sharedTimes === 0) return;
    if (this.sharedTimes === this.rows - 1) {
      const cause = "every row has the same time. Export it as VCD, or without its time column";
      throw fileError(file, undefined, cause);
    }
    const rows = `${plural(this.sharedTimes, "row")} with the time of the row before`;
    notices.push(`${rows}: if a spreadsheet rounded the times, pulses are lost. Use the original`);
  }

  /** Undefined for an empty cell, which is no change. */
  private levelAt({ channel, position }: Tap, cell: string, line: SourceLine): number | undefined {
    if (cell === "") return undefined;
    const bus = this.buses.get(channel);
    if (bus) {
      const bits = bus.read(cell);
      if (bits === undefined) throw this.fault(line, bus.faultOf(cell));
      return bitAt(bits, position);
    }
    const level = levelOf(cell);
    if (level !== undefined) return level;
    const value = `${quote(cell)} under ${quote(this.names[channel])}`;
    throw this.fault(line, `${value} is not a level. Export digital channels, as 0 and 1`);
  }

  private fault({ number, text }: SourceLine, cause: string): HdlxError {
    return fileError(this.context.file, number, cause, text);
  }
}
