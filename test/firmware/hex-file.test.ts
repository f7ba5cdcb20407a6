import { expect, test } from "vitest";
import { parseHex } from "../../src/firmware/hex-file.js";
import { hexRecord, TINY_HEX } from "../support/avr.js";
import { RESAVED } from "../support/resaved.js";

const parse = (text) => parseHex("a.hex", Buffer.from(text));
const END = hexRecord(1, 0, []);
const withRecords = (...records) => TINY_HEX.replace(END, records.join("") + END);

test("records fill the flash, and the rest is erased", () => {
  expect([...parse(TINY_HEX).flash.subarray(20, 26)]).toEqual([0x28, 0x9a, 0xff, 0xcf, 0xff, 0xff]);
});

test.each([...RESAVED, ["lower case", (text) => text.toLowerCase()]])(
  "it is the same when saved with %s",
  (_, resave) => {
    expect(parse(resave(TINY_HEX))).toEqual(parse(TINY_HEX));
  },
);

test("an empty data record, and a start address in the last one, change nothing", () => {
  const odd = withRecords(hexRecord(0, 10, [])).replace(END, hexRecord(1, 0x100, []));
  expect(parse(odd)).toEqual(parse(TINY_HEX));
  expect(() => parse(withRecords(":00000A00F5\n"))).toThrow("a.hex:4: bad checksum");
});

test("segment and linear addresses move the data, and start addresses are skipped", () => {
  const { flash, eeprom } = parse(
    withRecords(
      hexRecord(2, 0, [0x01, 0x00]),
      hexRecord(0, 2, [0xaa]),
      hexRecord(4, 0, [0x00, 0x81]),
      hexRecord(0, 3, [0xbb]),
      hexRecord(3, 0, [0, 0, 0, 0]),
      hexRecord(5, 0, [0, 0, 0, 0]),
    ),
  );
  expect([flash[0x1002], eeprom[3]]).toEqual([0xaa, 0xbb]);
});

test.each([
  ["a.hex:3: bad checksum", `\n${TINY_HEX.replace("0CE0", "0DE0")}`],
  ["a.hex:2: the record's length does not match", TINY_HEX.replace("0CE0", "")],
  ["a.hex:2: not an Intel HEX record", TINY_HEX.replace("0CE0", "0CXX")],
  ["a.hex:3: no end-of-file record", TINY_HEX.replace(END, "")],
  ["a.hex:4: two records fill the same address", withRecords(hexRecord(0, 10, [0]))],
  ["a.hex:4: two records fill the same address", withRecords(hexRecord(0, 3, [0]))],
  ["a.hex:4: not a valid record", withRecords(hexRecord(9, 0, []))],
  ["beyond the chip's memory", withRecords(hexRecord(0, 0x8000, [0]))],
  ["avr-objcopy -O ihex", "\x7fELF\x01\x01"],
  ["built for an ARM processor", hexRecord(0, 0, [0x00, 0x50, 0x00, 0x20]) + END],
])("%s", (message, text) => {
  expect(() => parse(text)).toThrow(message);
});

test.each([
  ["not an Intel HEX record", "void setup() { Straße(); }"],
  ["not an Intel HEX record", ":00000001ﬀ"],
  ["bad checksum", "  :01010000abff"],
  ["the record's length does not match", ":02010000ab52"],
  ["two records fill the same address", hexRecord(0, 10, [0xab]).trim().toLowerCase()],
  ["records follow the end-of-file record", ":00010001fe"],
])("%s: the line %j is quoted as it stands", (cause, source) => {
  const faults = [{ line: 4, cause: expect.stringContaining(cause), source }];
  expect(() => parse(withRecords(`${source}\n`))).toThrow(
    expect.objectContaining({ faults: faults.map((fault) => expect.objectContaining(fault)) }),
  );
});
