import fc from "fast-check";
import { Board, diagnose, getPart, PARTS } from "hdlx";
import { expect, test } from "vitest";
import { printing } from "../support/captures.js";
import { LINE_PINS } from "../support/firmware-model.js";
import { play } from "../support/pins.js";

/** What the emulator shows of these texts, written in turn to one module with these wires. */
function shownOn(part, wires, texts) {
  const board = new Board({ part, wires });
  const isOnBoard = ([signal]) => board.inputs.includes(signal);
  const events = printing(texts.join("")).map(([ns, changes]) => [
    ns,
    Object.fromEntries(Object.entries(changes).filter(isOnBoard)),
  ]);
  return play(board, events).frame().text;
}

/** `takes` gives the modules whose writes a module gets. With `at`, only that one is miswired. */
function shownOnPanel(part, { wires = {}, at, takes = (module) => [module] }, sent) {
  const pieces = sent.match(/..../g);
  const shown = pieces.map((_, module) => {
    const texts = ["    ", ...takes(module).map((meant) => pieces[meant])];
    const isMiswired = texts.length > 1 && (at ?? module) === module;
    return shownOn(part, isMiswired ? wires : {}, texts.slice(isMiswired ? 1 : 0));
  });
  return shown.join("");
}

const DATA_PINS = LINE_PINS.filter((pin) => pin.startsWith("D"));
const dataFrom = (kind, sources) => ({
  kind,
  pins: DATA_PINS,
  wires: Object.fromEntries(DATA_PINS.map((pin, bit) => [pin, sources[bit]])),
});

const lineFault = fc.oneof(
  fc
    .subarray(LINE_PINS, { minLength: 2, maxLength: 2 })
    .map(([a, b]) => ({ kind: "swapped", pins: [a, b], wires: { [a]: b, [b]: a } })),
  fc.tuple(fc.constantFrom(...LINE_PINS), fc.constantFrom(0, 1)).map(([pin, level]) => ({
    kind: level ? "stuck-high" : "stuck-low",
    pins: [pin],
    wires: { [pin]: level },
  })),
  fc.constantFrom(
    dataFrom("reversed", DATA_PINS.toReversed()),
    dataFrom("backwards", [0, ...DATA_PINS.toReversed()]),
    dataFrom("shifted", [0, ...DATA_PINS]),
    dataFrom("shifted", [...DATA_PINS.slice(1), 0]),
  ),
);

function selectFault(count) {
  const all = [...Array(count).keys()];
  return fc.shuffledSubarray(all, { minLength: 2, maxLength: 2 }).chain(([a, b]) =>
    fc.constantFrom(
      { kind: "modules-reversed", isTwin: count === 3, takes: (module) => [count - 1 - module] },
      {
        kind: "module-dead",
        words: `odule ${a} `,
        takes: (module) => (module === a ? [] : [module]),
      },
      { kind: "modules-together", takes: () => all },
      { kind: "modules-together", takes: (module) => [module === b ? a : module] },
      {
        kind: count === 2 ? "modules-reversed" : "modules-swapped",
        // To swap the ends of three is to reverse them.
        isTwin: count === 3 && a + b === 2,
        takes: (module) => [{ [a]: b, [b]: a }[module] ?? module],
      },
    ),
  );
}

const atOneModule = (count) =>
  fc.tuple(lineFault, fc.nat(count - 1)).map(([fault, at]) => ({ ...fault, at }));

const withText = (count, fault) =>
  fc.tuple(
    fault,
    fc.string({
      unit: fc.constantFrom(..."ABCDEHLMOPQRSTXZ0123456789 "),
      minLength: 4 * count,
      maxLength: 4 * count,
    }),
  );
const onSeveral = (faultOf) =>
  fc.integer({ min: 2, max: 4 }).chain((count) => withText(count, faultOf(count)));

const PLANTED = {
  "a line of one module": withText(1, lineFault),
  "a line of several": onSeveral((count) => fc.oneof(lineFault, atOneModule(count))),
  "the selection of modules": onSeveral(selectFault),
};
const ONE_OF_EACH_FAMILY = [...new Map(PARTS.map(({ family, name }) => [family, name])).values()];

test.each(ONE_OF_EACH_FAMILY.flatMap((part) => Object.keys(PLANTED).map((where) => [part, where])))(
  "on the %s, a fault in %s is always listed, and three more texts settle it",
  (part, where) => {
    fc.assert(
      fc.property(PLANTED[where], ([fault, first]) => {
        fc.pre(shownOnPanel(part, fault, first) !== first);
        const { kind, pins = [], words = "", isTwin } = fault;
        const trials = [];
        for (let sent = first; sent !== null; ) {
          expect(trials.length).toBeLessThan(4);
          trials.push({ sent, shows: shownOnPanel(part, fault, sent) });
          const { causes, tryNext } = diagnose(trials, { part });
          expect(causes).toContainEqual({ kind, pins, message: expect.stringContaining(words) });
          expect(new Set(causes.map(({ message }) => message)).size).toBe(causes.length);
          // In the 64 codes of a segment part D5 is the opposite of D6, so one stuck is as the other.
          const hasTwin = getPart(part).emitters === "segments" && /^D[56]$/.test(pins);
          if (tryNext === null) expect(causes).toHaveLength(hasTwin || isTwin ? 2 : 1);
          sent = tryNext;
        }
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 5 },
    );
  },
);
