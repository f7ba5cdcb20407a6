import fc from "fast-check";
import { HdlxError } from "hdlx";
import {
  attributes,
  checkDisplay,
  checkDriver,
  emulatorAdapter,
  faultyTimings,
  legalTimings,
  operations,
  propertyChecker,
  ReferenceModel,
  shortClears,
  stepsOf,
  texts,
} from "hdlx/testing";
import { expect, test } from "vitest";

const PART = "HDLO-2416";
const WRITE = { kind: "character", address: 0, data: 0x41 };
const createDisplay = () => emulatorAdapter();
const createDriver = () => ({ print() {} });
const forAll = propertyChecker(createDisplay, { runs: 1 });
const onDisplay = (body) => () => forAll(fc.nat(), body);

test.each([
  ["create must be a function", () => checkDisplay(emulatorAdapter())],
  ["create must be a function", () => checkDriver(createDriver())],
  ["create must be a function", () => propertyChecker()],
  ["what create returns must", () => checkDisplay(() => ({ step() {} }))],
  ["what create returns must", () => checkDriver(async () => createDriver())],
  ["what create returns must", () => propertyChecker(() => {})(fc.nat(), () => {})],
  ["the options must", () => checkDisplay(createDisplay, "HPDL-2416")],
  ["the options must", () => checkDriver(createDriver, null)],
  ["the options must", () => texts("HPDL-2416")],
  ["the seed must", () => checkDisplay(createDisplay, { seed: Number.NaN })],
  ["the number of runs must", () => checkDriver(createDriver, { runs: "many" })],
  ["the number of runs must", () => checkDriver(createDriver, { runs: 0 })],
  ["the number of runs must", () => checkDisplay(createDisplay, { runs: -1 })],
  ["the number of runs must", () => propertyChecker(createDisplay, { runs: 0.5 })],
  ["the driver's print must", () => checkDriver(() => ({}))],
  ["the driver's clear must", () => checkDriver(() => ({ print() {}, clear: true }))],
  ["the number of modules must", () => checkDriver(createDriver, { modules: -1 })],
  ["characters must", () => checkDriver(createDriver, { characters: "ASCII" })],
  ["the length must", () => texts({ length: 1.5 })],
  ["the fixed attributes must", () => attributes(3)],
  ["a brightness code must", () => attributes({ brightnessCode: 8 })],
  ["the part must", () => legalTimings({ part: PART })],
  ["the part must", () => faultyTimings(2416)],
  ["the part must", () => emulatorAdapter({ part: PART })],
  ["the part must", () => new ReferenceModel(null)],
  ["the pins must", () => emulatorAdapter().step(0, 0x7f)],
  ["the operation must", () => stepsOf([WRITE], PART)],
  ["the operation's kind must", () => new ReferenceModel().apply({ kind: "write" })],
  ["the level of BL must", () => new ReferenceModel().apply({ kind: "BL" })],
  ["the data must", () => stepsOf({ ...WRITE, data: "A" }, PART)],
  ["against must", () => stepsOf({ ...WRITE, against: "WR" }, PART)],
  ["the step before must", () => stepsOf(WRITE, PART, 1000)],
  ["the timing's addressLeadNs must", () => stepsOf(WRITE, PART, undefined, { pulseNs: 75 })],
  ["the arbitrary must", () => forAll(texts, () => {})],
  ["the arbitrary must", () => forAll([], () => {})],
  ["the property's body returned a promise", onDisplay(async (display) => display.write(4, 0))],
  ["the waveform's steps must", () => stepsOf({ kind: "waveform" }, PART)],
  ["the time to wait must", () => stepsOf({ kind: "waveform", steps: [{ WR: 0 }] }, PART)],
  ["what is expected must", onDisplay((display) => display.expect({ text: "ABCD" }))],
  ["what is expected must", onDisplay((display) => display.expect({ codes: [] }))],
  ["the property's body must", () => forAll(texts())],
  ["the operations must", onDisplay((display) => display.run(WRITE))],
  ["the address must", onDisplay((display) => display.write(4, 0x41))],
  ["the attributes must", onDisplay((display) => display.writeAllAttributes(0x40))],
  ["the pin must", onDisplay((display) => display.set("bl", 0))],
  ["what is expected must", onDisplay((display) => display.expect("ABCD"))],
])("misuse %#: %s", (message, call) => {
  expect(call).toThrow(HdlxError);
  expect(call).toThrow(message);
});

const on1414 = (body, cases = [0]) =>
  propertyChecker(() => emulatorAdapter("DL-1414"), { part: "DL-1414" })(cases, body);

test.each([
  ["DL-1414 has no CLR pin", () => on1414((display) => display.clear())],
  ["DL-1414 has no BL pin", () => on1414((display) => display.set("BL", 0))],
  ["DL-1414 has no CU pin", () => on1414((display) => display.writeAttributes(0, {}))],
  ["DL-1414 has no ", () => on1414((display, history) => display.run(history), operations())],
  ["DL-1414 has no CUE pin", () => new ReferenceModel("DL-1414").apply({ kind: "CUE", level: 1 })],
  ["DL-1414 has no CE1 pin", () => stepsOf({ ...WRITE, against: "CE1" }, "DL-1414")],
  ["DL-1414 has no CLR pin", () => shortClears("DL-1414")],
  ["HDLO-2416 has no CE3 pin", () => stepsOf({ ...WRITE, against: "CE3" }, PART)],
  [
    "HDLO-2416 has no CE4 pin",
    () => stepsOf({ kind: "waveform", steps: [[0, { CE4: 0 }]], effect: [] }, PART),
  ],
])("a pin that the part lacks %#: the %s", (message, call) => {
  expect(call).toThrow(HdlxError);
  expect(call).toThrow(message);
});

test("a property that returns false fails, as in fast-check", () => {
  expect(onDisplay((display) => display.read().codes[0] === 0x41)).toThrow("returned false");
});

test("a list with one wrong operation is not begun", () => {
  forAll(fc.nat(), (display) => {
    expect(() => display.run([WRITE, { ...WRITE, address: 4 }])).toThrow("the address");
    expect(display.read().codes).toEqual([0x20, 0x20, 0x20, 0x20]);
  });
});

test("any seed that fast-check takes will do", () => {
  for (const seed of [-1, 1.7e12]) {
    expect(checkDisplay(createDisplay, { seed, runs: 1 })).toHaveLength(18);
  }
});
