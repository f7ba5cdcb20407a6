import { mockup, parseFont, renderSvg } from "hdlx";
import { renderPng } from "hdlx/node";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { ALL_ROWS, BOX, range, rowsWhere, yaffGlyph } from "../support/glyphs.js";
import { boxWhere, meanDifference, pixelsOf } from "../support/pictures.js";
import { scratch } from "../support/scratch.js";

const SCALE = 40;
const BARE = { scale: SCALE, margin: 0, background: "transparent" };

const frameOf = (text, options) => mockup(text, options).driver.frame();
const picture = (text, options = {}) => {
  const all = { ...BARE, ...options };
  return pixelsOf(renderPng(frameOf(text, all), all));
};
const within = (tolerance, sizes) =>
  sizes.map((size) =>
    expect.toSatisfy((got) => Math.abs(got - size) <= tolerance, `about ${size}`),
  );
const brightest = ({ data }) =>
  data.reduce((most, value, at) => (at % 4 < 2 && value > most ? value : most), 0);
const isBright = ([red]) => red > 245;

describe("geometry, measured from the pixels", () => {
  test.each([
    ["HDLO-2416", 25.15, 6.35, 3.43, 5.08],
    ["HDLO-3416", 32.77, 8.26, 4.45, 6.86],
  ])("the %s's body, characters and pitch", async (part, body, pitch, width, height) => {
    const pixels = await picture("", { part, modules: 2, cursor: range(8) });
    const opaque = boxWhere(pixels, SCALE, ([, , , alpha]) => alpha > 127);
    expect(opaque).toEqual(within(0.03, [0, 0, 4 * pitch + body, 20.07]));

    const limit = brightest(pixels) - 8;
    for (const digit of [0, 3, 4]) {
      const centre = body / 2 + (digit - 1.5) * pitch;
      const lit = boxWhere(
        pixels,
        SCALE,
        ([red], x) => red > limit && Math.abs(x - centre) < pitch / 2,
      );
      expect(lit).toEqual(within(0.06, [centre - width / 2, (20.07 - height) / 2, width, height]));
    }
  });

  test("rows are 0.8 inch apart", async () => {
    const pixels = await picture("H\nH", { scale: 20 });
    const opaque = boxWhere(pixels, 20, ([, , , alpha]) => alpha > 127);
    const [upper, lower] = [0, 1].map((row) =>
      boxWhere(pixels, 20, (pixel, _, y) => isBright(pixel) && Math.floor(y / 20.2) === row),
    );
    expect([lower[1] - upper[1], opaque[3]]).toEqual(within(0.08, [20.32, 20.32 + 20.07]));
  });

  test("the margin is the same on all four sides", async () => {
    const pixels = await picture("H", { scale: 20, margin: 3 });
    const opaque = boxWhere(pixels, 20, ([, , , alpha]) => alpha > 127);
    expect([...opaque, pixels.width / 20, pixels.height / 20]).toEqual(
      within(0.06, [3, 3, 25.15, 20.07, 25.15 + 6, 20.07 + 6]),
    );
  });

  test("a die is a square of 0.25 mm, and its bloom about doubles it", async () => {
    const font = parseFont(
      yaffGlyph(
        "A",
        rowsWhere((x, y) => x === 2 && y === 3),
      ),
    );
    const pixels = await picture("A", { font });
    const [die, bloom] = [isBright, ([red]) => red > 170].map((passes) =>
      boxWhere(pixels, SCALE, passes),
    );
    expect(die.slice(2)).toEqual(within(0.05, [0.25, 0.25]));
    expect(bloom.slice(2)).toEqual(within(0.08, [0.5, 0.5]));
  });

  test("the 3416's corner at pin 1 is cut by 2.4 mm", async () => {
    const pixels = await picture(" ", { part: "HDLO-3416" });
    const cut = boxWhere(pixels, SCALE, ([, , , alpha], x, y) => alpha < 128 && x < 32.7 && y < 20);
    expect(cut).toEqual(within(0.1, [0, 20.07 - 2.4, 2.4, 2.4]));
  });

  test("the window is 10.16 mm high, and pin 1's corner alone is cut", async () => {
    const pixels = await picture(" ");
    const window = boxWhere(
      pixels,
      SCALE,
      ([, green], x, y) => x > 6 && x < 6.2 && y < 19 && green < 15,
    );
    expect([window[1], window[3]]).toEqual(within(0.03, [4.955, 10.16]));
    const corners = [
      [5, 5],
      [1000, 5],
      [1000, 795],
      [5, 795],
    ];
    expect(corners.map(([x, y]) => pixels.at(x, y)[3])).toEqual([255, 255, 255, 0]);
  });

  test("the HPDL-2416's segments are 4.1 mm high and slant by 5°", async () => {
    const pixels = await picture("H", { part: "HPDL-2416" });
    const [upper, lower] = [8.5, 11.5].map((row) =>
      boxWhere(pixels, SCALE, (pixel, _, y) => isBright(pixel) && y === row),
    );
    expect((Math.atan((upper[0] - lower[0]) / 3) * 180) / Math.PI).toBeCloseTo(5, 0);
    const box = boxWhere(await picture("O", { part: "HPDL-2416" }), SCALE, isBright);
    expect([box[3]]).toEqual(within(0.06, [4.1]));
  });
});

// Body, digit pitch, character and lens or window, from the package drawings. The last is scaled.
const RELATIVES = [
  ["HPDL-1414", 17.5, 20.1, 4.45, 2.1, 2.85, 5.1],
  ["DL-1414", 0.69 * 25.4, 0.79 * 25.4, 4.45, 2.1, 0.112 * 25.4, 5.8],
  ["DL2416T", 25.4, 20.32, 6.35, 0.125 * 25.4, 4.06, 7.8],
  ["DL3416", 33.02, 20.32, 8.26, 4.88, 5.72, 9.9],
  ["DLR1414", 17.78, 20.32, 4.45, 2.34, 3.66, 9.9],
  ["DLR2416", 25.4, 20.32, 6.35, 3.43, 5.08, 10.16],
  ["DLR3416", 33.02, 20.07, 8.26, 4.45, 6.86, 9.7],
];

describe.each(RELATIVES)("the %s", (part, bodyWidth, bodyHeight, pitch, width, height, opening) => {
  const centreOf = (digit) => bodyWidth / 2 + (digit - 1.5) * pitch;
  const hasDots = part.startsWith("DLR");

  test.each(["real", "flat"])(
    "has its body, with no corner cut, in the %s style",
    async (style) => {
      const pixels = await picture("", { part, style, modules: 2 });
      const opaque = boxWhere(pixels, SCALE, ([, , , alpha]) => alpha > 127);
      expect(opaque).toEqual(within(0.03, [0, 0, 4 * pitch + bodyWidth, bodyHeight]));
      expect(pixels.at(3, pixels.height - 4)[3]).toBe(255);
    },
  );

  test("has its characters' size and pitch", async () => {
    const pixels = await picture("OOOOO", { part });
    for (const digit of [0, 3, 4]) {
      const isLit = (pixel, x) => isBright(pixel) && Math.abs(x - centreOf(digit)) < pitch / 2;
      const [, top, , tall] = boxWhere(pixels, SCALE, isLit);
      expect([top, tall]).toEqual(within(0.06, [(bodyHeight - height) / 2, height]));
      // Across one row, so that the slant adds nothing.
      const up = hasDots ? 0 : height / 4;
      const row = Math.round((bodyHeight / 2 - up) * SCALE) / SCALE;
      const [left, , wide] = boxWhere(pixels, SCALE, (pixel, x, y) => y === row && isLit(pixel, x));
      const lean = up * Math.tan((5 * Math.PI) / 180);
      expect([left, wide]).toEqual(within(0.06, [centreOf(digit) + lean - width / 2, width]));
    }
  });

  test("has its lens or window", async () => {
    const pixels = await picture(" ", { part });
    const column = Math.round(centreOf(1) * SCALE);
    const body = pixels.at(column, 4.6 * SCALE).join();
    const [, top, , tall] = boxWhere(
      pixels,
      SCALE,
      (pixel, x, y) => x === column / SCALE && y > 4.6 && y < 15.6 && pixel.join() !== body,
    );
    const lip = hasDots ? 0.12 : 0;
    expect([top, tall - lip]).toEqual(within(0.06, [(bodyHeight - opening) / 2, opening]));
  });
});

test.each([
  ["HPDL-1414", 2.4],
  ["HPDL-2416", 3],
  ["DL-1414", 0],
  ["DL2416T", 0],
])("the bevel at pin 1 of the %s's lower rib is %f mm long", async (part, length) => {
  const pixels = await picture(" ", { part });
  const [row, rib] = [17.5 * SCALE, pixels.at(10 * SCALE, 17.5 * SCALE).join()];
  const bevel = range(8 * SCALE).findLast((x) => pixels.at(x, row).join() !== rib) / SCALE;
  expect([bevel]).toEqual(within(0.15, [length]));
});

test.each(["real", "flat"])("a DLx1414's close dots stay apart in the %s style", async (style) => {
  const pixels = await picture("E", { part: "DLR1414", style });
  // The top bar of the first digit, whose dots are 0.51 mm apart.
  const redAt = (dots) => pixels.at((2.215 + 0.51 * dots) * SCALE, 8.48 * SCALE)[0];
  expect(Math.min(...[-2, -1, 0, 1, 2].map(redAt))).toBeGreaterThan(245);
  expect(Math.max(...[-1.5, -0.5, 0.5, 1.5].map(redAt))).toBeLessThan(128);
});

describe.each(["real", "flat"])("light in the %s style", (style) => {
  const peak = async (options) => brightest(await picture("#", { style, scale: 12, ...options }));

  test("the eight levels and the half-bright cursor are distinct, and 3% stands out", async () => {
    const settings = [100, 60, 40, 27, 17, 10, 7, 3].map((brightness) => ({ brightness }));
    const peaks = await Promise.all(settings.toSpliced(2, 0, { cursor: [0] }).map(peak));
    // The body's lit edge is brighter than nothing, so the dark digit is sampled directly.
    const unlit = (await picture(" ", { style })).at(3.05 * SCALE, 10.03 * SCALE)[0];
    const steps = peaks.map((value, at) => value - (peaks[at + 1] ?? unlit + 30));
    expect(Math.min(...steps)).toBeGreaterThanOrEqual(5);
  });

  test("the hue follows the dominant wavelength", async () => {
    const hues = await Promise.all(
      [..."SOAYG"].map(async (letter) => {
        const pixels = await picture("+", { style, part: `HDL${letter}-2416`, brightness: 27 });
        const [red, green, blue] = pixels.at(3.05 * SCALE, 10.03 * SCALE);
        return (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
      }),
    );
    expect(hues).toEqual(hues.toSorted((a, b) => a - b));
    expect(hues).toEqual(within(14, [0, 0, 30, 55, 90]));
  });
});

test("the pixels style is a pixel for each dot, 6 apart, with no margin", async () => {
  const pixels = await pixelsOf(renderPng(frameOf("Hey!"), { style: "pixels" }));
  expect([pixels.width, pixels.height]).toEqual([23, 7]);
  const rows = range(4).map((digit) => rowsWhere((x, y) => pixels.at(6 * digit + x, y)[0] > 0));
  expect(rows).toEqual([..."Hey!"].map((letter) => ALL_ROWS[letter.charCodeAt(0)]));
});

test("in the pixels style rows are 8 apart", async () => {
  const pixels = await pixelsOf(renderPng(frameOf("A\nB"), { style: "pixels" }));
  const rows = range(2).map((row) => rowsWhere((x, y) => pixels.at(x, 8 * row + y)[0] > 0));
  expect([pixels.height, ...rows]).toEqual([15, ALL_ROWS[0x41], ALL_ROWS[0x42]]);
});

test("a PNG carries its resolution and its background", async () => {
  const png = renderPng(frameOf("A"), { scale: 300 / 25.4, background: "#204060" });
  expect((await sharp(png).metadata()).density).toBe(300);
  expect((await pixelsOf(png)).at(0, 0)).toEqual([0x20, 0x40, 0x60, 255]);
});

describe("SVG", () => {
  test.each([
    ["real", "HDLG-2416"],
    ["real", "HPDL-2416"],
    ["real", "DL3416"],
    ["real", "DLO1414"],
    ["flat", "HDLY-3416"],
  ])("in the %s style for the %s is the PNG's picture", async (style, part) => {
    const options = {
      style,
      part,
      scale: 20,
      brightness: 100,
      cursor: part === "DLO1414" ? [] : [5],
    };
    const [png, other] = ["WAVE\n8", "MOTH\n1"].map((text) =>
      renderPng(frameOf(text, options), options),
    );
    const { width, height } = await pixelsOf(png);
    const svg = Buffer.from(renderSvg(frameOf("WAVE\n8", options), options));
    const drawn = await pixelsOf(
      await sharp(svg).resize(width, height, { fit: "fill" }).png().toBuffer(),
    );
    const [same, different] = await Promise.all(
      [png, other].map(async (file) => meanDifference(drawn, await pixelsOf(file))),
    );
    expect(same).toBeLessThan(different / 2);
  });

  test("is sized in millimetres, and has the text as an escaped title", () => {
    const svg = renderSvg(frameOf("<b>&"), { margin: 0 });
    expect(svg).toMatch('width="25.15mm" height="20.07mm"');
    expect(svg).toMatch("<title>HDLO-2416: &#60;b&#62;&#38;</title>");
  });

  test("in the pixels style has its scale and its background", async () => {
    const svg = renderSvg(frameOf("A"), { style: "pixels", scale: 3, background: "#204060" });
    const pixels = await pixelsOf(svg);
    expect([pixels.width, pixels.height]).toEqual([3 * 23, 3 * 7]);
    expect(pixels.at(60, 10)).toEqual([0x20, 0x40, 0x60, 255]);
  });

  test("defines each shape once", () => {
    const paths = (text) => renderSvg(frameOf(text)).match(/<path/g).length;
    expect(paths("ABCD".repeat(10))).toBe(paths("ABCD"));
  });
});

test("the chart follows --font, as PNG and as SVG", async () => {
  const dir = scratch({ "my.yaff": yaffGlyph("0x00", BOX) });
  for (const file of ["chart.png", "chart.svg"]) {
    dir.hdlx(["chart", "-o", file]);
    dir.hdlx(["chart", "--font", "my.yaff", "-o", `my-${file}`]);
    const [rom, mine] = await Promise.all(
      [file, `my-${file}`].map((name) => pixelsOf(dir.bytes(name))),
    );
    const isChanged = (pixel, x, y) => pixel[0] !== rom.at(x, y)[0];
    const [left, top, width, height] = boxWhere(mine, 1, isChanged);
    expect(width).toBeGreaterThan(0);
    expect(left + width).toBeLessThan(rom.width / 6);
    expect(top + height).toBeLessThan(rom.height / 5);
  }
});
