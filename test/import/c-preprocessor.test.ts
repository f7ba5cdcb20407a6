import fc from "fast-check";
import { importFont } from "hdlx";
import { expect, test } from "vitest";
import { evaluate } from "../../src/import/c/expression.js";
import { preprocess } from "../../src/import/c/preprocess.js";
import { tokensOf } from "../../src/import/c/tokens.js";
import { fontRows } from "../support/glyphs.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { CAPITALS, DIGITS, lines, PRINTABLE, romWith } from "./c-fonts.js";

const OPERATORS = "|| && | ^ & == != < > <= >= + - *".split(" ");
const expressionOf = (...atoms) =>
  fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("0", "1", "7", "0x1F", "010", "0b11", "'A'", "'\\n'", "2L", ...atoms),
      fc
        .tuple(tie("any"), fc.constantFrom(...OPERATORS), tie("any"))
        .map((parts) => parts.join(" ")),
      fc.tuple(fc.constantFrom("!", "~", "- "), tie("any")).map((parts) => parts.join("")),
      fc
        .tuple(tie("any"), fc.constantFrom("<< 2", ">> 1", "/ 3", "% 5"))
        .map(([a, b]) => `((${a}) ${b})`),
      fc.tuple(tie("any"), tie("any"), tie("any")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  })).any;

const condition = expressionOf("A", "B", "GIVEN", "NEVER", "defined A", "defined(B)", "TWICE(A)");
const name = fc.constantFrom("A", "B");
const { block } = fc.letrec((tie) => ({
  block: fc.array(tie("line"), { maxLength: 4 }).map((lines) => lines.join("\n")),
  line: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      "1, A,",
      "TWICE(B),",
      "GLUE(0x, 3e), // #endif",
      "/* #else\n#if 0 */ 4,",
      '"//"',
    ),
    fc
      .tuple(name, fc.nat(2))
      .map(([name, value]) => `#undef ${name}\n# define ${name} \\\n ${value}`),
    name.map((name) => `#undef ${name}`),
    fc
      .tuple(
        fc.oneof(
          condition.map((test) => `#if ${test}`),
          name.chain((name) => fc.constantFrom(`#ifdef ${name}`, `  #ifndef ${name} /* ! */`)),
        ),
        tie("block"),
        fc.array(
          fc.tuple(
            condition.map((test) => `#elif ${test}`),
            tie("block"),
          ),
          { maxLength: 2 },
        ),
        fc.option(fc.tuple(fc.constant("#else"), tie("block"))),
      )
      .map((parts) => `${parts.flat(2).join("\n")}\n#endif`),
  ),
}));

testWith("gcc")("conditionals and macros give what gcc's do", () => {
  const text = `#define TWICE(x) ((x) * 2)\n#define GLUE(a, b) a ## b\n${fc.sample(block, 300).join("\n")}\n`;
  const output = scratch({ "a.c": text }).run("gcc", ["-E", "-P", "-w", "-DGIVEN=3", "a.c"]);
  const options = { define: ["GIVEN=3"], undefine: ["NEVER", "A", "B"] };
  const words = (tokens) => [...tokens].map(({ text }) => text).filter((text) => text !== "\n");
  expect(words(tokensOf(output)).length).toBeGreaterThan(300);
  expect(words(preprocess({ name: "a.c", text }, options))).toEqual(words(tokensOf(output)));
});

testWith("gcc")("bytes have the values that gcc gives them", () => {
  const all = fc.sample(expressionOf("(unsigned char)-2"), 300).map((text) => `(${text}) & 255`);
  const dir = scratch({
    "a.c": `#include <stdio.h>\nint v[] = {${all}};
      int main(void) { for (int i = 0; i < 300; i++) printf("%d ", v[i]); }`,
  });
  dir.run("gcc", ["-w", "a.c", "-o", "a"]);
  expect(all.map((text) => `${evaluate([...tokensOf(text)])} `).join("")).toBe(
    dir.run(dir.path("a"), []),
  );
});

const OLD = "  1, 2, 3, 4, 5,\n";
const around = (middle) => `char f[] = {\n${lines("01234")}${middle}${lines("56789")}};\n`;
const DIGIT_TABLE = `f[] = {\n${lines(DIGITS)}};\n`;

test.each([
  ["#if 0", around(`#if 0 /* old */\n${OLD}#endif\n`)],
  ["a switch that is commented out", `//#define OLD\n${around(`#ifdef OLD\n${OLD}#endif\n`)}`],
  ["a default", `#ifndef OLD\n#define OLD 0\n#endif\n${around(`#if OLD\n${OLD}#endif\n`)}`],
  ["an unknown that cannot matter", around(`#if 0 && OLD\n${OLD}#endif\n`)],
  ["a condition around it all", `#if USE_FONT\nchar ${DIGIT_TABLE}#endif\n`],
  ["C++'s linkage", `#ifdef __cplusplus\nextern "C" {\n#endif\nchar ${DIGIT_TABLE}`],
  [
    "two declarations",
    `#ifdef __AVR__\nchar f[] PROGMEM = {\n#else\nchar f[] = {\n#endif\n${lines(DIGITS)}};`,
  ],
])("an array is read with %s", (_, text) => {
  expect(fontRows(importFont(text).font)).toEqual(romWith(DIGITS));
});

test.each([
  ["among the glyphs", around(`#ifdef OLD\n${OLD}#endif\n`), 7],
  ["in an #elif", around(`#if 0\n#elif OLD > 2\n${OLD}#endif\n`), 8],
  ["behind a macro", `#ifdef OLD\n#define X\n#endif\n${around(`#ifdef X\n${OLD}#endif\n`)}`, 10],
  [
    "between two fonts",
    `#if OLD\nchar f[] = {${lines(CAPITALS)}};\n#else\nchar ${DIGIT_TABLE}#endif`,
    1,
  ],
])("a condition %s that is not decided is refused, until it is", (_, text, line) => {
  expect(() => importFont(text)).toThrow(
    new RegExp(`^font:${line}: cannot decide .* --undefine OLD`),
  );
  expect(fontRows(importFont(text, { undefine: ["OLD"] }).font)).toEqual(romWith(DIGITS));
});

test("the command takes --define, --undefine and --array", () => {
  const text = around(`#if V != 2 || defined(OLD) || !defined(NEW)\n${OLD}#endif\n`);
  const flags = "--define V=2 --define NEW --undefine OLD --array f".split(" ");
  const dir = scratch({ "a.h": `char g[] = {${lines(CAPITALS)}};\n${text}` });
  dir.hdlx(["font", "import", "a.h", ...flags, "-o", "a.yaff"]);
  expect(fontRows(importFont(dir.bytes("a.yaff")).font)).toEqual(romWith(DIGITS));
});

test("a condition after ASCII need not be decided", () => {
  const { font, notices } = importFont(
    `char f[] = {\n${lines(PRINTABLE)}#ifdef MORE\n${OLD}#endif\n};`,
  );
  expect(fontRows(font)).toEqual(romWith(PRINTABLE));
  expect(notices).toContain("stopped at the condition on line 97, which comes after ASCII");
});

test.each([
  ["", "It was read here all the same"],
  [OLD, "It was skipped here too"],
])("a comment that ends in a backslash, before %j", (filler, outcome) => {
  const [before, after] = PRINTABLE.split("]");
  const text = `char f[] = {\n${lines(before).trimEnd()} // \\\n${filler}${lines(`]${after}`)}};`;
  const { font, notices } = importFont(text);
  expect(fontRows(font)).toEqual(romWith(PRINTABLE));
  expect(notices.join("\n")).toMatch(new RegExp(`line 62 ends in a backslash.*${outcome}`));
});

const chain = (count, body) =>
  `${Array.from({ length: count }, (_, n) => `#define M${n} ${body(`M${n + 1}`)}\n`).join("")}char f[] = {M0};`;

test.each([
  ["macros that double", chain(40, (next) => `${next} ${next}`), "limit of 2,000,000 words"],
  ["a long chain of macros", chain(100, (next) => next), "macros over 64 deep"],
  ["deep conditions", "#if 1\n".repeat(300), "conditions over 256 deep"],
  ["deep brackets", `char f[] = {${"(".repeat(1e5)}};`, "is not a byte"],
  ["deep braces", `char f[] = ${"{".repeat(1e5)}`, "is not a byte"],
  ["a huge range", "char f[][5] = {[0 ... 60000] = {1}};", "limit of 65,536 bytes"],
  ["bytes in another file", around('#include "more.h"\n'), "font:7: the array goes on in another"],
])("%s are refused", (_, text, message) => {
  expect(() => importFont(text)).toThrow(message);
});

test.each([{ define: "A" }, { define: ["1=2"] }, { undefine: ["A=1"] }, { array: 1 }])(
  "the options %o are refused",
  (options) => {
    expect(() => importFont(DIGIT_TABLE, options)).toThrow("must be");
  },
);
