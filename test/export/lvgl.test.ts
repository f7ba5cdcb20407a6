import { expect, test } from "vitest";
import { GLYPHS, range } from "../support/glyphs.js";
import { projectFile, readProjectFile, scratch } from "../support/scratch.js";

const DOCUMENTED = readProjectFile("docs/firmware.md").match(/^npx lv_font_conv (.*)/m)[1];

/** By character, the advance and the lit pixels as `x,y`, with y counted up from the baseline. */
function readLvglFont(source) {
  const table = source.match(/glyph_bitmap\[\] = \{(.*?)^\};/ms)[1];
  const bitmap = table.match(/0x\w+/g).map(Number);
  const boxes = source.match(/\{\.bitmap_index.*?\}/g).slice(1);
  const points = table.match(/(?<=\/\* U\+)\w+/g).map((digits) => Number.parseInt(digits, 16));
  const glyphs = boxes.map((box, id) => {
    const [start, sixteenths, width, height, left, bottom] = box.match(/-?\d+/g).map(Number);
    const lit = range(width * height)
      .filter((bit) => bitmap[start + (bit >> 3)] & (0x80 >> (bit % 8)))
      .map((bit) => `${left + (bit % width)},${bottom + height - 1 - Math.floor(bit / width)}`);
    return [String.fromCodePoint(points[id]), { advance: sixteenths / 16, lit }];
  });
  return new Map(glyphs);
}

function scaled(rows, scale) {
  const lit = range(7 * scale).flatMap((y) =>
    range(5 * scale)
      .filter((x) => rows[Math.floor(y / scale)][Math.floor(x / scale)] === "@")
      .map((x) => `${x},${7 * scale - 1 - y}`),
  );
  return { advance: 6 * scale, lit };
}

test.each([1, 2, 3])("the documented lv_font_conv line gives the exact dots, times %i", (scale) => {
  const dir = scratch();
  dir.hdlx(["export", "otf", "-o", "hdlx.otf"]);
  const options = DOCUMENTED.replace("--size 10", `--size ${10 * scale}`).split(" ");
  dir.run(process.execPath, [projectFile("node_modules/lv_font_conv/lv_font_conv.js"), ...options]);
  const font = readLvglFont(dir.text("hdlx_lvgl.c"));
  expect(GLYPHS.map(({ char }) => font.get(char))).toEqual(
    GLYPHS.map(({ rows }) => scaled(rows, scale)),
  );
});
