// What a display tells the recorders, hints and waveforms that follow it.
import { Bus, Display, IDLE_PINS, PIN } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";

/** The list of what a watcher is told from now on. */
function watched(display) {
  const told = [];
  const tell = (what) => () => told.push(`${what} ${display.timeNs} [${display.frame().text}]`);
  display.watch({ onChange: tell("change") });
  display.watch({ onWriteEnd: tell("write"), beforeRestore: tell("restore") });
  return told;
}

describe("a watcher", () => {
  test("is told of the first step, of changes to the light, and of each write's end", () => {
    const display = new Display();
    const told = watched(display);
    const steps = [
      { CE1: 0, CE2: 0 },
      { A: 3, D: 0x41 },
      { WR: 0 },
      {},
      { WR: 1 },
      { CU: 0 },
      { WR: 0 },
      { CE1: 1 },
      { BL: 0 },
      { CUE: 1 },
    ];
    for (const [timeNs, changes] of steps.entries()) display.set(timeNs, changes);
    expect(told).toEqual([
      "change 0 [    ]",
      "change 2 [A   ]",
      "write 4 [A   ]",
      "change 6 [A   ]",
      "write 7 [A   ]",
      "change 8 [A   ]",
      "change 9 [A   ]",
    ]);
  });

  test.each([
    ["step", (display, timeNs) => display.step(timeNs, display.pins)],
    ["set", (display, timeNs) => display.set(timeNs, {})],
  ])("is told of an HPDL's clear at its own time, though the next %s is later", (_, pass) => {
    const { display, set, print } = bench("HPDL-2416");
    print("A");
    display.set(MS, { CLR: 0 });
    const told = watched(display);
    pass(display, 9 * MS);
    set({ CLR: 1 });
    expect(told).toEqual([`change ${5 * MS} [    ]`]);
  });

  test("is not told of that clear twice when the step after it is amended", () => {
    const { display, print } = bench("HPDL-2416");
    print("A");
    display.set(MS, { CLR: 0 });
    display.set(9 * MS, {});
    const told = watched(display);
    display.set(9 * MS, { CLR: 1 });
    expect(told).toEqual([`change ${9 * MS} [    ]`]);
  });

  test("is told when a second set at one time takes a change back", () => {
    const { display, set } = bench();
    const told = watched(display);
    set({ D: 0x41, WR: 0 });
    set({ WR: 1 }, 0);
    expect(told).toEqual(["change 2000 [   A]", "change 2000 [    ]"]);
  });

  test("is told before and after a restore, unless that is to before any step", () => {
    const { display, print } = bench();
    const saved = display.save();
    print("A");
    const told = watched(display);
    display.restore(saved);
    display.restore(new Display().save());
    expect(told).toEqual(["restore 6000 [A   ]", "change 0 [    ]", "restore 0 [    ]"]);
  });

  test("never sees half of a panel restored", () => {
    const bus = new Bus({ modules: 2 });
    const saved = bus.save();
    for (const module of [0, 1]) bus.writeCharacter(module, 0, 0x41);
    const seen = [];
    const look = () => seen.push(bus.frame().text);
    for (const display of bus.displays) display.watch({ beforeRestore: look, onChange: look });
    bus.restore(saved);
    expect(seen).toEqual(["   A   A", "   A   A", "        ", "        "]);
  });
});

test("a probe sees each step, then a rule's first breach and each that is worse", () => {
  const display = new Display();
  const told = [];
  display.attach({
    onStep: ({ timeNs }) => told.push(timeNs),
    onWorst: (rule, _, measuredNs) => told.push(`${rule} ${measuredNs}`),
  });
  for (const [at, timeNs] of [0, 100, 160, 200, 260, 300, 320].entries()) {
    display.set(timeNs, { CE1: 0, CE2: 0, WR: 1 - (at % 2) });
  }
  expect(told).toEqual([0, 100, 160, "tW null", "tW 60", 200, 260, 300, 320, "tW 20"]);
});

describe("the record of activity", () => {
  const BUS = 0xffff;

  test("has the pins that were driven high, and low", () => {
    const display = new Display();
    display.step(0, IDLE_PINS, BUS & ~(PIN.WR | PIN.D0 | PIN.D1));
    display.step(1, PIN.WR | PIN.D1, BUS & ~(PIN.WR | PIN.D1));
    const { seenHigh, seenLow } = display.activity;
    expect([seenHigh & BUS, seenLow & BUS]).toEqual([PIN.WR | PIN.D1, PIN.D0 | PIN.D1]);
  });

  test("counts pulses on WR, but not its first rise, and what was low as they ended", () => {
    const display = new Display();
    const steps = [{ WR: 0, CE1: 0 }, { WR: 1 }, { WR: 0, CE1: 1, CE2: 0 }, { WR: 1 }, { WR: 0 }];
    for (const [timeNs, changes] of steps.entries()) display.set(timeNs, changes);
    const { wrPulses, lowInPulses } = display.activity;
    expect([wrPulses, lowInPulses & (PIN.CE1 | PIN.CE2)]).toEqual([1, PIN.CE2]);
  });

  test("counts the moves of the address, and those in the write that is open", () => {
    const { display, set } = bench();
    for (const changes of [{ A: 1 }, { D: 2 }, { WR: 0 }, { A: 2 }, { A: 3 }, { D: 1 }])
      set(changes);
    expect(display.activity).toMatchObject({
      addressMoves: 3,
      openAddressMoves: 2,
      addressMovedNs: 10_000,
    });
    set({ WR: 1 });
    expect(display.activity.openAddressMoves).toBe(0);
  });

  test("stops counting while the counts are small integers", () => {
    const most = 2 ** 30 - 1;
    const { display, print } = bench();
    Object.assign(display.activity, { wrPulses: most - 1, addressMoves: most - 1 });
    print("ABC");
    expect(display.activity).toMatchObject({ wrPulses: most, addressMoves: most });
  });
});
