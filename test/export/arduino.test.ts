import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const WIRES = { D: "D2..D8", A: "D9,D10", WR: "D11" };
const HELLO = "lib/examples/Hello/Hello.ino";
const exportTo = (dir, output, ...flags) => dir.hdlx(["export", "arduino", "-o", output, ...flags]);

test("an example opens with the wiring, by the datasheet's pin numbers", () => {
  const dir = scratch();
  const pins = ["D=PD2..PD7,PB0", "A=9,10", "WR=A0"].flatMap((pin) => ["--pin", pin]);
  expect(exportTo(dir, "lib", ...pins).stderr).toContain("CU and CLR both tied high");
  for (const row of [/A0 +WR +6\n/, /tie low \(GND\) +CE1 +1\n/, /tie high \(VCC\) +BL +18\n/]) {
    expect(dir.text(HELLO)).toMatch(row);
  }
  expect(dir.text(HELLO)).toContain("{HDLX_PIN_D6, 8}");
});

test("takes the pins of a processor that is not emulated", () => {
  const dir = scratch({
    "b.json": JSON.stringify({ mcu: "ESP32", wires: { ...WIRES, WR: "GPIO33" } }),
  });
  expect(exportTo(dir, "lib", "--board", "b.json").stderr).toContain("its pins are not checked");
  expect(dir.text(HELLO)).toContain("{HDLX_PIN_WR, 33}");
});

test("WR on a 74HC595 gets a warning, in the example too", () => {
  const chips = { U1: { type: "74HC595", SER: "A0", SRCLK: "A1", RCLK: "A2" } };
  const dir = scratch({ "b.json": JSON.stringify({ chips, wires: { ...WIRES, WR: "U1.QA" } }) });
  expect(exportTo(dir, "lib", "--board", "b.json").stderr).toContain("OE needs a pin");
  expect(dir.text(HELLO)).toContain("OE needs a pin");
});

test("replaces its own library, and nothing else", () => {
  const dir = scratch({ "other/notes.txt": "mine" });
  exportTo(dir, "lib", "--name", "Panel");
  expect(exportTo(dir, "lib").status).toBe(0);
  expect(dir.list("lib/src")).toEqual(["HDLx.cpp", "HDLx.h", "utility"]);
  dir.write(HELLO, "mine");
  expect(exportTo(dir, "lib").stderr).toContain("has been edited");
  expect(dir.text(HELLO)).toBe("mine");
  expect(exportTo(dir, "other").status).toBe(2);
  expect(dir.list("other")).toEqual(["notes.txt"]);
});

testWith("python3", "diff")("the zip holds the folder, and is the same in any time zone", () => {
  const dir = scratch();
  exportTo(dir, "lib");
  for (const [name, TZ] of [
    ["a.zip", "Asia/Tokyo"],
    ["b.ZIP", "America/Lima"],
  ]) {
    dir.hdlx(["export", "arduino", "-o", name], { env: { TZ } });
  }
  expect(dir.bytes("a.zip").equals(dir.bytes("b.ZIP"))).toBe(true);
  dir.run("python3", ["-m", "zipfile", "-e", "a.zip", "."]);
  expect(dir.run("diff", ["-r", "lib", "HDLx"])).toBe("");
});

test.each([
  ["is a 74HC139", { CE1: "U1.Y0" }, { U1: { type: "74HC139", A: "A0" } }],
  ["is a PCF8574", { WR: "U1.P0" }, { U1: { type: "PCF8574", SCL: "A5", SDA: "A4" } }],
  ["D0 and WR share a pin", { WR: "PD2" }],
  ["also reaches module 1", { WR: "D11,D11" }],
  ["CE1 is tied to VCC", { CE1: 1 }],
  ["not a pin that a sketch can name", { WR: "PB6" }],
])("refuses a board, and writes nothing: %s", (cause, wires, chips) => {
  const dir = scratch({ "b.json": JSON.stringify({ wires: { ...WIRES, ...wires }, chips }) });
  const { status, stderr } = exportTo(dir, "lib", "--board", "b.json");
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect(dir.list()).toEqual(["b.json"]);
});
