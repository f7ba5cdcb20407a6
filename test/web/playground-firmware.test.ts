// The Capture tab, with firmware.
import fs from "node:fs";
import { expect, test as plainTest } from "vitest";
import { RecentFrames } from "../../src/web/playground/held-frames.js";
import { buildAvr, programOf, TINY_HEX } from "../support/avr.js";
import { button, spoken, useBrowser } from "../support/browser.js";
import { printing, vcdOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("chromium", "avr-gcc");
const open = useBrowser();
const eventually = (read) => expect.poll(read, { timeout: 40_000 });
const status = (page) => page.locator(".status:visible").innerText();
const seconds = async (page) => Number(/[\d.]+/.exec(await page.getByRole("timer").innerText()));
const serial = (page) => page.getByLabel("Serial output").textContent();

const WIRING = "D=PB0..PB5,PC2 A=PC0,PC1 WR=PC3";
const BOARD = '{ "wires": { "D": "PB0..PB5,PC2", "A": "PC0,PC1", "WR": "PC3" } }';
const DRIVER = `
void put(char digit, char code) {
  PORTB = code & 63; PORTC = 8 | (code >> 6 << 2) | (3 - digit);
  wait(4); PORTC &= ~8; wait(4); PORTC |= 8; wait(4);
}
void print(const char *text) { for (char digit = 0; digit < 4; digit++) put(digit, text[digit]); }
void start(void) { PORTC = 8; DDRC = 15; DDRB = 63; }
void send(const char *text) { while (*text) { while (!(UCSR0A & 1 << UDRE0)); UDR0 = *text++; } }`;
const program = (main, mcu?) => programOf(`start(); ${main}`, DRIVER, mcu);
const ticking = () =>
  program('for (;;) { print("TICK"); _delay_ms(400); print("TOCK"); _delay_ms(400); }');
/** Shows what is typed and echoes it, and shows DOWN or UP as D2 moves. */
const terminal = () =>
  program(`
    PORTD = 4; UBRR0 = 103; UCSR0B = 1 << RXEN0 | 1 << TXEN0;
    print("IDLE"); send("<b>21°\\a\\r\\n");
    for (char next = 0, level = 4;;) {
      if (UCSR0A & 1 << RXC0) { char code = UDR0; UDR0 = code; if (code != 10) put(next++ & 3, code); }
      if ((PIND & 4) != level) print((level ^= 4) ? "UP  " : "DOWN");
    }`);

async function playground(view = "Capture", options = {}) {
  const dir = scratch();
  dir.hdlx(["playground", "-o", "page.html"]);
  const page = await open(dir.path("page.html"), options);
  await page.getByRole("tab", { name: view }).click();
  return page;
}

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of files)
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}

async function wire(page, text) {
  await page.getByLabel("Wiring or board file").fill(text);
  await page.getByLabel("Wiring or board file").press("Enter");
}

test("a HEX that is dropped on another tab runs live; Stop reports, and Restart runs again", async () => {
  const page = await playground("Mockup");
  await drop(page, { "clock.hex": ticking(), "clock.ino": "", "board.json": BOARD });
  for (const text of ["TICK", "TOCK", "TICK"]) await eventually(() => spoken(page)).toBe(text);
  await button(page, "Stop").click();
  await eventually(() => status(page)).toMatch(/^clock.hex: \d+ frames$/);
  expect(await page.locator(".findings").innerText()).toMatch(/^No violations in [\d.]+ m?s\.$/);
  await page.getByRole("slider").press("Home");
  expect(await spoken(page)).toBe("TICK");
  await button(page, "Restart").click();
  await eventually(() => status(page)).toBe("Running clock.hex");
  await eventually(() => spoken(page)).toBe("TOCK");
  expect(await page.getByRole("slider").count()).toBe(0);
});

test("with no wiring it lists the pins; each change of wiring, or of file, starts afresh", async () => {
  const page = await playground();
  await drop(page, { "clock.hex": ticking() });
  await eventually(() => status(page)).toMatch("clock.hex needs its wiring. Type it below");
  await eventually(() => page.locator(".survey").innerText()).toMatch(
    /WR=A3\n.*\nA3\s+high\s+52\s/s,
  );
  await wire(page, WIRING);
  await eventually(() => spoken(page)).toBe("TOCK");
  await wire(page, '--pin D=D8..D13,A2 --pin "a = A1,A0" \\\n --pin wr=A3');
  await eventually(() => spoken(page)).toBe("TCOK");
  await drop(page, { "board.json": BOARD });
  await eventually(() => spoken(page)).toBe("TICK");
  await wire(page, "");
  await page.getByLabel("Wiring or board file").blur();
  await drop(page, { "bus.vcd": vcdOf(printing("SIX")) });
  await eventually(() => status(page)).toMatch("bus.vcd: 1 frame");
  expect([await spoken(page), await button(page, "Stop").count()]).toEqual(["SIX", 0]);
});

test("a violation shows while it runs, and in the report, on a phone too", async () => {
  const page = await playground("Capture", { viewport: { width: 360, height: 740 } });
  await wire(page, WIRING);
  // Two OUTs in a row hold WR low for one cycle, 62.5 ns.
  const short = 'asm volatile("out 8, %0\\n out 8, %1" :: "r"((char)4), "r"((char)12))';
  await drop(page, { "a.hex": program(`print("FAST"); for (;;) { _delay_ms(100); ${short}; }`) });
  await eventually(() => page.locator(".violations").innerText()).toMatch(
    "tW: The write lasted 62.5 ns",
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await button(page, "Stop").click();
  await page.getByRole("button", { name: /^tW at/ }).click();
});

test("serial goes both ways, and a pin with a pull-up gets a button", async () => {
  const page = await playground();
  await drop(page, { "a.hex": terminal(), "board.json": BOARD });
  await eventually(() => serial(page)).toBe("<b>21°\\x07\n");
  await page.getByLabel("Serial input").fill("HEY");
  await page.getByLabel("Serial input").press("Enter");
  await eventually(() => spoken(page)).toBe("HEYE");
  await eventually(() => serial(page)).toMatch(/\nHEY\n$/);

  expect(await page.getByRole("button", { name: /^Press/ }).allInnerTexts()).toEqual(["D2"]);
  await button(page, "Press D2").hover();
  await page.mouse.down();
  await eventually(() => spoken(page)).toBe("DOWN");
  await page.mouse.up();
  await eventually(() => spoken(page)).toBe("UP");

  await button(page, "Restart").click();
  await eventually(() => spoken(page)).toBe("IDLE");
  await eventually(() => serial(page)).toBe("<b>21°\\x07\n");
  await button(page, "Press D2").press("Enter");
  await eventually(() => spoken(page)).toBe("UP");
});

test("a hidden page pauses the run", async () => {
  const page = await playground();
  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await setHidden(true);
  await drop(page, { "a.hex": ticking(), "board.json": BOARD });
  await eventually(() => status(page)).toBe("Running a.hex");
  await page.waitForTimeout(1000);
  expect(await seconds(page)).toBe(0);
  await setHidden(false);
  await eventually(() => spoken(page)).toBe("TOCK");
});

test("it says when the machine cannot keep up", async () => {
  const page = await playground();
  // The page's clock is made to run a hundred times too fast for any machine.
  await page.evaluate(() => {
    const now = performance.now.bind(performance);
    performance.now = () => 100 * now();
  });
  await drop(page, { "a.hex": ticking(), "board.json": BOARD });
  await eventually(() => page.locator(".slow").textContent()).toMatch("cannot keep up");
});

test("an ELF runs on the AVR that it was built for, unless another is chosen", async () => {
  const dir = scratch({
    "main.c": `#include <avr/io.h>\n#define wait __builtin_avr_delay_cycles\n${DRIVER}
      int main(void) { start(); print("MEGA"); for (;;); }`,
  });
  buildAvr(dir, ["-std=gnu99", "main.c"], "atmega2560");
  const page = await playground();
  await drop(page, { "a.out": dir.bytes("firmware.elf"), "board.json": BOARD });
  await eventually(() => spoken(page)).toBe("MEGA");
  await page.getByRole("heading", { name: "a.out on the ATmega2560" }).waitFor();
  await page.getByLabel("AVR, for firmware").selectOption("ATmega168");
  await eventually(() => status(page)).toBe(
    "a.out: built for the ATmega2560, not the ATmega168. Choose that AVR below",
  );
  expect(await button(page, "Stop").count()).toBe(0);
});

testWith("chromium")("bad files and bad wiring are told what to do", async () => {
  const page = await playground();
  for (const [name, content, message] of [
    ["a.hex", TINY_HEX.replace("0FEF", "0FEE"), "a.hex:1: bad checksum. Build or copy"],
    ["b.hex", "", "b.hex: no end-of-file record"],
    ["c.hex", "<html>", "c.hex:1: not an Intel HEX record"],
    ["a.elf", "\x7fELF", "a.elf: the ELF file is cut short"],
    ["Clock.INO", "void loop() {}", "Export Compiled Binary"],
    ["main.py", "import machine", "does not run MicroPython. Use hdlx run"],
  ]) {
    await drop(page, { [name]: content });
    await eventually(() => status(page)).toMatch(message);
  }
  await drop(page, { "a.hex": TINY_HEX });
  for (const [wiring, message] of [
    ["D=D2..D8 WR=D11", "the wiring: nothing drives A0, A1"],
    ["D=D2..D8, A=D9,D44; WR=D11", 'the wiring, at A1: "D44" is not a pin of the ATmega328P'],
    ["D=D2..D8 D11=WR", "write WR=D11"],
    ["WR=D11 WR=D12", "WR is given twice"],
    ["WR=D11 --part DL-1414", 'at "--part DL-1414": Write it as WR=D11'],
    ["hello", 'at "hello": Write it as WR=D11'],
  ]) {
    await wire(page, wiring);
    await eventually(() => status(page)).toMatch(message);
  }
  await drop(page, { "board.json": '{\n"mcu": "ESP32" }' });
  await eventually(() => status(page)).toMatch('the board:2: mcu: "ESP32" is not emulated');
  await drop(page, { "board.json": fs.readFileSync("examples/avr/board.json") });
  await eventually(() => status(page)).toBe("Running a.hex");
});

plainTest("a long run keeps only its latest frames, and counts the rest", () => {
  const recent = new RecentFrames();
  const codes = Array(8).fill(0);
  for (let timeNs = 0; timeNs < 350_000; timeNs++) recent.add({ timeNs, codes });
  expect(recent.frames.length).toBeLessThanOrEqual(100_000);
  expect([recent.frames[0].timeNs, recent.frames.at(-1).timeNs]).toEqual([recent.dropped, 349_999]);
});

test("wiring that is left from another file is pointed to", async () => {
  const page = await playground();
  await drop(page, { "board.json": BOARD, "bus.vcd": vcdOf(printing("SIX")) });
  await eventually(() => status(page)).toContain("was for another file, clear it");
  expect(await status(page)).not.toContain("--board");
});
