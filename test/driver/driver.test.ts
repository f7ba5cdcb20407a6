import { Driver, getPart, mockup, PARTS } from "hdlx";
import { expect, test } from "vitest";

const WITH_CURSORS = PARTS.filter(({ pins }) => pins.includes("CUE")).map(({ name }) => name);

test.each(WITH_CURSORS)("every call is legal on the %s", (part) => {
  const driver = new Driver({ part, modules: 2 });
  driver.print("JUNK");
  driver.setCursor(1);
  driver.blank();
  driver.clear();
  driver.print("HELLO", { align: "right" });
  driver.setBrightness(40);
  driver.setCursor([7]);
  const { text, cursors, levels } = driver.frame();
  expect([text, cursors.indexOf(true), levels[0]]).toEqual([
    "   HELLO",
    7,
    part === "HPDL-2416" ? 1 : 0.4,
  ]);
  expect(driver.violations()).toEqual([]);
});

test("brightness keeps the cursors and the dark digits", () => {
  const driver = new Driver();
  driver.setCursor(0);
  driver.blank([2]);
  expect(driver.setBrightness(55)).toBe(60);
  expect(driver.frame().levels).toEqual([0.3, 0.6, 0, 0.6]);
});

test("a mockup takes the modules and rows that its text needs", () => {
  const { driver, notices } = mockup("Olá\nmundo", { align: "center", brightness: 45 });
  expect(driver.frame()).toMatchObject({ text: "  Ola    mundo  ", rows: 2 });
  expect(notices).toEqual([expect.stringContaining('"á"'), expect.stringContaining("using 40%")]);
});

test("text that does not fit is refused, not cut", () => {
  expect(() => new Driver().print("Hello")).toThrow("Use 2 modules");
  expect(() => new Driver().print("a\nb")).toThrow("2 lines");
  expect(() => new Driver().setCursor(4)).toThrow("from 0 to 3");
});

test.each(["hdlg-2416", "HDLG2416", "HDLG-2416-FG000", " hdlg 2416 "])("%s is a part", (name) => {
  expect(getPart(name).name).toBe("HDLG-2416");
});

test.each([
  ["HDLO-2416", [1, 0.5, 1, 1], [false, true, false, false]],
  ["HPDL-2416", [1, 1, 1, 1], [false, true, false, false]],
])("on the %s, settings do not come back after a pulse on CLR", (part, levels, cursors) => {
  const driver = new Driver({ part });
  driver.setBrightness(10);
  driver.setCursor(3);
  driver.pulseClear();
  driver.setCursor(1);
  expect(driver.frame()).toMatchObject({ levels, cursors });
});

test("an HPDL's cursor outlives a pulse on CLR, and the settings after it", () => {
  const driver = new Driver({ part: "HPDL-2416" });
  driver.setCursor(3);
  driver.pulseClear();
  driver.blank(false);
  expect(driver.frame().cursors).toEqual([false, false, false, true]);
});

test("settings keep what was written to one module as a bus", () => {
  const driver = new Driver({ modules: 2 });
  driver.poke(8, 0b010 << 3);
  driver.setCursor(0);
  expect(driver.frame().levels).toEqual([0.5, 1, 1, 1, 0.4, 0.4, 0.4, 0.4]);
});

test("a setting replaces random attributes", () => {
  const driver = new Driver({ modules: 4, seed: 3 });
  driver.setBrightness(60);
  expect(driver.frame().levels).toEqual(Array(16).fill(0.6));
});

test.each([
  ["the panel", true],
  ["single digits", [1, 2]],
])("blank(false) lights %s again", (_, which) => {
  const driver = new Driver();
  driver.blank(which);
  driver.blank(false);
  expect(driver.frame().levels).toEqual([1, 1, 1, 1]);
});

test("blanking the panel darkens the digits that an earlier list left lit", () => {
  const driver = new Driver();
  driver.blank([1]);
  driver.blank();
  expect(driver.frame().levels).toEqual([0, 0, 0, 0]);
});

test.each(["HDLO-2416", "DLG3416"])("clear undoes dimming on the %s", (part) => {
  const driver = new Driver({ part });
  driver.setBrightness(40);
  driver.clear();
  expect(driver.frame().levels).toEqual([1, 1, 1, 1]);
});
