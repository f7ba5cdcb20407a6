import { decode, encode, parseFont } from "hdlx";
import { expect, test } from "vitest";

test("text becomes codes, and codes text", () => {
  expect(encode("Hi!", { strict: true })).toEqual({ codes: [0x48, 0x69, 0x21], replaced: [] });
  expect(decode(Uint8Array.of(0x48, 0x69, 0x21))).toBe("Hi!");
});

test("a part with 64 characters stands capitals in, and shows other codes as blanks", () => {
  const options = { part: "HPDL-2416" };
  expect(encode("Hi", options)).toEqual({
    codes: [0x48, 0x49],
    replaced: [{ character: "i", replacement: "I", index: 1 }],
  });
  expect(decode([0x48, 0x69, 0x7f], options)).toBe("H  ");
});

test("strict names each missing character once", () => {
  expect(() => encode("Anna", { part: "HPDL-2416", strict: true })).toThrow(
    'the HPDL-2416 has no "n" (U+006E), "a" (U+0061). See what it has with hdlx chart',
  );
});

test("a font gives its own characters their codes", () => {
  const font = parseFont(`0x7f:\nu+20ac:\n"euro":\n${"    @....\n".repeat(7)}`);
  expect(encode("€", { font }).codes).toEqual([0x7f]);
  expect(decode([0x7f], { font })).toBe("€");
});

test.each([-1, 0x80])("%i is no code", (code) => {
  expect(() => decode([code])).toThrow("a code must be a whole number from 0 to 127");
});
