import fc from "fast-check";
import { expect, test } from "vitest";
import { replayed } from "../support/captures.js";
import { boardOf, FirmwareModel, LINE_PINS, signalsOf } from "../support/firmware-model.js";
import { MS } from "../support/pins.js";

const ALPHABETS = [
  "0123456789",
  "02468 ",
  "@ABC",
  "ABCDEFGHIJKLMNO ",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .:-!?#",
];

const textOf = (alphabet, minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength });

const designs = fc.record({
  part: fc.constantFrom("HDLO-2416", "HDLG-3416", "HPDL-2416"),
  modules: fc.integer({ min: 1, max: 3 }),
  select: fc.constantFrom("WR", "CE1"),
  isShifted: fc.boolean(),
  controls: fc.subarray(["CU", "CLR", "CUE", "BL", "CE2"]),
});

const programs = fc.tuple(designs, fc.constantFrom(...ALPHABETS)).chain(([design, alphabet]) => {
  const signals = signalsOf(boardOf(design));
  const digits = 4 * design.modules;
  const update = fc.record({
    pauseNs: fc.constantFrom(0, MS / 2, 5 * MS, 300 * MS),
    first: fc.nat(digits - 1),
    text: textOf(alphabet, 1, digits),
  });
  return fc.record({
    design: fc.constant(design),
    order: fc.shuffledSubarray(signals, { minLength: signals.length }),
    isCareless: fc.boolean(),
    text: textOf(alphabet, digits),
    updates: fc.array(update, { maxLength: 6 }),
  });
});

function started({ design, order, isCareless, text }) {
  const firmware = new FirmwareModel(design);
  firmware.setUp(order, isCareless);
  firmware.print(text);
  return firmware;
}

test("a correct program gets no hint and no violation, wherever its run ends", async () => {
  await fc.assert(
    fc.asyncProperty(programs, fc.integer({ min: 1, max: 150 }), async (program, endPercent) => {
      const firmware = started(program);
      for (const { pauseNs, first, text } of program.updates) {
        firmware.wait(pauseNs);
        firmware.print(text.slice(0, program.text.length - first), first);
      }
      const vcd = firmware.vcd(Math.ceil((firmware.timeNs * endPercent) / 100));
      const { hints, violations } = await replayed(vcd, { board: boardOf(program.design) });
      expect(hints).toEqual([]);
      expect(violations.filter(({ startup }) => !startup)).toEqual([]);
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

/** Each is a change to the board, and the words that name it. */
const faults = fc.oneof(
  fc.subarray(LINE_PINS, { minLength: 2, maxLength: 2 }).map(([a, b]) => ({
    words: `${a} and ${b} are swapped`,
    plant: ({ wires }) => Object.assign(wires, { [a]: wires[b], [b]: wires[a] }),
  })),
  fc.tuple(fc.constantFrom(...LINE_PINS), fc.constantFrom(0, 1)).map(([pin, level]) => ({
    words: `${pin} is stuck ${level ? "high" : "low"}`,
    plant: ({ wires }) => Object.assign(wires, { [pin]: level }),
  })),
  fc.constantFrom(
    { words: "the modules are in reverse order", plant: ({ modules }) => modules.reverse() },
    {
      words: "D0 to D6 are in reverse order",
      plant(board) {
        const { wires } = board;
        board.wires = { ...wires };
        for (let bit = 0; bit < 7; bit++) board.wires[`D${bit}`] = wires[`D${6 - bit}`];
      },
    },
  ),
);

test("--expect names a planted wiring fault, if it changes what shows", async () => {
  await fc.assert(
    fc.asyncProperty(programs, faults, async (program, { words, plant }) => {
      const firmware = started(program);
      firmware.wait(50 * MS);
      const board = boardOf(program.design);
      plant(board);
      const { expectation } = await replayed(firmware.vcd(), { board, expect: program.text });
      fc.pre(!expectation.met);
      expect(expectation.message).toContain(words);
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});
