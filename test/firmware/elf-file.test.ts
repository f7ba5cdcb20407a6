import { parseBoard } from "hdlx";
import { runFirmware } from "hdlx/node";
import { expect } from "vitest";
import { elfToHex } from "../../src/firmware/elf-file.js";
import { parseHex } from "../../src/firmware/hex-file.js";
import { buildAvr } from "../support/avr.js";
import { readProjectFile, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("avr-gcc");
const board = parseBoard(readProjectFile("examples/avr/board.json"));
const run = (source) => runFirmware(source, { board, durationNs: 1e6 });

const MAIN = `#include <avr/eeprom.h>
#include <avr/io.h>
FUSES = { .low = 0xff };
uint8_t EEMEM stored = 'E';
volatile char initialised = 'D';
void put(char digit, char code) { PORTC = 12 | digit; PORTD = code; PORTB = 2; PORTB = 3; }
int main(void) {
  PORTB = 3; PORTC = 12; DDRB = DDRC = DDRD = 0xff;
  put(1, eeprom_read_byte(&stored)); put(0, initialised);
  for (;;);
}`;

function built(mcu) {
  const dir = scratch({ "main.c": MAIN });
  buildAvr(dir, ["-g", "main.c"], mcu);
  return dir;
}

test("an ELF file holds what avr-objcopy finds in it", () => {
  const dir = built();
  expect(parseHex("a", elfToHex("a", dir.bytes("firmware.elf")))).toEqual(
    parseHex("a", dir.bytes("firmware.hex")),
  );
});

test("it runs with its variables and EEPROM, under any name or as bytes", async () => {
  const dir = built();
  const elf = dir.bytes("firmware.elf");
  for (const source of [elf, dir.write("a.hex", elf), dir.write("a.out", elf)]) {
    expect((await run(source)).frames.at(-1).text).toBe("  ED    ");
  }
});

test("debug information may be larger than any HEX file", async () => {
  const dir = built();
  dir.write("padding", new Uint8Array(3e6));
  dir.run("avr-objcopy", ["--add-section", ".debug_more=padding", "firmware.elf"]);
  expect((await run(dir.path("firmware.elf"))).frames.at(-1).text).toBe("  ED    ");
});

test("a file that is cut anywhere is refused", async () => {
  const elf = built().bytes("firmware.elf");
  for (const length of [4, 51, 60, 300, elf.length - 1]) {
    await expect(run(elf.subarray(0, length))).rejects.toThrow("the ELF file is cut short");
  }
});

test("so are an object file, and a program for another AVR", async () => {
  const dir = built("atmega644p");
  await expect(run(dir.path("firmware.elf"))).rejects.toThrow("built for another AVR");
  dir.run("avr-gcc", ["-mmcu=atmega328p", "-c", "main.c"]);
  await expect(run(dir.path("main.o"))).rejects.toThrow("main.o: an object file");
});

test("another architecture is named", async () => {
  const elf = built().bytes("firmware.elf");
  elf.writeUInt16LE(40, 18);
  await expect(run(elf)).rejects.toThrow("an ELF file for ARM, not for an AVR");
});
