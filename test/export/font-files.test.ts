import { exportFont } from "hdlx";
import { expect } from "vitest";
import { useBrowser } from "../support/browser.js";
import { ALL_ROWS, GLYPHS, range } from "../support/glyphs.js";
import { scratch } from "../support/scratch.js";
import { testWith, tool } from "../support/tools.js";

// Has FreeType draw each character, and samples the middle of each dot.
const DRAW = `import freetype, json, sys
face, pitch = freetype.Face(sys.argv[1]), int(sys.argv[2])
if face.is_scalable: face.set_pixel_sizes(0, 10 * pitch)
def rows(char):
    assert face.get_char_index(char), char
    face.load_char(char, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO | freetype.FT_LOAD_NO_HINTING)
    glyph, bitmap = face.glyph, face.glyph.bitmap
    assert glyph.advance.x == 6 * 64 * pitch
    def dot(column, row):
        x = column * pitch + pitch // 2 - glyph.bitmap_left
        y = glyph.bitmap_top - 1 - (6 - row) * pitch - pitch // 3
        inside = 0 <= x < bitmap.width and 0 <= y < bitmap.rows
        return "@" if inside and bitmap.buffer[y * bitmap.pitch + x // 8] & 128 >> x % 8 else "."
    return ["".join(dot(column, row) for column in range(5)) for row in range(7)]
print(json.dumps([rows(char) for char in json.load(sys.stdin)]))`;

function drawn(dir, file, pitch, chars = GLYPHS.map(({ char }) => char)) {
  const input = Buffer.from(JSON.stringify(chars.map((char) => char.codePointAt(0))));
  return JSON.parse(dir.run(tool("fonttools"), ["-c", DRAW, file, `${pitch}`], { input }));
}

testWith("bdftopcf", "fonttools")("BDF converts to PCF, which draws by Unicode", async () => {
  const dir = scratch({ "font.bdf": await exportFont("bdf") });
  expect(dir.attempt("bdftopcf", ["font.bdf", "-o", "font.pcf"])).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(drawn(dir, "font.pcf", 1)).toEqual(ALL_ROWS);
});

testWith("fonttools")("OTF has right checksums, and FreeType draws its dots", async () => {
  const dir = scratch({ "font.otf": await exportFont("otf", { name: "My Dots" }) });
  const check = `from fontTools.ttLib import TTFont
import struct
font = TTFont("font.otf", checkChecksums=2)
for tag in font.keys(): font[tag]
data = open("font.otf", "rb").read()
print(font["name"].getDebugName(1), hex(sum(struct.unpack(">%dI" % (len(data) // 4), data)) % 2**32))`;
  expect(dir.run(tool("fonttools"), ["-c", check])).toBe("My Dots 0xb1b0afba\n");
  expect(drawn(dir, "font.otf", 10)).toEqual(ALL_ROWS);
  expect(drawn(dir, "font.otf", 10, ["¦"])).toEqual([ALL_ROWS[0x7c]]);
});

/** Every pixel of each glyph's 6×10 cell, whose baseline is under row 8: 255 if lit, else 0. */
const coverage = (size) =>
  ALL_ROWS.map((rows) =>
    range(size).flatMap((y) =>
      range(0.6 * size).map((x) => {
        const [column, row] = [x, y].map((pixel) => Math.floor((10 * pixel) / size));
        return rows[row - 1]?.[column] === "@" ? 255 : 0;
      }),
    ),
  );

const COVER = `import freetype, json, sys
face, size = freetype.Face("font.otf"), int(sys.argv[1])
face.set_pixel_sizes(0, size)
def cell(char):
    face.load_char(char, freetype.FT_LOAD_RENDER | getattr(freetype, sys.argv[2]))
    glyph, bitmap, pixels = face.glyph, face.glyph.bitmap, face.glyph.bitmap.buffer
    def grey(x, y):
        x, y = x - glyph.bitmap_left, y - size * 8 // 10 + glyph.bitmap_top
        return pixels[y * bitmap.pitch + x] if 0 <= x < bitmap.width and 0 <= y < bitmap.rows else 0
    return [grey(x, y) for y in range(size) for x in range(size * 6 // 10)]
print(json.dumps([cell(char) for char in json.load(sys.stdin)]))`;
const POINTS = GLYPHS.map(({ char }) => char.codePointAt(0));
const open = useBrowser();

for (const size of [10, 20]) {
  testWith("fonttools")(`in FreeType, OTF dots are whole pixels at size ${size}`, async () => {
    const dir = scratch({ "font.otf": await exportFont("otf") });
    const input = Buffer.from(JSON.stringify(POINTS));
    for (const hinting of ["FT_LOAD_DEFAULT", "FT_LOAD_NO_HINTING", "FT_LOAD_TARGET_LIGHT"]) {
      const cells = dir.run(tool("fonttools"), ["-c", COVER, `${size}`, hinting], { input });
      expect(JSON.parse(cells)).toEqual(coverage(size));
    }
  });

  testWith("chromium")(`in Chromium, OTF dots are whole pixels at size ${size}`, async () => {
    const page = await open(scratch().write("page.html", "<!doctype html>"));
    const cells = await page.evaluate(
      async ([bytes, points, size]) => {
        document.fonts.add(await new FontFace("dots", Uint8Array.from(bytes)).load());
        return points.map((point) => {
          const context = new OffscreenCanvas(0.6 * size, size).getContext("2d");
          context.font = `${size}px dots`;
          context.fillText(String.fromCodePoint(point), 0, 0.8 * size);
          const { data } = context.getImageData(0, 0, 0.6 * size, size);
          return [...data].filter((_, at) => at % 4 === 3);
        });
      },
      [[...(await exportFont("otf"))], POINTS, size],
    );
    expect(cells).toEqual(coverage(size));
  });
}
