import { expect, test } from "vitest";
import { csvOf, printing, replayed, rowsOf, samplesOf } from "../support/captures.js";

const numberOf = (bits) => bits.reduce((sum, bit, at) => sum + (bit << at), 0);

/** `restingRows` come first, with the data at 0. */
function busCsv(text, heading, cell, { address = ["A[1:0]", String], restingRows = 0 } = {}) {
  const rows = rowsOf(printing(text), "", String)
    .slice(1)
    .map(([ns, ...bits]) => [ns, bits[9], numberOf(bits.slice(7, 9)), numberOf(bits.slice(0, 7))]);
  const resting = Array.from({ length: restingRows }, (_, at) => [at - restingRows, 1, 0, 0]);
  return csvOf([
    ["Time [ns]", "WR", address[0], heading],
    ...[...resting, ...rows].map(([ns, wr, a, d]) => [ns, wr, address[1](a), cell(d)]),
  ]);
}

const [binary, hex] = [2, 16].map((base) => (value) => value.toString(base).toUpperCase());

async function outcome(csv, options) {
  const { frames, notices } = await replayed(csv, options);
  return [frames.at(-1).text, ...notices.filter((notice) => !notice.includes("tied off"))];
}

test.each([
  ["D[6:0]", binary],
  ["D[7:0]", (value) => binary(value).padStart(8, "0")],
  ["D[6:0]", (value) => `b${binary(value)}`],
  ["Data", (value) => `0b${binary(value)}`],
  ["Data", (value) => `7'b${binary(value)}`],
  ["Data", (value) => `h${hex(value)}`],
  ["Data", (value) => `0x${hex(value)}`],
  ["Data", (value) => `${hex(value)}h`],
  ["LCD_DATA", (value) => `$${hex(value)}`],
  ["Data (hex)", hex],
  ["Data[Hex]", hex],
  ["D[6:0] [dec]", String],
  ["D[6:0]", String],
  ["D[6:0]", (value) => `${binary(value)}.0`],
  ["D[0:6]", (value) => [...binary(value)].reverse().join("")],
])("a bus under %s is read with no guess at its base (%#)", async (heading, cell) => {
  const [text, ...notices] = await outcome(busCsv("TEST", heading, cell));
  expect(text).toBe("TEST");
  expect(notices.join()).not.toMatch("would fit");
});

test("a letter anywhere in the first rows makes a column hex", async () => {
  expect(await outcome(busCsv("TEXZ", "Data", hex))).toEqual(["TEXZ"]);
});

test("an address may be in binary", async () => {
  const csv = busCsv("TEST", "D[6:0]", String, { address: ["A[1:0]", binary] });
  expect(await outcome(csv)).toEqual(["TEST"]);
});

test("a bus may rest at 0 for a long time", async () => {
  const [text] = await outcome(busCsv("TEST", "Data", binary, { restingRows: 3000 }));
  expect(text).toBe("TEST");
});

test("a guess at the base is announced, and refused once it proves wrong", async () => {
  expect(await outcome(busCsv("TEST", "D[6:0]", hex))).toEqual([
    "6-56",
    expect.stringMatching(/as decimal, though hex would fit too.*"D\[6:0\] \(hex\)"/),
  ]);
  await expect(replayed(busCsv("TEXZ", "Data", hex, { restingRows: 3000 }))).rejects.toThrow(
    '"5A" under "Data" is not a decimal number',
  );
});

test.each([
  ["D[6:0]", (value) => value + 128],
  ["D[6:0]", (value) => `h${hex(value + 128)}`],
  ["D[6:0] (dec)", binary],
])("a value that is too wide for %s is refused (%#)", async (heading, cell) => {
  await expect(replayed(busCsv("TEST", heading, cell))).rejects.toThrow(/:2: .* not fit 7 bits/);
});

test("Logic 1's one number holds every channel", async () => {
  const [[, ...names], ...rows] = rowsOf(printing("TEST"), "", (ns) => ns / 1e9);
  const packed = rows.map(([time, ...bits]) => [time, hex(numberOf(bits))]);
  const pins = Object.fromEntries(names.map((name, bit) => [name, `Channel${bit}`]));
  expect(await outcome(csvOf([["Time[s]", "Data[Hex]"], ...packed]), { pins })).toEqual(["TEST"]);
});

test("single lines outrank a column of numbers, and a wire in volts is no bus", async () => {
  const rows = rowsOf(printing("TEST"), "Time [ns]", String);
  const withData = rows.map((row, at) => [...row, at === 0 ? "Data" : "h7F"]);
  expect(await outcome(csvOf(withData))).toEqual(["TEST"]);
  const inVolts = rows.map((row, at) => (at === 0 ? row : row.with(-1, 5 * row.at(-1))));
  await expect(replayed(csvOf(inVolts))).rejects.toThrow('"5" under "WR" is not a level');
});

test("a table may be one column of samples", async () => {
  const { names, samples } = samplesOf(printing("TEST"));
  const values = Array.from({ length: 20 }, (_, at) => [hex(samples.readUInt16LE(2 * at))]);
  const pins = Object.fromEntries(names.map((name, bit) => [name, `Channel${bit}`]));
  const csv = csvOf([["Data[Hex]"], ...values]);
  expect(await outcome(csv, { pins, sampleRateHz: 1e6 })).toEqual(["TEST"]);
});

test("a row of units may give the base", async () => {
  expect(await outcome(busCsv("1234", "Data", hex).replace("\n", "\nns,bit,dec,hex\n"))).toEqual([
    "1234",
  ]);
});

test.each([
  ["Data (ASCII)", "1234", "is in a form that is not read"],
  ["Data", "TXST", /"T" under "Data"|Signals in the capture: WR/],
])("characters under %s are refused", async (heading, text, cause) => {
  await expect(replayed(busCsv(text, heading, String.fromCharCode))).rejects.toThrow(cause);
});
