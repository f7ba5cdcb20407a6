import { FrameRecorder } from "hdlx";
import { expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";

function recorded(drive) {
  const rig = bench();
  const recorder = new FrameRecorder(rig.display);
  rig.print("ABCD");
  drive(rig, recorder);
  return recorder.finish();
}

function pulse({ set }, pin, periodNs, highShare, forNs) {
  for (let cycle = 0; cycle < forNs / periodNs; cycle++) {
    set({ [pin]: 0 }, periodNs * highShare);
    set({ [pin]: 1 }, periodNs * (1 - highShare));
  }
}

const firstLevels = (frames) => frames.map(({ levels }) => levels[0]);

test.each([
  [MS, ["ABCD", "ABCX"]],
  [MS - 1, ["ABCX"]],
])("a state that holds for %i ns gives the frames %j", (heldNs, texts) => {
  const frames = recorded(({ set }) => {
    set({ D: 0x58 }, 1000);
    // The last write took effect as WR fell, 2000 ns before it rose.
    set({ WR: 0 }, heldNs - 3000);
  });
  expect(frames.map(({ text }) => text)).toEqual(texts);
});

test("25% on BL at 20 kHz is one frame at a quarter of the level", () => {
  const frames = recorded((rig) => {
    rig.write(0, 0b001 << 3, 0);
    pulse(rig, "BL", 50_000, 0.25, 200 * MS);
  });
  expect(frames).toMatchObject([{ text: "ABCD", levels: [0.15, 0.15, 0.15, 0.15] }]);
});

test("2 Hz on BL is flashing", () => {
  const frames = recorded((rig) => pulse(rig, "BL", 500 * MS, 0.5, 1000 * MS));
  expect(firstLevels(frames)).toEqual([1, 0, 1, 0, 1]);
  expect(frames.map(({ timeNs }) => Math.round(timeNs / MS))).toEqual([0, 250, 500, 750, 1000]);
});

test("100 Hz is averaged, and 40 Hz is not", () => {
  expect(firstLevels(recorded((rig) => pulse(rig, "BL", 10 * MS, 0.5, 300 * MS)))).toEqual([0.5]);
  expect(recorded((rig) => pulse(rig, "BL", 25 * MS, 0.5, 300 * MS))).toHaveLength(25);
});

test("a change of duty cycle is a new frame", () => {
  const frames = recorded((rig) => {
    for (const share of [0.25, 0.75]) pulse(rig, "BL", 50_000, share, 100 * MS);
  });
  expect(firstLevels(frames)).toEqual([0.25, 0.75]);
});

test("pulses on BL do not dim a digit whose DBD is set", () => {
  const frames = recorded((rig) => {
    rig.write(3, 0x02, 0);
    pulse(rig, "BL", 50_000, 0.25, 50 * MS);
  });
  expect(frames).toMatchObject([{ levels: [1, 0.25, 0.25, 0.25] }]);
});

test("pulses on CUE blend the cursor and the character", () => {
  const frames = recorded((rig) => {
    rig.write(3, 0x01, 0);
    rig.set({ CUE: 1 });
    pulse(rig, "CUE", 50_000, 0.5, 50 * MS);
  });
  expect(frames).toMatchObject([{ levels: [0.75, 1, 1, 1], cursors: [true, false, false, false] }]);
});

test("taking frames as they come gives the same as taking them at the end", () => {
  const run = (isTaking) => {
    const taken = [];
    const rest = recorded((rig, recorder) => {
      for (let round = 1; round < 8; round++) {
        rig.write(0, 0x30 + round);
        pulse(rig, "BL", round % 2 ? 50_000 : 60 * MS, round / 8, 90 * MS);
        if (isTaking) taken.push(...recorder.take());
      }
    });
    expect(taken.length > 0).toBe(isTaking);
    return [...taken, ...rest];
  };
  expect(run(true)).toEqual(run(false));
});

test("a loop that clears and reprints shows its text", () => {
  const frames = recorded(({ print, display }) => {
    for (const text of ["LOOP", "NEXT"]) {
      for (const endNs = display.timeNs + 100 * MS; display.timeNs < endNs; ) {
        print("    ");
        print(text);
      }
    }
  });
  expect(frames.map(({ text }) => text)).toEqual(["LOOP", "NEXT"]);
});

test("fast writes of MB dim, as pulses on BL do", () => {
  const frames = recorded(({ write, set }) => {
    for (let cycle = 0; cycle < 200; cycle++) {
      write(0, 0x04, 0);
      set({}, 744_000);
      write(0, 0, 0);
      set({}, 244_000);
    }
  });
  expect(frames).toMatchObject([{ text: "ABCD", levels: [0.25, 0.25, 0.25, 0.25] }]);
});
