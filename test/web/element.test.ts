import { mockup, PARTS, renderSvg } from "hdlx";
import sharp from "sharp";
import { expect } from "vitest";
import { bundledPage, spoken, useBrowser } from "../support/browser.js";
import { meanDifference, pixelsOf } from "../support/pictures.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("chromium");
const open = useBrowser();

const pageWith = async (html) => open(await bundledPage(html));

const shapes = (svg) => svg.match(/ (?:d|fill|stroke|x|y)="[^"]*"/g);

test("it draws what the command draws, and gives its text to screen readers", async () => {
  const page = await pageWith(
    '<hdlx-display part="hdlg3416" text="<b>21°C" modules="3" brightness="40"></hdlx-display>',
  );
  const options = {
    part: "HDLG-3416",
    modules: 3,
    brightness: 40,
    margin: 0,
    background: "transparent",
  };
  const svg = renderSvg(mockup("<b>21°C", options).driver.frame(), options);
  expect(shapes(await page.locator("svg").innerHTML())).toEqual(shapes(svg));
  expect(await page.getByRole("img", { name: "<b>21℃" }).count()).toBe(1);
});

test("it draws every part, and says that a 1414 has no cursor", async () => {
  const tags = PARTS.map(({ name }) => `<hdlx-display part="${name}" text="AB" brightness="35">`);
  const page = await pageWith(
    [...tags, '<hdlx-display part="dl1414" cursor="0">', ""].join("</hdlx-display>"),
  );
  expect(await page.getByRole("img", { name: "AB" }).count()).toBe(PARTS.length);
  expect(await page.getByRole("alert").getAttribute("aria-label")).toMatch("DL-1414 has no CUE");
});

test("it follows its attributes and a live emulator, and shows a mistake as text", async () => {
  const page = await pageWith('<hdlx-display text="One"></hdlx-display>');
  const element = page.locator("hdlx-display");
  await element.evaluate((node) => node.setAttribute("text", "Two"));
  expect(await spoken(page)).toBe("Two");
  await element.evaluate((node) => {
    const bus = new window.hdlx.Bus();
    bus.poke(7, 0x5a);
    node.frame = bus.frame();
  });
  expect(await spoken(page)).toBe("Z");
  await element.evaluate((node) => node.setAttribute("part", "<i>"));
  expect(await page.getByRole("alert").getAttribute("aria-label")).toMatch('unknown part "<i>"');
});

test("an SVG looks the same in Chromium and through sharp, and is true to size", async () => {
  for (const part of ["HDLO-2416", "HPDL-2416"]) {
    const [svg, other] = ["WAVE", "MOTH"].map((text) =>
      renderSvg(mockup(text, { part }).driver.frame(), { part }),
    );
    const page = await open(scratch().write("page.html", `<body style="margin: 0">${svg}`));
    const { height } = await page.locator("svg").boundingBox();
    expect((height / 96) * 25.4).toBeCloseTo(24.07, 1);
    await page.addStyleTag({ content: "svg { width: 583px; height: 481px }" });
    const inChromium = await pixelsOf(await page.locator("svg").screenshot());
    const [same, different] = await Promise.all(
      [svg, other].map(async (text) => {
        const png = await sharp(Buffer.from(text))
          .resize(583, 481, { fit: "fill" })
          .png()
          .toBuffer();
        return meanDifference(inChromium, await pixelsOf(png));
      }),
    );
    expect(same).toBeLessThan(Math.min(1, different / 3));
  }
});
