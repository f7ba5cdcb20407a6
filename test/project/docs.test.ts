// Runs each page's fenced blocks in order, in a folder of its own with hdlx installed:
//   sh       must succeed; installs are left to .ci/check-install
//   console  each `$` command must print the lines under it
//   ts       must type-check and run, and print the text block that follows it, if any
//   c        must compile; json and yaff must load as a board and a font
//   ino      is saved as the tutorial's sketch
// In expected output, … stands for any text, and a line that is only … for any lines.
import fs from "node:fs";
import path from "node:path";
import { PARTS, parseBoard, parseFont } from "hdlx";
import { expect, test } from "vitest";
import { BIN, projectFile, readProjectFile, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const DOCS = fs.readdirSync(projectFile("docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((name) => `docs/${name}`)];
const TUTORIAL = "docs/tutorial.md";

const SHELL_PRELUDE = `set -e -o pipefail
export ARDUINO_DIRECTORIES_USER="$PWD/Arduino" XDG_CACHE_HOME="$PWD/cache"
hdlx() { "${process.execPath}" "${BIN}" "$@"; }
vitest() { "${process.execPath}" node_modules/vitest/vitest.mjs "$@"; }
npx() { "$@"; }
npm() { :; }
`;

function blocksOf(page) {
  const fenced = readProjectFile(page).matchAll(/^```(\w+)\n([\s\S]*?)^```$/gm);
  return Array.from(fenced, ([, language, code]) => ({ language, code }));
}

function expectOutput(printed, expected) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*");
  const pattern = expected.split(/^…\n/m).map(literal).join("(?:.*\\n)*");
  if (!new RegExp(`^${pattern}$`).test(printed)) expect(printed).toBe(expected);
}

const RUNNERS = {
  sh: (dir, code) => dir.run("bash", ["-c", SHELL_PRELUDE + code]),
  console(dir, code) {
    for (const [, command, expected] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      expectOutput(RUNNERS.sh(dir, `exec 2>&1\n${command}`), expected);
    }
  },
  ts(dir, code, next) {
    dir.write("sample.ts", code);
    const options = ["--strict", "--noEmit", "--module", "nodenext", "--types", "node"];
    dir.run(projectFile("node_modules/.bin/tsc"), [...options, "sample.ts"]);
    const printed = dir.run(process.execPath, ["--import", "tsx", "sample.ts"]);
    expectOutput(printed, next?.language === "text" ? next.code : "");
  },
  c(dir, code) {
    dir.run("gcc", ["-std=c99", ...STRICT_C, "-c", dir.write("sample.c", code)]);
  },
  ino: (dir, code) => dir.write("First/First.ino", code),
  json: (_, code) => parseBoard(code),
  yaff: (_, code) => parseFont(code),
};

for (const page of PAGES.filter((page) => page !== TUTORIAL)) {
  const blocks = blocksOf(page);
  if (!blocks.some(({ language }) => RUNNERS[language])) continue;
  const compilers = ["gcc", "avr-gcc"].filter((name) =>
    blocks.some(({ language, code }) => language === "c" || code.includes(`$ ${name} `)),
  );
  testWith("bash", ...compilers)(`the samples in ${page} work`, () => {
    const dir = scratch({ "package.json": '{ "type": "module" }' });
    dir.link("@types", "fast-check", "tsx", "vitest");
    fs.cpSync(projectFile("examples"), dir.path("examples"), { recursive: true });
    blocks.forEach(({ language, code }, at) => {
      RUNNERS[language]?.(dir, code, blocks[at + 1]);
    });
  });
}

/** The tutorial's blocks that this part's owner follows, with that part's name put in. */
function tutorialFor(part) {
  const shown = part.endsWith("1414") ? "HPDL-1414" : "HDLO-2416";
  const isFollowed = ({ code }) => {
    const [, named] = code.match(/--part (\S+)/) ?? [];
    return named === undefined || named === (code.includes("hdlx export") ? part : shown);
  };
  return blocksOf(TUTORIAL)
    .filter(isFollowed)
    .map(({ language, code }) => ({ language, code: code.replaceAll(shown, part) }));
}

const tutorialTest = testWith("bash", "python3", "avr-gcc", "arduino-core", "arduino-builder");

for (const part of ["HPDL-1414", "HDLO-2416", "DL3416"]) {
  tutorialTest(`the tutorial puts its text on the ${part}`, () => {
    const dir = scratch();
    const [exportLibrary, sketch, run] = tutorialFor(part);
    RUNNERS.sh(dir, exportLibrary.code);
    // As the IDE's Add .ZIP Library does.
    dir.run("python3", ["-m", "zipfile", "-e", "HDLx.zip", "Arduino/libraries"]);
    RUNNERS.ino(dir, sketch.code);
    expect(run.code).toContain("[T=21]");
    RUNNERS.console(dir, run.code);
  });
}

for (const part of ["HPDL-1414", "HDLO-2416"]) {
  testWith("bash")(`the tutorial's diagnosis of the ${part} is what the command gives`, () => {
    const [, , , diagnosis, ...unchecked] = tutorialFor(part);
    expect(unchecked).toEqual([]);
    RUNNERS.console(scratch(), diagnosis.code);
  });
}

/** The rows of the tutorial's table for 1414s, 2416s or 3416s: a pin's number, its name, and the Uno's pin. */
function wiringTable(number) {
  const section = readProjectFile(TUTORIAL).split(`### A ${number}`)[1].split("\n#")[0];
  return Array.from(section.matchAll(/^\| (\d+) \| (\w+) \| (\w+) \|/gm), (row) => row.slice(1));
}

test.each(PARTS)("the tutorial's table has the pins of the $name", ({ name, pins }) => {
  const listed = wiringTable(name.match(/\d{4}/)[0]).map(([number, pin]) => [number, pin]);
  if (/^HDL.-3416/.test(name))
    listed.splice(0, 4, ["1", "NC"], ["2", "NC"], ["3", "CE1"], ["4", "CE2"]);
  expect(listed).toEqual(pins.map((pin, at) => [`${at + 1}`, pin]));
});

test.each(["HPDL-1414", "HDLO-2416", "DL3416"])(
  "the tutorial's table for the %s is the wiring of its --pin options",
  (part) => {
    const [exportLibrary, , run] = tutorialFor(part);
    const optionsIn = ({ code }) => code.match(/--part .*/)[0].split(" ");
    expect(optionsIn(run)).toEqual(optionsIn(exportLibrary));

    const dir = scratch();
    dir.hdlx(["export", "arduino", "-o", "HDLx", ...optionsIn(exportLibrary)]);
    const rails = { "5 V": "5V", "tie high (VCC)": "5V", "tie low (GND)": "GND" };
    const rows = dir.text("HDLx/examples/Hello/Hello.ino").matchAll(/^\/\/ (.+?) +(\w+) +(\d+)$/gm);
    const exported = Array.from(rows, ([, uno, pin, number]) => [number, pin, rails[uno] ?? uno]);
    expect(wiringTable(part.slice(-4))).toEqual(exported);
  },
);

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const isBroken = (link) => {
    const [file, anchor] = link.split("#");
    const target = path.join(path.dirname(page), file || path.basename(page));
    if (!fs.existsSync(projectFile(target))) return true;
    const headings = anchor ? readProjectFile(target).match(/(?<=^#+ ).*/gm) : [];
    return anchor && !headings.map(anchorOf).includes(anchor);
  };
  const links = readProjectFile(page).match(/(?<=\]\()(?!https:)[^)]+/g) ?? [];
  expect(links.filter(isBroken)).toEqual([]);
});

test("the README lists every page", () => {
  const readme = readProjectFile("README.md");
  expect(DOCS.filter((name) => !readme.includes(`(docs/${name}) |`))).toEqual([]);
});

test("the command reference has every option", () => {
  const dir = scratch();
  const commands = fs
    .readdirSync(projectFile("src/cli/commands"))
    .map((file) => [file.slice(0, -3)]);
  const options = [...commands, ["font", "check"], ["font", "import"]].flatMap((command) =>
    dir.hdlx([...command, "--help"]).stdout.match(/--[a-z-]+/g),
  );
  const documented = readProjectFile("docs/commands.md").match(/--[a-z-]+/g);
  expect(options.filter((option) => !documented.includes(option))).toEqual([]);
});

test.each([
  ["hdlx", "docs/library.md", () => import("hdlx")],
  ["hdlx/node", "docs/library.md", () => import("hdlx/node")],
  ["hdlx/testing", "docs/testing.md", () => import("hdlx/testing")],
])("every export of %s is in %s", async (_, page, load) => {
  const documented = readProjectFile(page).match(/(?<=`)\w+/g);
  expect(Object.keys(await load()).filter((name) => !documented.includes(name))).toEqual([]);
});
