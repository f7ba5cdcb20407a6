import { exportFont, getPart, PARTS } from "hdlx";
import { expect, test } from "vitest";
import { buildAvr } from "../support/avr.js";
import { runC, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { FAMILIES } from "./families.js";

const driverOf = (part, options = {}) => exportFont("c-driver", { part, ...options });

/** Uses all that the part has, with 50 ms to look at each step. */
const SHOW = `static void show(void) {
  hdlx_display d;
  hdlx_init(&d, 2, set_pin, delay_ns); look();
  hdlx_print(&d, "Jump 42!"); look();
#ifdef HDLX_HAS_CU
  hdlx_cursor(&d, 6, 1);
#endif
  hdlx_write(&d, 0, HDLX_CHAR_CAPITAL_B); look();
#ifdef HDLX_HAS_BL
  hdlx_blank(&d, 1);
#endif
  look();
  hdlx_clear(&d); look();
  hdlx_print(&d, "OK"); look();
}`;

/** The text, the cursors' columns and whether anything is lit, after each step of SHOW. */
function expectedLooks({ pins, j }) {
  const [first, second] = ["Jump 42!", "Bump 42!"].map((text) => (j ? text.toUpperCase() : text));
  const cursors = pins.includes("CU") ? [6] : [];
  return [
    ["        ", [], true],
    [first, [], true],
    [second, cursors, true],
    [second, cursors, !pins.includes("BL")],
    ["        ", [], true],
    ["OK      ", [], true],
  ];
}

/** Each module has its own `select` pin, on the signals `own`; the other pins are shared. */
function boardOf({ part, pins, enables }, select, signalOf, own) {
  const wire = (pin, signal) => (enables[pin] ?? [pin]).map((name) => [name, signal]);
  const shared = pins.flatMap((pin, at) => (pin === select ? [] : wire(pin, signalOf(at))));
  const modules = own.map((signal) => Object.fromEntries(wire(select, signal)));
  return JSON.stringify({ part, wires: Object.fromEntries(shared), modules });
}

function expectCleanRun(dir, family, args) {
  const strict = ["--board", "board.json", "--strict", "--seed", "7", "--json"];
  const { status, stdout, stderr } = dir.hdlx([...args, ...strict]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ violations: [], notMeasurable: [], hints: [] });
  const looks = [45, 95, 145, 195, 245, 295].map((ms) => {
    const { text, cursors, levels } = report.frames.findLast(({ timeNs }) => timeNs < ms * 1e6);
    return [text, cursors.flatMap((isOn, at) => (isOn ? [at] : [])), levels.some(Boolean)];
  });
  expect(looks).toEqual(expectedLooks(family));
}

/** Prints a VCD in which no time passes but the driver's own waits. */
const hostProgram = (select) => `#include "hdlx.h"
static unsigned long now;
static void set_pin(hdlx_pin pin, uint8_t module, uint8_t level) {
  printf("%d%c\\n", level, pin == HDLX_PIN_${select} ? 'y' + module : 'a' + (int)pin);
}
static void delay_ns(uint32_t ns) { if (ns) printf("#%lu\\n", now += ns); }
static void look(void) { delay_ns(50000000); }
${SHOW}
int main(void) {
  puts("$timescale 1ns $end $var wire 1 y left $end $var wire 1 z right $end");
  for (int pin = 0; pin < HDLX_DRIVEN_PINS; pin++) printf("$var wire 1 %c s%d $end\\n", 'a' + pin, pin);
  puts("$enddefinitions $end\\n#0");
  show();
}`;

/** The driver's pins go in order on PD0 to PD7, PB0 to PB7 and PC0; the modules' own on PC4 and PC5. */
const avrProgram = (select) => `#define F_CPU 16000000ul
#include <avr/io.h>
#include <util/delay.h>
#include "hdlx.h"
static void set_pin(hdlx_pin pin, uint8_t module, uint8_t level) {
  uint8_t at = pin == HDLX_PIN_${select} ? 20 + module : (uint8_t)pin, bit = 1 << at % 8;
  volatile uint8_t *port = at < 8 ? &PORTD : at < 16 ? &PORTB : &PORTC;
  *port = level ? *port | bit : *port & ~bit;
  port[-1] |= bit; /* Its DDR. */
}
static void delay_ns(uint32_t ns) { for (uint32_t done = 0; done < ns; done += 4000) _delay_us(4); }
static void look(void) { _delay_ms(50); }
${SHOW}
int main(void) { show(); for (;;) {} }
`;

test("every family is tried", () => {
  const tried = FAMILIES.map(({ part }) => getPart(part).family);
  expect(new Set(tried)).toEqual(new Set(PARTS.map(({ family }) => family)));
});

for (const family of FAMILIES) {
  const { part, pins, enables, dims } = family;
  const selects = ["WR", ...Object.keys(enables)];

  for (const select of selects) {
    testWith("gcc")(`${part}: on the host it passes --strict, selecting by ${select}`, async () => {
      const board = boardOf(family, select, (at) => `s${at}`, ["left", "right"]);
      const dir = scratch({ "hdlx.h": await driverOf(part), "board.json": board });
      dir.write("run.vcd", runC(dir, hostProgram(select)));
      expectCleanRun(dir, family, ["replay", "run.vcd"]);
    });
  }

  testWith("avr-gcc")(`${part}: on an AVR it passes --strict`, async () => {
    const select = selects.at(-1);
    const portPin = (at) => `P${"DBC"[at >> 3]}${at % 8}`;
    const dir = scratch({
      "hdlx.h": await driverOf(part),
      "board.json": boardOf(family, select, portPin, ["PC4", "PC5"]),
      "main.c": avrProgram(select),
    });
    buildAvr(dir, ["-std=gnu99", ...STRICT_C, "main.c"]);
    expectCleanRun(dir, family, ["run", "firmware.hex", "--for", "300ms"]);
  });

  test(`${part}: the header has only what the part has`, async () => {
    const header = await driverOf(part);
    const declared = header.match(/typedef enum \{([^}]*)\}/)[1].match(/(?<=HDLX_PIN_)\w+/g);
    expect(declared).toEqual(pins);
    for (const [names, isThere] of [
      ["HDLX_HAS_CE HDLX_TCES_NS HDLX_TCEH_NS", pins.includes("CE")],
      ["HDLX_HAS_CE_HIGH", pins.includes("CE_HIGH")],
      ["HDLX_HAS_CU HDLX_DC hdlx_cursor", pins.includes("CU")],
      ["HDLX_HAS_CLR HDLX_TCLR_NS HDLX_AFTER_CLEAR_NS", pins.includes("CLR")],
      ["HDLX_HAS_BL hdlx_blank", pins.includes("BL")],
      ["HDLX_HAS_BRIGHTNESS HDLX_MB HDLX_EFD hdlx_brightness hdlx_blank_disable", dims],
    ]) {
      const found = names.split(" ").filter((name) => new RegExp(`\\b${name}\\b`).test(header));
      expect(found.join(" ")).toBe(isThere ? names : "");
    }
  });
}

test("the header says which figures are not the part's own", async () => {
  expect(await driverOf("DLG1414")).toContain("times are borrowed from the DLx3416");
  expect(await driverOf("DLR2416")).toMatch(/pins and logic are borrowed.*times are borrowed/s);
  expect(await driverOf("DL-1414")).toContain("typical ones at 65 °C");
  expect(await driverOf("DLG3416")).not.toContain("borrowed");
});

testWith("gcc")("a part's name decides nothing, and stays in its comment", async () => {
  const part = { ...getPart("DL3416"), name: "HPDL-1414 */", caveats: { timing: "a */ b" } };
  const header = await driverOf(part);
  const main = `#include "hdlx.h"\nint main(void) { printf("%d", HDLX_PIN_CE_HIGH); }`;
  expect(runC(scratch({ "hdlx.h": header }), main)).toBe("15");
});

testWith("g++")("a C++ class can give each display its own pins, of any family", async () => {
  const dir = scratch({
    "small.h": await driverOf("DL-1414", { name: "small" }),
    "large.h": await driverOf("DL3416", { name: "large" }),
    "main.cpp": `#include <stdio.h>
    static void count(const void *display, bool isStrobe, int module);
    #define SMALL_PIN_HOOK(display, pin, module, level) count(display, pin == SMALL_PIN_WR && !(level), module)
    #include "small.h"
    #include "large.h"
    struct Counter { small_display display; mutable int writes[2]; };
    static void count(const void *display, bool isStrobe, int module) {
      static_cast<const Counter *>(display)->writes[module] += isStrobe;
    }
    int main() {
      Counter a = {}, b = {};
      small_init(&a.display, 1, nullptr, [](uint32_t) {});
      small_init(&b.display, 2, nullptr, [](uint32_t) {});
      small_write(&b.display, 5, 'A');
      printf("%d %d, %d %d", a.writes[0], a.writes[1], b.writes[0], b.writes[1]);
    }\n`,
  });
  dir.run("g++", ["-std=c++11", ...STRICT_C, "main.cpp", "-o", "main"]);
  expect(dir.run("./main")).toBe("4 0, 4 5");
});
