import { TextReader, Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { replay } from "hdlx/node";
import { bits } from "./pins.js";

/** Pairs of a time and the changes then: legal writes of `text`, and then 5 ms of rest. */
export function printing(
  text,
  { startNs = 0, address = (column) => 3 - column, code = (value) => value } = {},
) {
  const writes = [...text].flatMap((letter, column) => {
    const atNs = startNs + 3000 * column;
    const bus = {
      ...bits("D", 7, code(letter.charCodeAt(0))),
      ...bits("A", 2, address(column % 4)),
    };
    return [
      [atNs, { ...bus, WR: 1 }],
      [atNs + 1000, { WR: 0 }],
      [atNs + 2000, { WR: 1 }],
    ];
  });
  return [...writes, [startNs + 5e6, {}]];
}

const signalsOf = (events) => [...new Set(events.flatMap(([, changes]) => Object.keys(changes)))];

export function vcdOf(events, rename = (name) => name) {
  const signals = signalsOf(events);
  const id = (name) => String.fromCharCode(0x41 + signals.indexOf(name));
  return [
    "$timescale 1ns $end",
    ...signals.map((name) => `$var wire 1 ${id(name)} ${rename(name)} $end`),
    "$enddefinitions $end",
    ...events.flatMap(([timeNs, changes]) => [
      `#${timeNs}`,
      ...Object.entries(changes).map(([name, level]) => level + id(name)),
    ]),
    "",
  ].join("\n");
}

/** Rows of cells: the headings, and then all the levels at each time. */
export function rowsOf(events, timeHeading, timeCell) {
  const signals = signalsOf(events);
  const levels = {};
  const rows = events.map(([timeNs, changes]) => {
    Object.assign(levels, changes);
    return [timeCell(timeNs), ...signals.map((name) => levels[name] ?? 0)];
  });
  return [[timeHeading, ...signals], ...rows];
}

export const csvOf = (rows, delimiter = ",") =>
  rows.map((row) => `${row.join(delimiter)}\n`).join("");

/** The levels at each microsecond, with the signals from this bit of a sample upwards. */
export function samplesOf(events, { sampleBytes = 2, firstBit = 0 } = {}) {
  const [[, ...names], ...rows] = rowsOf(events, "", (ns) => ns / 1000);
  const samples = Buffer.alloc(rows.at(-1)[0] * sampleBytes);
  rows.forEach(([at, ...levels], row) => {
    const sample = Buffer.alloc(sampleBytes);
    levels.forEach((level, signal) => {
      sample[(firstBit + signal) >> 3] |= level << ((firstBit + signal) & 7);
    });
    samples.fill(sample, at * sampleBytes, (rows[row + 1]?.[0] ?? at) * sampleBytes);
  });
  return { names, samples };
}

export async function zipOf(files, options = {}) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [name, content] of Object.entries(files)) {
    const isText = typeof content === "string";
    await zip.add(
      name,
      isText ? new TextReader(content) : new Uint8ArrayReader(new Uint8Array(content)),
    );
  }
  return Buffer.from(await zip.close());
}

/** The files of a sigrok session at 1 MHz. */
export function sessionOf(events) {
  const { names, samples } = samplesOf(events);
  const probes = names.map((name, bit) => `probe${bit + 1}=${name}\n`).join("");
  const metadata = `[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\n${probes}unitsize=2\n`;
  return { version: "2", metadata, "logic-1-1": samples };
}

/** Replays text or bytes, as a stream of pieces of this size. */
export function replayed(content, options = {}, pieceBytes = 65_536) {
  const bytes = Buffer.from(content);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += pieceBytes) yield bytes.subarray(at, at + pieceBytes);
  }
  return replay(pieces(), options);
}
