import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { range } from "../support/glyphs.js";
import { RESAVED } from "../support/resaved.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const VCD = vcdOf(printing("Hey!"));
const LONG = vcdOf(range(60).flatMap((at) => printing(`n${100 + at}`, { startNs: at * 6e6 })));
const texts = ({ frames }) => frames.map(({ text }) => text);

test("a capture gives its frames, and says what it tied off", async () => {
  expect(await replayed(VCD)).toMatchObject({
    part: "HDLO-2416",
    frames: [{ timeNs: 10_000, text: "Hey!", codes: [72, 101, 121, 33], levels: [1, 1, 1, 1] }],
    violations: [],
    hints: [],
    notices: [expect.stringContaining("CU high, CE1 low, CE2 low, CLR high, CUE low, BL high")],
  });
});

test.each([...RESAVED, ["gzip", gzipSync]])(
  "it is the same when saved with %s",
  async (_, resave) => {
    expect(await replayed(resave(VCD))).toEqual(await replayed(VCD));
  },
);

test.each([1, 7, 4097])("it is the same in pieces of %i bytes", async (size) => {
  const whole = await replayed(LONG);
  expect(whole.frames).toHaveLength(60);
  expect(await replayed(LONG, {}, size)).toEqual(whole);
});

test.each([
  ["10 us", 1e8],
  ["\n 100ps\n", 1000],
  ["1 s", 1e13],
  ["100 fs", 1],
])("a timescale of %j is kept", async (timescale, timeNs) => {
  expect((await replayed(VCD.replace("1ns", timescale))).frames.at(-1).timeNs).toBe(timeNs);
});

const dump = (declarations, data, changes = "") => `$timescale 1us $end
$scope module top $end ${declarations}
$var wire 2 a A $end $var wire 1 w WR $end $var real 64 r volts $end
$scope module inner $end $var wire 1 w WR $end $upscope $end
$upscope $end $enddefinitions $end
$dumpvars bx a 1w r0.5 r $end
#1 b11 a ${data} #2 0w ${changes} #3 1w r1e-3 r #4\n`;

test.each([
  ["a bus", "$var wire 7 d D [6:0] $end", "b1000011 d", "C"],
  ["a rising bus", "$var wire 7 d data[0:6] $end", "b1100001 d", "C"],
  ["a wider bus", "$var reg 16 d DATA $end", "b1111111111000011 d", "C"],
  ["a value without its leading zeros", "$var wire 7 d D $end", "B100011 d", "#"],
  ["VHDL's weak levels", "$var reg 7 d d[6:0] $end", "bHLLLLHH d", "C"],
  ["a long code", "$var wire 7 $#1ab D $end", "b1000011 $#1ab", "C"],
  ["a comment among the changes", "$var wire 7 d D $end", "b1000011 d $comment b0 d $end", "C"],
])("it reads %s", async (_, declarations, data, letter) => {
  expect(await replayed(dump(declarations, data))).toMatchObject({
    frames: [{ text: `${letter}   ` }],
    violations: [],
  });
});

test("x and z are undriven, and a short value extends them", async () => {
  const { violations } = await replayed(dump("$var wire 7 d D $end", "bz00x0 d"));
  expect(violations).toMatchObject([
    { message: expect.stringContaining("D1, D4, D5, D6 undriven") },
  ]);
});

testWith("iverilog")("it reads what Icarus Verilog writes", async () => {
  const dir = scratch({
    "bench.v": `\`timescale 1ns/1ps
    module bench;
      reg [7:0] data; reg [1:0] addr; reg wr_n = 1; integer at;
      reg [31:0] text = "Hey!";
      initial begin
        $dumpfile("bench.vcd"); $dumpvars;
        for (at = 0; at < 4; at = at + 1) begin
          #100 addr = at; data = text >> 8 * at;
          #100 wr_n = 0;
          #(at == 2 ? 74.5 : 75) wr_n = 1;
        end
      end
    endmodule`,
  });
  dir.run("iverilog", ["bench.v"]);
  dir.run("vvp", ["a.out"]);
  expect(await replayed(dir.bytes("bench.vcd"))).toMatchObject({
    frames: [{ text: "Hey!" }],
    violations: [{ rule: "tW", count: 1, measuredNs: 74.5 }],
  });
});

test.each([
  ["in a word", Buffer.from(LONG.slice(0, LONG.indexOf("#180000000") + 4))],
  ["after gzip", gzipSync(LONG).subarray(0, 1200)],
])("a capture cut %s gives what it holds, with a notice", async (_, bytes) => {
  const report = await replayed(bytes);
  expect(texts(report).slice(0, 10)).toEqual(range(10).map((at) => `n${100 + at}`));
  expect(report.notices).toContain("the capture is cut short: this is what it holds");
});

test("a margin finer than sigrok's stated sample period is not measurable", async () => {
  const merged = VCD.replace("#3000\n", "");
  const stated = `$comment\n Acquisition with 10/16 channels at 1 MHz\n$end\n${merged}`;
  expect((await replayed(merged)).violations).toMatchObject([{ rule: "tAH" }, { rule: "tDH" }]);
  expect(await replayed(stated)).toMatchObject({
    violations: [],
    notMeasurable: [{ rule: "tAH" }, { rule: "tDH" }],
  });
});

test.each([
  ["#2000\n", "#20\n", 'stdin:26: "#20": time runs backwards'],
  ["#2000\n", "#2k\n", 'stdin:26: "#2k" is not a time'],
  ["#1000\n0J", "#1000\n0Z", 'stdin:25: "Z": no $var declares'],
  ["1ns", "1 year", 'stdin:1: "1 year" is not a timescale'],
  [/\$enddefinitions.*/s, "", "ends before $enddefinitions"],
])("%j as %j is refused", async (from, to, message) => {
  await expect(replayed(VCD.replace(from, to))).rejects.toThrow(message);
});

test("a faulty declaration is quoted as it is written", async () => {
  const { message } = await replayed(VCD.replace("$timescale 1ns", "$TIMESCALE   3 Parsec")).catch(
    (error) => error,
  );
  expect(message).toMatch(/"3 Parsec" is not a timescale.*\n {2}\| \$TIMESCALE {3}3 Parsec$/);
});

test.each([
  ["\u00a0", "utf8"],
  ["\u00a0", "latin1"],
  ["\u202f", "utf8"],
])("spaces may be %j in %s", async (space, encoding) => {
  const vcd = vcdOf(printing("Hey!"))
    .replace("1ns", "10 ns")
    .replace(/\n(?=[01])/g, " ");
  for (const text of [vcd.replaceAll(" ", space), vcd.replace(" ", space)]) {
    const { frames } = await replayed(Buffer.from(text, encoding), {}, 7);
    expect(frames).toMatchObject([{ timeNs: 100_000, text: "Hey!" }]);
  }
});

test("a timescale may be in Latin-1", async () => {
  const vcd = Buffer.from(vcdOf(printing("Hey!")).replace("1ns", "1 µs"), "latin1");
  expect((await replayed(vcd)).frames.at(-1)).toMatchObject({ timeNs: 1e7, text: "Hey!" });
});
