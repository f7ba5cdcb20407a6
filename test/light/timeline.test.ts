import { mockup } from "hdlx";
import { describe, expect, test } from "vitest";
import { Timeline } from "../../src/light/timeline.js";
import { MS } from "../support/pins.js";

const at = (ms, text, options) => ({ ...mockup(text, options).driver.frame(), timeNs: ms * MS });
const times = (frames) => frames.map(({ timeNs }) => timeNs / MS);

function timelineOf(frames) {
  const listed = [];
  const timeline = new Timeline((frame) => listed.push(frame));
  for (const frame of frames) timeline.add(frame);
  return { timeline, listed };
}

function listedTimes(...frames) {
  const { timeline, listed } = timelineOf(frames);
  timeline.finish();
  return times(listed);
}

test("no frames list nothing", () => {
  expect(listedTimes()).toEqual([]);
});

describe("a frame that looks like the one before", () => {
  const hpdl = { part: "HPDL-2416" };
  const withCodes = (frame, codes) => {
    frame.codes.splice(0, codes.length, ...codes);
    return frame;
  };

  test.each([
    ["text changes in the dark", ["AB", { brightness: 0 }], ["CD", { brightness: 0 }]],
    ["spaces are dimmed", [" ", {}], [" ", { brightness: 40 }]],
    ["a space is blanked", ["A", {}], ["A", { blank: [1] }]],
    ["text changes under a cursor", ["A", { cursor: [0] }], [" ", { cursor: [0] }]],
  ])("is left out when %s", (_, before, after) => {
    expect(listedTimes(at(0, ...before), at(100, ...after))).toEqual([0]);
  });

  test("is left out when a segment part gets another code that it shows as a blank", () => {
    expect(listedTimes(at(0, " ", hpdl), withCodes(at(100, " ", hpdl), [0x61]))).toEqual([0]);
  });

  test.each([
    ["one character changes", ["ABCD", {}], ["ABCX", {}]],
    ["text is dimmed", ["A", {}], ["A", { brightness: 40 }]],
    ["text is blanked", ["A", {}], ["A", { brightness: 0 }]],
    ["dark text is cleared", ["A", { brightness: 0 }], [" ", {}]],
    ["a cursor covers a space", [" ", hpdl], [" ", { ...hpdl, cursor: [0] }]],
    ["a cursor covers a character", ["A", hpdl], ["A", { ...hpdl, cursor: [0] }]],
  ])("is not one where %s", (_, before, after) => {
    expect(listedTimes(at(0, ...before), at(100, ...after))).toEqual([0, 100]);
  });

  test("adds to the length of that one", () => {
    const dimSpaces = at(120, "WX", { blank: [3] });
    const frames = [at(0, "AB"), at(100, "WX"), dimSpaces, at(140, "WXYZ")];
    expect(listedTimes(...frames)).toEqual([0, 100, 140]);
  });
});

describe("a brief frame", () => {
  test.each([
    ["WXCD", 29, "WXYZ", [0, 129]],
    ["WXCD", 30, "WXYZ", [0, 100, 130]],
    ["W   ", 29, "WXYZ", [0, 129]],
    ["W-CD", 2, "WXYZ", [0, 100, 102]],
    ["A CD", 9, "ABCD", [0]],
    ["A CD", 10, "ABCD", [0, 100, 110]],
  ])("of %j for %i ms, between ABCD and %s, leaves lines at %j", (text, ms, next, expected) => {
    expect(listedTimes(at(0, "ABCD"), at(100, text), at(100 + ms, next))).toEqual(expected);
  });

  test("is left out on the way to the first text", () => {
    expect(listedTimes(at(0, " "), at(5, "AB"), at(10, "ABCD"))).toEqual([10]);
  });
});

describe("a preview", () => {
  test.each([
    [229, [100]],
    [230, [100, 200]],
  ])("until %i ms lists %j, and leaves the timeline as it was", (untilMs, expected) => {
    const { timeline, listed } = timelineOf([at(0, "A"), at(100, "B")]);
    expect(times(timeline.preview([at(200, "C")], untilMs * MS))).toEqual(expected);
    timeline.finish();
    expect(times(listed)).toEqual([0, 100]);
  });

  test("does not list again what is listed", () => {
    const { timeline } = timelineOf([at(0, "AB"), at(100, "A")]);
    expect(timeline.preview([at(105, "AB")], 200 * MS)).toEqual([]);
  });

  test("of nothing is empty", () => {
    expect(timelineOf([]).timeline.preview([], 100 * MS)).toEqual([]);
  });
});
