// Each row is one argument: what its error must call it, a call that takes it, and bad values.
import * as hdlx from "hdlx";
import * as node from "hdlx/node";
import { expect, test } from "vitest";
import { printing, vcdOf } from "../support/captures.js";
import { yaffGlyph } from "../support/glyphs.js";

const NEVER_RIGHT = [null, Number.NaN, Promise.resolve(), Symbol("odd")];
const NO_OBJECT = [7, "text", true, [], () => {}];
const NO_NUMBER = ["7", true, {}, [], Number.POSITIVE_INFINITY, -1];
const NO_TEXT = [7, true, {}, ["a"]];
const NO_SWITCH = ["false", 0, {}];
const NO_FUNCTION = [7, "text", {}];
const NO_TIME = [undefined, "7", {}];
const NO_SOURCE = [undefined, 7, true, {}, () => {}];

const frame = hdlx.mockup("Hey!").driver.frame();
const animation = { frames: [frame], endNs: 1e9 };
const sheet = hdlx.renderChartRgba({ style: "pixels" });
const YAFF = Buffer.from(yaffGlyph("0x41"));
const VCD = Buffer.from(vcdOf(printing("Hey!")));

const PART_AND_FONT = { part: ["part", NO_TEXT], font: ["font", NO_OBJECT] };
const PICTURE = {
  ...PART_AND_FONT,
  style: ["style", NO_TEXT],
  background: ["background", NO_TEXT],
  margin: ["margin", NO_NUMBER],
  scale: ["scale", NO_NUMBER],
};
const TERMINAL = {
  ...PART_AND_FONT,
  colourDepth: ["colour depth", NO_NUMBER],
  width: ["width", NO_NUMBER],
};
const PACKING = { layout: ["layout", NO_TEXT], bitOrder: ["bit order", NO_TEXT] };
const IMPORT = {
  ...PACKING,
  first: ["first", [...NO_NUMBER, 0.5, 128]],
  crop: ["crop", NO_SWITCH],
  name: ["name", NO_TEXT],
};
const REPLAY = {
  board: ["board", NO_OBJECT],
  pins: ["pins", [...NO_OBJECT, { WR: 2 }, { WR: null }, { WE: "x" }]],
  sampleRateHz: ["sample rate", [...NO_NUMBER, 0]],
  name: ["name", NO_TEXT],
  onVcd: ["onVcd", NO_FUNCTION],
  onProgress: ["onProgress", NO_FUNCTION],
  signal: ["signal", [...NO_OBJECT, new AbortController()]],
  stop: ["stop", [...NO_OBJECT, new AbortController()]],
};

/** The rows for an entry's options as a whole, and for each of them. */
const optionsOf = (entry, call, options) => [
  [entry, "options", call, NO_OBJECT],
  ...Object.entries(options).map(([key, [name, values]]) => [
    entry,
    name,
    (value) => call({ [key]: value }),
    values,
  ]),
];
const NO_FRAME = [...NO_SOURCE, "Hey!", hdlx.mockup("Hey!"), { ...frame, levels: [1] }];
const rendererOf = (entry, render, options) => [
  [entry, "frame", render, NO_FRAME],
  ...optionsOf(entry, (given) => render(frame, given), options),
];
const importerOf = (entry, importFont) => [
  [entry, "font", importFont, [...NO_SOURCE, []]],
  ...optionsOf(entry, (options) => importFont(YAFF, options), IMPORT),
];
const replayerOf = (entry, replay) => [
  [entry, "capture", replay, [...NO_SOURCE, ["text"], new Uint16Array(4)]],
  ...optionsOf(entry, (options) => replay(VCD, options), REPLAY),
];
const animated = (changes) => node.renderAnimation({ ...animation, ...changes });

const ROWS = [
  ["parseFont", "source", hdlx.parseFont, [...NO_SOURCE, ["a.yaff"], [null]]],
  ["parseFont", "name", (name) => hdlx.parseFont([{ name, content: YAFF }]), NO_SOURCE],
  ["parseFont", "content", (content) => hdlx.parseFont([{ name: "a", content }]), NO_SOURCE],
  ["loadFont", "file or folder", node.loadFont, [...NO_SOURCE, new URL("data:,")]],
  ["loadBoard", "file", node.loadBoard, NO_SOURCE],
  ["exportFont", "format", hdlx.exportFont, [...NO_SOURCE, "toString"]],
  ...optionsOf("exportFont", (options) => hdlx.exportFont("c", options), {
    ...PART_AND_FONT,
    ...PACKING,
    subset: ["subset", NO_TEXT],
    chars: ["chars", NO_TEXT],
    name: ["name", NO_TEXT],
  }),
  ["animate", "text", hdlx.animate, NO_SOURCE],
  ...optionsOf("animate", (options) => hdlx.animate("Hey!", options), {
    ...PART_AND_FONT,
    ...Object.fromEntries(
      ["scroll", "flash", "blink", "fade"].map((key) => [key, [key, NO_SWITCH]]),
    ),
    stepMs: ["step", [...NO_NUMBER, "250"]],
  }),
  ...rendererOf("renderSvg", hdlx.renderSvg, PICTURE),
  ...rendererOf("renderRgba", hdlx.renderRgba, PICTURE),
  ...rendererOf("renderTerminal", hdlx.renderTerminal, TERMINAL),
  ...optionsOf("renderChartSvg", hdlx.renderChartSvg, PICTURE),
  ...optionsOf("renderChartRgba", hdlx.renderChartRgba, PICTURE),
  ...optionsOf("renderChartTerminal", hdlx.renderChartTerminal, TERMINAL),
  ["renderAnimation", "animation", node.renderAnimation, [...NO_SOURCE, frame, [frame]]],
  ["renderAnimation", "endNs", (endNs) => animated({ endNs }), NO_TIME],
  ["renderAnimation", "timeNs", (timeNs) => animated({ frames: [{ ...frame, timeNs }] }), NO_TIME],
  [
    "renderAnimation",
    "frame",
    (second) => animated({ frames: [frame, second] }),
    [...NO_FRAME, hdlx.mockup("Much wider").driver.frame()],
  ],
  ...optionsOf("renderAnimation", (options) => node.renderAnimation(animation, options), {
    ...PICTURE,
    format: ["format", NO_TEXT],
    onProgress: ["onProgress", NO_FUNCTION],
  }),
  ...importerOf("importFont", hdlx.importFont),
  ...importerOf("importFont of hdlx/node", node.importFont),
  ["importFont", "font must be", hdlx.importFont, ["fonts/5x7.bdf"]],
  ["importFont", "width", (width) => hdlx.importFont({ ...sheet, width }), NO_NUMBER],
  ["importFont", "height", (height) => hdlx.importFont({ ...sheet, height }), NO_NUMBER],
  ["importFont", "data", (data) => hdlx.importFont({ ...sheet, data }), [...NO_SOURCE, YAFF]],
  ...replayerOf("replay", hdlx.replay),
  ...replayerOf("replay of hdlx/node", node.replay),
];

test.each(ROWS)("%s refuses a bad %s", async (_, name, call, values) => {
  const outcomeOf = async (value) => {
    try {
      await call(value);
      return "accepted";
    } catch (error) {
      return error instanceof hdlx.HdlxError && error.message.includes(name) ? "refused" : error;
    }
  };
  for (const value of [...NEVER_RIGHT, ...values]) {
    expect([value, await outcomeOf(value)]).toEqual([value, "refused"]);
  }
});

test("a replay that is refused leaves its stream unread", async () => {
  const stream = new Blob([VCD]).stream();
  await expect(hdlx.replay(stream, { sampleRateHz: 0 })).rejects.toThrow("sample rate");
  expect((await hdlx.replay(stream)).frames).toMatchObject([{ text: "Hey!" }]);
});
