// What a driver is asked to do: random sequences, and fixed ones that leave nothing to luck.
import fc, { type Arbitrary } from "fast-check";
import { integers } from "../common/lists.js";
import type { Part } from "../parts/part.js";
import { alphabetOf } from "./alphabet.js";
import { type TextsOptions, texts } from "./arbitraries.js";

export type Request =
  | ["print", string]
  | ["setBrightness", number]
  | ["setCursor", number[]]
  | ["blank", boolean]
  | ["clear"];

export interface Scope extends Pick<TextsOptions, "characters"> {
  readonly part: Part;
  readonly columns: number;
}

const percentsOf = (part: Part): number[] => part.levels.map((level) => Math.round(level * 100));

export function randomRequests({ part, columns, characters }: Scope): Arbitrary<Request[]> {
  const request = fc.oneof(
    fc.tuple(fc.constant("print"), texts({ part, length: columns, characters })),
    fc.tuple(fc.constant("setBrightness"), fc.constantFrom(...percentsOf(part))),
    fc.tuple(fc.constant("setCursor"), fc.uniqueArray(fc.nat(columns - 1), { maxLength: 2 })),
    fc.tuple(fc.constant("blank"), fc.boolean()),
    fc.tuple(fc.constant("clear")),
  );
  return fc.array(request, { minLength: 1, maxLength: 16, size: "max" });
}

/** All columns, and then halves that between them tell every column from every other. */
function cursorPatterns(columns: number): number[][] {
  const all = integers(columns);
  const halves = integers(Math.ceil(Math.log2(columns))).flatMap((bit) =>
    [0, 1].map((level) => all.filter((column) => ((column >> bit) & 1) === level)),
  );
  return [all, ...halves];
}

export function fixedRequests({ part, columns, characters }: Scope): Request[][] {
  const alphabet = alphabetOf(part, characters);
  const print = (characterAt: (column: number) => string): Request => [
    "print",
    integers(columns).map(characterAt).join(""),
  ];
  const from = (first: number): Request =>
    print((column) => alphabet[(first + column) % alphabet.length]);
  const text = from(0);
  const percents = percentsOf(part);
  const [dim, bright] = [Math.min(...percents), percents[0]];
  const settings: Request[] = [
    ["setBrightness", dim],
    ["setCursor", [columns - 1]],
    ["blank", true],
  ];
  const undoings: Request[] = [
    ["setBrightness", bright],
    ["setCursor", []],
    ["blank", false],
  ];
  const calls: Request[] = [from(1), ...settings, ...undoings, ["clear"]];
  return [
    // Every character in every column and all at once, every level, and every cursor.
    ...alphabet.map((character, at) => [from(at), print(() => character)]),
    ...percents.map((percent): Request[] => [text, ["setBrightness", percent], from(1)]),
    ...cursorPatterns(columns).map((on): Request[] => [text, ["setCursor", on], ["setCursor", []]]),
    [text, print(() => " "), text],
    // Each call after each other, and again, for a driver that wrongly thinks that it has no work.
    ...calls.flatMap((a) => calls.map((b): Request[] => [text, a, b, a, ["blank", false], text])),
    // What a clear has undone must not come back with a later call.
    ...undoings.map((call): Request[] => [text, ...settings, ["clear"], text, call]),
    ...settings.flatMap((setting) =>
      undoings.map((call): Request[] => [setting, ["clear"], text, call]),
    ),
  ];
}
