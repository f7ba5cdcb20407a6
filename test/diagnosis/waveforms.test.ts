import fc from "fast-check";
import { getPart, PARTS, waveformOf, waveformToSvg, waveformToText } from "hdlx";
import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { bits, MS } from "../support/pins.js";

/** After some legal text, so that nothing counts as start-up. */
const LATE = 200 * MS;

function idleOf(part) {
  const { pins, activeHighEnables = [] } = getPart(part);
  const levels = { CU: 1, WR: 1, CLR: 1, BL: 1, CUE: 0, CE1: 0, CE2: 0, CE3: 0, CE4: 0 };
  for (const pin of activeHighEnables) levels[pin] = 1;
  return Object.fromEntries(Object.entries(levels).filter(([pin]) => pins.includes(pin)));
}

function eventsOf(part, late) {
  const after = late.map(([ns, changes]) => [LATE + ns, changes]);
  return [[0, idleOf(part)], ...printing("TEXT", { startNs: 1000 }), ...after];
}

const reportOn = (late, part = "HDLO-2416", options = {}) =>
  replayed(vcdOf([...eventsOf(part, late), [2 * LATE, {}]]), { part, ...options });

async function waveformFor(rule, late, part) {
  const report = await reportOn(late, part);
  return waveformOf(
    report,
    report.violations.find((violation) => violation.rule === rule),
  );
}

const pulse = (pin, atNs, lengthNs) => [
  [atNs, { [pin]: 0 }],
  [atNs + lengthNs, { [pin]: 1 }],
];
const span = (fromNs, toNs) => ({ fromNs: LATE + fromNs, toNs: LATE + toNs });
const WRITE = pulse("WR", 1000, 200);
const inOrder = (...events) => events.sort(([a], [b]) => a - b);

// The limits are the HDLx-2416 datasheet's.
test.each([
  ["tW", pulse("WR", 1000, 60), "WR", span(1000, 1060), span(1000, 1075)],
  ["tAS", [[996, { A0: 1 }], ...WRITE], "A WR", span(996, 1000), span(990, 1000)],
  ["tAH", [...WRITE, [1230, { CU: 0 }]], "A CU WR", span(1200, 1230), span(1200, 1240)],
  ["tDS", inOrder(...WRITE, [1180, { D0: 1 }]), "D WR", span(1180, 1200), span(1150, 1200)],
  ["tDH", [...WRITE, [1210, { D0: "z" }]], "D WR", span(1200, 1210), span(1200, 1240)],
  [
    "tCES",
    inOrder([0, { CE1: 1 }], ...WRITE, [1050, { CE1: 0 }]),
    "CE1 WR",
    span(1000, 1050),
    span(1000, 1000),
  ],
  ["tCEH", inOrder(...WRITE, [1150, { CE2: 1 }]), "CE2 WR", span(1150, 1200), span(1200, 1200)],
  ["tCLR", pulse("CLR", 0, 4000), "CLR", span(0, 4000), span(0, 10_000)],
  [
    "tCLRD",
    [...pulse("CLR", -20_000, 20_500), ...WRITE],
    "CLR WR",
    span(500, 1000),
    span(500, 1500),
  ],
  ["address-change", inOrder(...WRITE, [1100, { A1: 1 }]), "A WR", null, null],
  ["undriven", [[0, { D3: "z" }], ...WRITE], "D A WR", null, null],
])("%s is drawn on its pins, with both times marked", async (rule, late, names, ...spans) => {
  const { traces, measured, required } = await waveformFor(rule, late);
  expect(traces.map(({ name }) => name).join(" ")).toBe(names);
  expect([measured, required]).toEqual(spans);
});

test("a slow BL is drawn against the longest period", async () => {
  const pulses = [0, 1, 2, 3, 4].flatMap((at) => pulse("BL", at * MS, MS / 2));
  const waveform = await waveformFor("flicker", pulses);
  expect(waveform.measured.toNs - waveform.measured.fromNs).toBe(MS);
  expect(waveformToText(waveform).at(-1)).toMatch(/ at most 100 µs$/);
});

test("a blanked clear marks its longest stretch with BL high", async () => {
  const late = inOrder(...pulse("CLR", 0, 5 * MS), ...pulse("BL", 3 * MS, MS));
  const { measured, required } = await waveformFor("clear-blanked", late, "HPDL-2416");
  expect([measured, required]).toEqual([span(0, 3 * MS), span(0, 4 * MS)]);
});

test("the worst case is drawn, however much comes before and after it", async () => {
  const lengthOf = (at) => (at === 300 ? 20 : 60);
  const pulses = Array.from({ length: 600 }, (_, at) => pulse("WR", 1000 * at, lengthOf(at)));
  const { traces, timeNs } = await waveformFor("tW", pulses.flat());
  expect(timeNs).toBe(LATE + 300_020);
  expect(traces[0].changes.slice(1)).toEqual([
    { timeNs: LATE + 300_000, level: "0" },
    { timeNs: LATE + 300_020, level: "1" },
  ]);
});

test("the other part's violations are drawn too", async () => {
  const report = await reportOn(pulse("WR", 0, 100), "HDLO-2416", { compare: "HPDL-2416" });
  const violation = report.substituteViolations.find(({ rule }) => rule === "tW");
  expect(waveformOf(JSON.parse(JSON.stringify(report)), violation).required).toEqual(span(0, 130));
});

const FAMILIES = PARTS.filter(
  (part, at) => PARTS.findIndex(({ family }) => family === part.family) === at,
);

function levelIn(events, name, timeNs) {
  const past = events.filter(([atNs]) => atNs <= timeNs).map(([, changes]) => changes);
  const levels = Object.assign({}, ...past);
  const pins = name in levels ? [name] : Object.keys(bits(name, name === "D" ? 7 : 2, 0)).reverse();
  return pins.map((pin) => levels[pin]).join("");
}

function bitsOf({ name, isGroup }, level) {
  const width = !isGroup ? 1 : name === "D" ? 7 : 2;
  if (level.includes("z")) return level.padStart(width, "z");
  return Number(level).toString(2).padStart(width, "0");
}

test.each(FAMILIES)("on $name, any violation's drawing is true to the capture", async (part) => {
  const pins = [...Object.keys(idleOf(part.name)), "WR", "WR", "A0", "A1", "D0", "D6"];
  const change = fc.tuple(
    fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: MS })),
    fc.constantFrom(...pins),
    fc.constantFrom(0, 1, 0, 1, "z"),
  );
  let drawn = 0;
  const check = async (changes) => {
    let atNs = 0;
    const late = changes.map(([afterNs, pin, level]) => {
      atNs += afterNs;
      return [atNs, { [pin]: level }];
    });
    const events = eventsOf(part.name, late);
    const report = await reportOn(late, part.name);
    for (const violation of report.violations) {
      const { traces, measured, fromNs, toNs } = waveformOf(report, violation);
      const times = [fromNs, ...events.map(([ns]) => ns).filter((ns) => ns > fromNs && ns < toNs)];
      for (const trace of traces) {
        for (const timeNs of times) {
          const { level } = trace.changes.findLast((change) => change.timeNs <= timeNs);
          expect(bitsOf(trace, level)).toBe(levelIn(events, trace.name, timeNs));
        }
      }
      drawn++;
      if (!measured) continue;
      const edges = traces.flatMap((trace) => trace.changes.slice(1).map(({ timeNs }) => timeNs));
      expect(measured.toNs - measured.fromNs).toBe(Math.abs(violation.measuredNs));
      expect(edges).toEqual(expect.arrayContaining([measured.fromNs, measured.toNs]));
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 30, maxLength: 60 }), check), {
    numRuns: 25,
  });
  expect(drawn).toBeGreaterThan(25);
});

describe("a set-up time of 25 ns where 50 are needed", () => {
  // 80 ns are shown: the 50, and 15 on each side.
  const late = inOrder(...WRITE, [1175, bits("D", 7, 0x41)]);

  test("in text, at 0.6 of a column to the nanosecond", async () => {
    expect(waveformToText(await waveformFor("tDS", late))).toEqual([
      "D    ==========0x54==========X=========0x41==========",
      "WR   _______________________________________/‾‾‾‾‾‾‾‾",
      "                             |--------------| 25 ns, at 200.0012 ms",
      "              |-----------------------------| needs 50 ns",
    ]);
  });

  test("in SVG, at 4 units to the nanosecond", async () => {
    const svg = waveformToSvg(await waveformFor("tDS", late));
    const bars = [...svg.matchAll(/d="M([\d.]+) \d+v8m0-4H([\d.]+)/g)];
    expect(bars.map(([, left, right]) => right - left)).toEqual([200, 100]);
    expect(svg).toContain('aria-label="tDS on D, WR: 25 ns, at 200.0012 ms; needs 50 ns"');
  });
});
