import { getPart, parseFont, ROM } from "hdlx";
import { expect, test } from "vitest";
import { litEmitters } from "../../src/display/emitters.js";

const SEGMENTS = "a1 a2 b c d1 d2 e f g1 g2 h i j k l m dp".split(" ");
const lit = (part, character, isCursor = false) =>
  litEmitters(getPart(part), ROM, character.charCodeAt(0), isCursor);

test("dots are numbered in reading order, five to a row", () => {
  expect(lit("HDLO-2416", "L")).toEqual([0, 5, 10, 15, 20, 25, 30, 31, 32, 33, 34]);
  expect(lit("HDLO-2416", "T")).toEqual([0, 1, 2, 3, 4, 7, 12, 17, 22, 27, 32]);
});

test.each([
  ["HPDL-2416", "L", "d1 d2 e f"],
  ["HPDL-2416", "!", "i dp"],
  ["HPDL-2416", "l", ""],
  ["DL-1414", "J", "d2 e i l"],
  ["DL2416T", "J", "b c d1 d2 e"],
])("the %s draws %j with %j", (part, character, names) => {
  const segments = lit(part, character).map((segment) => SEGMENTS[segment]);
  expect(segments.join(" ")).toBe(names);
});

test.each([
  ["HDLO-2416", 35],
  ["HPDL-2416", 17],
])("a cursor lights all the %s's %i LEDs", (part, count) => {
  expect(lit(part, " ", true)).toEqual([...Array(count).keys()]);
});

test("a code that the font's map leaves out lights no dots", () => {
  const font = parseFont([{ name: "hdlx-3416.map", content: "0x00 0x41\n" }]);
  expect(litEmitters(getPart("HDLO-3416"), font, 0x41, false)).toEqual([]);
});
