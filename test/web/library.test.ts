import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { bundledPage, useBrowser } from "../support/browser.js";
import { printing, vcdOf } from "../support/captures.js";
import { ALL_ROWS, BOX, fontRows, range, yaffGlyph } from "../support/glyphs.js";
import { testWith } from "../support/tools.js";

const test = testWith("chromium");
const open = useBrowser();

const WORDS = range(900, 100).map((number) => `n${number}`);
const VCD = vcdOf(WORDS.flatMap((word, at) => printing(word, { startNs: at * 6e6 })));

test("a browser replays a capture in each form", async () => {
  const page = await open(await bundledPage());
  const results = await page.evaluate(
    ([text, packed]) => {
      const gzip = Uint8Array.from(packed);
      const sources = {
        text,
        bytes: new TextEncoder().encode(text),
        file: new File([gzip], "a.vcd.gz"),
        stream: new Response(gzip).body,
        cut: gzip.subarray(0, -8),
        damaged: gzip.with(-8, gzip.at(-8) ^ 1),
      };
      const summary = ({ frames, notices }) => ({
        texts: frames.map(({ text }) => text),
        isCut: notices.join().includes("cut short"),
      });
      const replayed = async ([form, source]) => [
        form,
        await window.hdlx.replay(source).then(summary, String),
      ];
      return Promise.all(Object.entries(sources).map(replayed));
    },
    [VCD, [...gzipSync(VCD)]],
  );
  const whole = { texts: WORDS, isCut: false };
  expect(Object.fromEntries(results)).toEqual({
    text: whole,
    bytes: whole,
    file: whole,
    stream: whole,
    cut: { texts: WORDS, isCut: true },
    damaged: expect.stringContaining("HdlxError: capture: a damaged gzip file"),
  });
});

test("a browser imports a font, draws its chart, and reads that back from a canvas", async () => {
  const page = await open(await bundledPage());
  const { fonts, terminal } = await page.evaluate(async (yaff) => {
    const { importFont, renderChartRgba, renderChartSvg, renderChartTerminal } = window.hdlx;
    const { font } = importFont(yaff);
    const options = { font, style: "pixels", scale: 4 };
    const { data, width, height } = renderChartRgba(options);
    const svg = new Image();
    svg.src = `data:image/svg+xml,${encodeURIComponent(renderChartSvg(options))}`;
    await svg.decode();
    const pixels = await createImageBitmap(new ImageData(new Uint8ClampedArray(data), width));
    const fonts = [svg, pixels].map((image) => {
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0, width, height);
      return importFont(context.getImageData(0, 0, width, height)).font;
    });
    return { fonts, terminal: renderChartTerminal({ font }) };
  }, yaffGlyph("0x41"));
  const rows = ALL_ROWS.with(0x41, BOX);
  expect(fonts.map(fontRows)).toEqual([rows, rows]);
  // The second line of @, and then of the box in place of A.
  expect(terminal).toMatch(/^0x40 ┃ .{6}█ {3}█ /m);
});
