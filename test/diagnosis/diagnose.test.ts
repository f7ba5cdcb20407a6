import { diagnose } from "hdlx";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const causesOf = (sent, shows, part) => diagnose([{ sent, shows }], { part }).causes;

test.each([
  ["T=21", "Tmba", "HDLO-2416", "swapped", "Check D4 (pin 17) and D6 (pin 15)"],
  ["T=21", "T?b?", "HDLO-2416", "swapped", "D4 and D6 are swapped"],
  ["HELL", "XU\\\\", "HDLO-2416", "stuck-high", "D4 is stuck high"],
  ["BRDY5RW,", "R Y 5RW,", "HPDL-1414", "stuck-high", "At module 0, A0 is stuck high"],
  ["HELP", "PLEH", "HPDL-1414", "digits-reversed", "A0 (pin 5) and A1 (pin 4)"],
  ["LEFTSIDE", "SIDELEFT", "DL2416T", "modules-reversed", "reverse order"],
  ["LEFTSIDE", "LEFT", "DL2416T", "module-dead", "Module 1 is never selected"],
  ["LEFTSIDE", "SIDESIDE", "DL2416T", "modules-together", "selected together"],
  ["Temp", "T", "HPDL-2416", "lower-case", "Send upper case"],
  ["HI!", "    ", "HPDL-1414", "no-writes", "VDD (pin 6) has 5 V"],
  ["T=21", "abmT", "HDLO-2416", "two-faults", "digits are reversed"],
  [
    "TEST",
    "",
    "DL3416",
    "no-writes",
    "CE2 (pin 2) is high; CLR (pin 5) is high; BL (pin 14) is high; CE3 (pin 3) is low",
  ],
])("%s as %j on a %s is first of all %s", (sent, shows, part, kind, words) => {
  expect(causesOf(sent, shows, part)[0]).toMatchObject({
    kind,
    message: expect.stringContaining(words),
  });
});

test("a frozen 1414 gets a checklist of only its own pins", () => {
  const trials = ["TEST", "1234"].map((sent) => ({ sent, shows: "#K$7" }));
  expect(diagnose(trials, { part: "DL-1414" }).causes).toMatchObject([
    { kind: "no-writes", pins: ["WR"] },
  ]);
});

test("the command prints JSON, and refuses a text with no partner", () => {
  const dir = scratch();
  const { stdout } = dir.hdlx(["diagnose", "--sent", "OK", "--shows", "OK", "--json"]);
  expect(JSON.parse(stdout)).toEqual({ causes: [], tryNext: null });
  expect(dir.hdlx(["diagnose", "--sent", "A", "--sent", "B", "--shows", "A"]).status).toBe(2);
  expect(() => causesOf("TEST", "T中ST")).toThrow("Write ? for a digit");
});

test("a question mark that shows is written as its code", () => {
  const isD0 = ({ kind, pins }) => kind === "stuck-high" && `${pins}` === "D0";
  // 0x3e with bit 0 set is 0x3f, but 0x42 with it set is a C.
  expect(causesOf(">AAA", "\\x3fAAA")[0]).toSatisfy(isD0);
  expect(causesOf("BAAA", "?AAA").some(isD0)).toBe(true);
  expect(causesOf("BAAA", "\\x3fAAA").some(isD0)).toBe(false);
});

test("modules that are selected together are listed once", () => {
  const messages = causesOf("LEFTSIDESIDE", "SIDESIDESIDE").map(({ message }) => message);
  expect(messages.filter((message) => message.includes("all selected"))).toHaveLength(1);
});

test.each([
  ["Temp", "TEMP", /^The display shows what was sent/],
  ["\\x41BCD", "ABCD", /^The display shows what was sent/],
  ["ABCD", "A?CD", /^No digit is known to be wrong/],
])("the command finds nothing wrong with %j as %j", (sent, shows, words) => {
  const args = ["diagnose", "--part", "DL-1414", "--sent", sent, "--shows", shows];
  expect(scratch().hdlx(args)).toMatchObject({ stdout: expect.stringMatching(words), stderr: "" });
});

test.each(["HDLO-2416", "HPDL-1414"])("undriven address lines are a cause on a %s", (part) => {
  // Every write goes to address 0, the rightmost digit, where the last one stays.
  const trials = ["ABCD", "7.,O"].map((sent) => ({ sent, shows: `   ${sent[3]}` }));
  expect(diagnose(trials, { part }).causes.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("A0 is stuck low, and A1 is stuck low"),
  );
});

test("a cause says what it must assume, and where else it may be", () => {
  const assumes = /fits only if a digit that gets no write/;
  expect(causesOf("1234", "1034")[0].message).toMatch(assumes);
  expect(causesOf("T=21", "Tmba")[0].message).not.toMatch(assumes);
  // The letters of HELL have bit 6 set already.
  expect(causesOf("HELLO 42", "HELLO`tr")[0].message).toContain("only at module 1");
});

test("a text that is only out of place is not blamed on a wire", () => {
  expect(causesOf("HELLO", "   HELLO")[0].kind).toBe("moved");
});

test("a display that does not change may be frozen, whatever else fits", () => {
  const { causes } = diagnose(["ABCD", "ABCE"].map((sent) => ({ sent, shows: "ABCD" })));
  expect(causes.map(({ kind }) => kind)).toContain("no-writes");
});

test("a ? under a ? is pointed out", () => {
  const { stderr } = scratch().hdlx(["diagnose", "--sent", "OK?", "--shows", "OK?"]);
  expect(stderr).toContain("A question mark is \\x3f");
});
