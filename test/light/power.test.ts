import { mockup, power } from "hdlx";
import { expect, test } from "vitest";

const powerOf = (text, options) => power(mockup(text, options).driver.frame(), options);
const currents = ({ typicalMa, max25Ma, maxMa }) => [typicalMa, max25Ma, maxMa];
const colours = (size) => [..."OAYG"].map((letter) => `HDL${letter}-${size}`);
const siemens = (size) => [..."ROG"].map((letter) => `DL${letter}${size}`);

test.each([
  ["HDLS-2416", "####", [125, 146, 180], [105, 124, 154], [1, 4, 4]],
  ["HDLU-2416", "####", [34, 42, 52], [29, 36, 45], [1, 4, 4]],
  ...colours(2416).map((part) => [part, "####", [110, 135, 160], [92, 110, 135], [1, 4, 4]]),
  ...colours(3416).map((part) => [part, "####", [110, 130, 160], [92, 110, 135], [1, 4, 4]]),
  ["HPDL-2416", "%%%%", [85, 115, 170], [125, 165, 232], [1.5, 3.5, 8]],
  ["DL2416T", "%%%%", [85, 115, 130], [120, 165, 185], [1.5, 4, 5]],
  ["DL3416", "%%%%", [85, 115, 130], [120, 150, 170], [1.5, 4, 5]],
  // 80 dots. The datasheet has no typical figure for cursors, and the 2416s borrow all of these.
  ...[...siemens(3416), ...siemens(2416)].map((part) => [
    part,
    "####",
    [135, 165, 190],
    [expect.toSatisfy((mA) => mA > 100 && mA < 140), 140, 170],
    [2.3, 3, 4],
  ]),
])("the %s showing %s, cursors and nothing", (part, text, characters, cursors, blank) => {
  expect(currents(powerOf(text, { part }))).toEqual(characters);
  expect(currents(powerOf(text, { part, cursor: [0, 1, 2, 3] }))).toEqual(cursors);
  expect(currents(powerOf(text, { part, brightness: 0 }))).toEqual(blank);
});

test.each([
  ["HPDL-1414", "%%%%", [70, 90, 130], [1.5, 2.7, 4]],
  // Typically 100 mA at -20 °C and 70 at 65 °C. What the datasheet lacks is the HPDL-1414's.
  ["DL-1414", "%%%%", [expect.closeTo(100 - (30 * 45) / 85, 0), 90, 130], [1.5, 2.7, 4]],
  ...siemens(1414).map((part) => [part, "####", [135, 165, 190], [2.3, 3, 4]]),
])("the %s showing %s, and spaces", (part, text, characters, blank) => {
  expect(currents(powerOf(text, { part }))).toEqual(characters);
  expect(currents(powerOf(" ", { part }))).toEqual(blank);
});

test("dimming by BL scales what the LEDs draw", () => {
  const { typicalMa } = powerOf("####", { part: "DLG3416", brightness: 35 });
  expect(typicalMa).toBeCloseTo(2.3 + 0.35 * (135 - 2.3), 1);
});

test.each([
  [60, 66, 79, 98],
  [40, 45, 53, 66],
  [27, 30, 37, 46],
  [17, 20, 24, 31],
  [10, 12, 15, 20],
  [7, 9, 11, 15],
  [3, 4, 6, 9],
])("four # at %i%% draw %i, %i and %i mA", (brightness, ...figures) => {
  for (const part of [...colours(2416), ...colours(3416)]) {
    expect(currents(powerOf("####", { part, brightness }))).toEqual(figures);
  }
});

const peaks = ({ peakMa, peakMaxMa }) => [peakMa, peakMaxMa];
const peaksFrom = (...averages) => averages.map((mA) => expect.closeTo((mA * 28) / 15, 1));

test.each([100, 60, 40, 27, 17, 10, 7, 3])(
  "at %i%% the peak is 28/15 of the average at full brightness",
  (brightness) => {
    const peaksOf = (options) => peaks(powerOf("####", { brightness, ...options }));
    expect(peaksOf({})).toEqual(peaksFrom(110, 160));
    expect(peaksOf({ part: "HDLG-3416" })).toEqual(peaksFrom(110, 160));
    expect(peaksOf({ part: "HDLS-2416" })).toEqual(peaksFrom(125, 180));
    expect(peaksOf({ cursor: [0, 1, 2, 3] })).toEqual(peaksFrom(92, 135));
  },
);

test.each([undefined, 60, 3])(
  "the HDLU is a dimmed HDLS, so peaks like one at %s",
  (brightness) => {
    const { peakMa, peakMaxMa } = powerOf("####", { part: "HDLU-2416", brightness });
    expect(peakMa).toBeCloseTo((125 * 28) / 15, 0);
    expect(peakMaxMa / ((180 * 28) / 15)).toBeCloseTo(1.01, 2);
  },
);

test("pulses on BL leave the peak too, which on the HPDL is its steady current", () => {
  const pulsed = (text, part) => {
    const frame = mockup(text, { part }).driver.frame();
    return peaks(power({ ...frame, levels: frame.levels.map(() => 0.01) }));
  };
  expect(pulsed("####", "HDLO-2416")).toEqual(peaksFrom(110, 160));
  expect(pulsed("%%%%", "HPDL-2416")).toEqual([85, 170]);
});

test("a dark digit adds no more to the peak than a space", () => {
  expect(peaks(powerOf("####", { brightness: 3, blank: [2, 3] }))).toEqual(
    peaks(powerOf("##", {})),
  );
  expect(peaks(powerOf("####", { brightness: 0 }))).toEqual(peaks(powerOf(" ", {})));
});

test("current follows the lit dots, and modules add up", () => {
  // One module with a quarter of the test's dots, and one with none.
  expect(powerOf("#", { modules: 2 }).typicalMa).toBe(1 + (110 - 1) / 4 + 1);
});

test.each([
  ["HDLS-2416", 4, 12.7],
  ["HDLU-2416", 1.2, 3.1],
  ["HDLO-2416", 1.2, 3.5],
  ["HDLY-2416", 1.2, 3.75],
  ["HDLY-3416", 1.2, 3.7],
  ["HDLG-2416", 1.2, 5.6],
  ["HPDL-2416", 0.5, 1.25],
  ["HPDL-1414", 0.4, 1],
  ["DL-1414", 0, 0.5],
  ["DL2416T", 0.5, 1],
  ["DL3416", 0.5, 1],
])("one * on the %s gives %f to %f mcd", (part, minMcd, typicalMcd) => {
  expect(powerOf("*", { part })).toMatchObject({ minMcd, typicalMcd });
});

test.each([
  ["DLR3416", 60],
  ["DLO3416", 120],
  ["DLG3416", 140],
])("a dot of the %s gives %i µcd", (part, microcandela) => {
  expect(powerOf("####", { part }).typicalMcd).toBeCloseTo((80 * microcandela) / 1000, 2);
});
