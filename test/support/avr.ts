import fs from "node:fs";
import path from "node:path";
import { scratch } from "./scratch.js";
import { tool } from "./tools.js";

/** Links `firmware.elf` and `firmware.hex`. */
export function buildAvr(dir, args, mcu = "atmega328p") {
  dir.run("avr-gcc", [`-mmcu=${mcu}`, "-Os", "-I.", ...args, "-o", "firmware.elf"]);
  dir.run("avr-objcopy", ["-O", "ihex", "firmware.elf", "firmware.hex"]);
}

const CORE_FOLDERS = [
  "cores/arduino",
  ...["SPI/src", "EEPROM/src", "Wire/src", "Wire/src/utility"].map((name) => `libraries/${name}`),
];
const variantOf = (mcu) => `variants/${mcu === "atmega2560" ? "mega" : "standard"}`;
const coreFolders = (mcu) =>
  [...CORE_FOLDERS, variantOf(mcu)].map((name) => path.join(tool("arduino-core"), name));

const sketchFlags = (mcu) => [
  ..."-DF_CPU=16000000L -DARDUINO=10807 -DDECIMAL_DIG=__DECIMAL_DIG__ -w -std=gnu++11".split(" "),
  ..."-fno-exceptions -fno-threadsafe-statics -ffunction-sections -fdata-sections".split(" "),
  ...coreFolders(mcu).map((folder) => `-I${folder}`),
];

const coreArchives = new Map();

/** The core takes far longer to compile than a sketch, so each test file does that once. */
function arduinoCore(mcu) {
  if (coreArchives.has(mcu)) return coreArchives.get(mcu);
  const dir = scratch();
  const sources = coreFolders(mcu).flatMap((folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => /\.(?:c|cpp|S)$/.test(name))
      .map((name) => path.join(folder, name)),
  );
  for (const source of sources) {
    dir.run("avr-gcc", [
      `-mmcu=${mcu}`,
      "-Os",
      ...sketchFlags(mcu),
      "-c",
      source,
      "-o",
      `${path.basename(source)}.o`,
    ]);
  }
  dir.run("avr-ar", ["rcs", "core.a", ...dir.list()]);
  coreArchives.set(mcu, dir.bytes("core.a"));
  return coreArchives.get(mcu);
}

/** Builds a sketch for the processor's usual board, as the Arduino IDE would. */
export function buildSketch(dir, sketch, mcu = "atmega328p") {
  dir.write("core.a", arduinoCore(mcu));
  dir.write("sketch.cpp", `#include <Arduino.h>\n${sketch}`);
  buildAvr(dir, [...sketchFlags(mcu), "-Wl,--gc-sections", "sketch.cpp", "core.a"], mcu);
}

/** One Intel HEX record. */
export function hexRecord(type, address, data) {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  const checksum = -bytes.reduce((sum, byte) => sum + byte) & 0xff;
  return `:${Buffer.from([...bytes, checksum])
    .toString("hex")
    .toUpperCase()}\n`;
}

/** Assembled by hand for the board in examples/avr: shows `A` at address 0 of the left module. */
export const TINY_HEX = [
  // ldi r16, 0xff; out PORTB, r16; out DDRB, r16; out DDRC, r16; out DDRD, r16
  hexRecord(0, 0, [0x0f, 0xef, 0x05, 0xb9, 0x04, 0xb9, 0x07, 0xb9, 0x0a, 0xb9]),
  // ldi r16, 0x0c; out PORTC, r16; ldi r16, 'A'; out PORTD, r16
  hexRecord(0, 10, [0x0c, 0xe0, 0x08, 0xb9, 0x01, 0xe4, 0x0b, 0xb9]),
  // cbi PORTB, 0; sbi PORTB, 0; rjmp .-2
  hexRecord(0, 18, [0x28, 0x98, 0x28, 0x9a, 0xff, 0xcf]),
  hexRecord(1, 0, []),
].join("");

const PRELUDE = `#define F_CPU 16000000ul
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>
#define wait __builtin_avr_delay_cycles
`;

/** The HEX file of a C program that runs `main` and then idles. */
export function programOf(main, before = "", mcu = "atmega328p") {
  const dir = scratch({ "main.c": `${PRELUDE}${before}\nint main(void) { ${main}; for (;;); }` });
  buildAvr(dir, ["-std=gnu99", "main.c"], mcu);
  return dir.bytes("firmware.hex");
}

/** The HEX file of a sketch. */
export function sketchOf(sketch, mcu) {
  const dir = scratch();
  buildSketch(dir, sketch, mcu);
  return dir.bytes("firmware.hex");
}
