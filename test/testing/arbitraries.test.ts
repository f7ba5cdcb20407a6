import fc from "fast-check";
import { Display, encode, getPart } from "hdlx";
import { faultyTimings, legalTimings, stepsOf, texts, writes } from "hdlx/testing";
import { describe, expect, test } from "vitest";
import { ONE_OF_EACH } from "./families.js";

function brokenRules(part, write, timing) {
  const display = new Display(part);
  for (const { timeNs, pins } of stepsOf(write, getPart(part), undefined, timing)) {
    display.set(timeNs, pins);
  }
  return display.violations().map(({ rule }) => rule);
}

describe.each(ONE_OF_EACH)("%s", (part) => {
  test("legal timings break no rule", () => {
    fc.assert(
      fc.property(writes(part), legalTimings(part), (write, timing) => {
        expect(brokenRules(part, write, timing)).toEqual([]);
      }),
    );
  });

  test("faulty timings break just the rule that they name", () => {
    fc.assert(
      fc.property(writes(part), faultyTimings(part), (write, { rule, timing }) => {
        expect(brokenRules(part, write, timing)).toEqual([rule]);
      }),
    );
  });

  test("texts need no stand-in", () => {
    fc.assert(
      fc.property(texts({ part, length: 8, characters: "all" }), (text) => {
        expect(encode(text, { part, strict: true }).codes).toHaveLength(8);
      }),
    );
  });
});
