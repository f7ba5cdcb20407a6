// Whatever is done to a good file, its reader gives a value or an HdlxError.
import fc from "fast-check";
import { exportFont, HdlxError, parseBoard, parseFont } from "hdlx";
import { importFont } from "hdlx/node";
import { expect, test } from "vitest";
import { parseHex } from "../../src/firmware/hex-file.js";
import { convertFont } from "../../src/import/import-font.js";
import { braced, DIGITS, DIRECTIVES } from "../import/c-fonts.js";
import { TINY_HEX } from "../support/avr.js";
import { csvOf, printing, replayed, rowsOf, vcdOf } from "../support/captures.js";
import { yaffGlyph } from "../support/glyphs.js";
import { readProjectFile, scratch } from "../support/scratch.js";

const WORDS = [
  ..."\n\r\t \0\"'\\:;,#{}[]-=@$",
  ..."$end $var $comment /* */ // u+110000 u+d800 -1 1e999 NaN 0x __proto__ constructor \ufeff 😀".split(
    " ",
  ),
  "9".repeat(30),
];

const mutation = fc.record({
  kind: fc.constantFrom("insert", "replace", "delete", "repeat", "cut"),
  at: fc.noBias(fc.nat(1e6)),
  length: fc.integer({ min: 1, max: 40 }),
  bytes: fc
    .oneof(fc.constantFrom(...WORDS), fc.uint8Array({ maxLength: 3 }))
    .map((bytes) => Buffer.from(bytes)),
});

function mutate(file, { kind, at, length, bytes }) {
  const start = at % (file.length + 1);
  const [before, after] = [file.subarray(0, start), file.subarray(start)];
  const rest = {
    insert: [bytes, after],
    replace: [bytes, after.subarray(1)],
    delete: [after.subarray(length)],
    repeat: [after.subarray(0, length), after],
    cut: [],
  };
  return Buffer.concat([before, ...rest[kind]]);
}

async function fuzz(sample, read) {
  await read(Buffer.from(sample));
  let refusals = 0;
  const property = fc.asyncProperty(
    fc.array(mutation, { minLength: 1, maxLength: 3 }),
    async (all) => {
      try {
        await read(all.reduce(mutate, Buffer.from(sample)));
      } catch (error) {
        expect(error).toBeInstanceOf(HdlxError);
        refusals++;
      }
    },
  );
  await fc.assert(property, { numRuns: 3 * fc.readConfigureGlobal().numRuns });
  expect(refusals).toBeGreaterThan(0);
}

const named = (name) => (content) => parseFont([{ name, content }]);
const imported = (name) => (content) => convertFont(name, content);
const few = (format) => exportFont(format, { chars: "A|°C" });
const EVENTS = printing("Hey!");

test.each([
  ["yaff", () => few("yaff"), named("a.yaff")],
  ["a code map", () => "0x00 0x41 # A\n0x01 0x42\n", named("hdlx-2416.map")],
  ["segments", () => "0x41 a1 b dp # A\n0x42 -\n", named("a.segments")],
  ["foreign yaff", () => few("yaff"), imported("a.yaff")],
  ["BDF", () => few("bdf"), imported("a.bdf")],
  ["a C array", () => few("c"), imported("a.h")],
  ["a GFXfont", () => few("gfx"), imported("a.h")],
  ["C with directives and a header", () => DIRECTIVES, imported("a.h")],
  ["C whose layout is guessed", () => `char f[][5] = {\n${braced(DIGITS)}};`, imported("a.h")],
  ["yaff in a code page", () => `encoding: cp437\n\n${yaffGlyph("0x82")}`, imported("a.yaff")],
  ["a board", () => readProjectFile("examples/arduino/board.json"), parseBoard],
  ["VCD of single wires", () => vcdOf(EVENTS), replayed],
  ["VCD of buses", () => readProjectFile("examples/capture/faulty.vcd"), replayed],
  ["CSV", () => csvOf(rowsOf(EVENTS, '"Time [s]"', (ns) => ns / 1e9)), replayed],
  ["Intel HEX", () => TINY_HEX, (content) => parseHex("a.hex", content)],
])("mutations of %s", async (_, sample, read) => fuzz(await sample(), read));

test("mutations of a PNG sheet", async () => {
  const dir = scratch();
  dir.hdlx(["chart", "--style", "pixels", "-o", "sheet.png"]);
  await fuzz(dir.bytes("sheet.png"), (content) => importFont(dir.write("a.png", content)));
});
