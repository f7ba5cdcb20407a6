import { PARTS } from "hdlx";
import { expect, test as plainTest } from "vitest";
import { button, download, spoken, useBrowser } from "../support/browser.js";
import { csvOf, printing, rowsOf, sessionOf, vcdOf, zipOf } from "../support/captures.js";
import { ALL_ROWS, yaffGlyph } from "../support/glyphs.js";
import { meanDifference, pixelsOf } from "../support/pictures.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("chromium");
const open = useBrowser();
const VIEWS = ["Mockup", "Glyph editor", "Bench", "Capture", "Diagnose"];
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

async function playground(view, options = {}) {
  const dir = scratch();
  dir.hdlx(["playground", "-o", "page.html"]);
  const page = await open(dir.path("page.html"), options);
  await page.getByRole("tab", { name: view }).click();
  return { dir, page };
}

const upload = (page, label, name, text) =>
  page.getByLabel(label).setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const status = (page) => page.locator(".status:visible").innerText();

plainTest("the page is one file under 500 kB", () => {
  const dir = scratch();
  dir.hdlx(["playground", "-o", "page.html"]);
  expect(dir.list()).toEqual(["page.html"]);
  expect(dir.bytes("page.html").length).toBeLessThan(500_000);
});

testWith("chromium", "bash")(
  "mockup: the downloads are what the copied command makes",
  async () => {
    const { dir, page } = await playground("Mockup", {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.getByLabel("Text to show").fill("<i>'$x 21");
    await button(page, "Insert degree-celsius").click();
    await page.getByLabel("Part", { exact: true }).selectOption("HDLG-2416");
    await page.getByLabel("Modules").fill("4");
    await page.getByLabel("Brightness", { exact: true }).selectOption("40");
    await page.getByLabel("Cursor columns").fill("12");
    expect(await spoken(page)).toBe("<i>'$x 21℃");

    await button(page, "Copy command").click();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const script = `hdlx() { "${process.execPath}" "${BIN}" "$@"; }; ${command}; ${command.replace(".png", ".svg")}`;
    dir.run("bash", ["-ec", script]);
    expect(String(await download(page, "Download SVG"))).toBe(dir.text("mockup.svg"));
    const pictures = [await download(page, "Download PNG"), dir.bytes("mockup.png")];
    expect(meanDifference(...(await Promise.all(pictures.map((png) => pixelsOf(png)))))).toBe(0);

    await page.getByLabel("Modules").fill("1");
    expect(await status(page)).toMatch("from 0 to 3");
  },
);

const choosePart = (page, name) => page.getByLabel("Part", { exact: true }).selectOption(name);
const commandOf = (page) => page.locator(".command").innerText();

test("mockup: no setting is left over to fail on another part", async () => {
  const { page } = await playground("Mockup");
  await page.getByLabel("Text to show").fill("Maß!");
  await page.getByLabel("Modules").fill("1");
  await page.getByLabel("Brightness", { exact: true }).selectOption("40");
  await page.getByLabel("Cursor columns").fill("3");
  for (const { name } of PARTS.slice(0, -1).toReversed()) {
    await choosePart(page, name);
    expect([name, await page.locator(".error:visible").count()]).toEqual([name, 0]);
    expect(await page.locator("main hdlx-display:visible").getAttribute("part")).toBe(name);
    expect(await page.getByLabel("Cursor columns").isDisabled()).toBe(name.includes("1414"));
  }
  expect(await commandOf(page)).toMatch("--cursor 3");
});

test("mockup: a cursor keeps its digit when the text gets shorter", async () => {
  const { page } = await playground("Mockup");
  await choosePart(page, "DL2416T");
  await page.getByLabel("Text to show").fill("Maß!");
  await page.getByLabel("Cursor columns").fill("4");
  await choosePart(page, "DLO2416");
  expect(await commandOf(page)).toMatch("--part DLO2416 --modules 2 --cursor 4");
});

test("mockup: each part dims in its own way", async () => {
  const { page } = await playground("Mockup");
  const level = () =>
    page.locator("main hdlx-display:visible").evaluate(({ frame }) => frame.levels[0]);
  await choosePart(page, "DLG3416");
  await page.getByRole("slider").fill("35");
  expect(await level()).toBe(0.35);
  expect(await commandOf(page)).toMatch("--brightness 35");
  await choosePart(page, "HDLG-3416");
  expect([await level(), await page.getByRole("slider").count()]).toEqual([0.4, 0]);
  await choosePart(page, "HPDL-1414");
  expect(await level()).toBe(1);
  expect(await page.getByLabel("Brightness", { exact: true }).isDisabled()).toBe(true);
  expect(await page.getByRole("button", { name: /^Insert/ }).count()).toBe(0);
});

test("editor: with a segment part chosen, edits show on dots and the driver is the part's", async () => {
  const { dir, page } = await playground("Mockup");
  await choosePart(page, "DL-1414");
  await page.getByRole("tab", { name: "Glyph editor" }).click();
  expect(await page.locator("main hdlx-display:visible").getAttribute("part")).toBe("HDLO-2416");
  await page.getByLabel("Export format").selectOption("c-driver");
  const made = dir.hdlx(["export", "c-driver", "--part", "DL-1414"]).stdout;
  expect(String(await download(page, "Download export"))).toBe(made);
});

test("editor: a header downloaded after an edit is what the command makes of the saved yaff", async () => {
  const { dir, page } = await playground("Glyph editor");
  const preview = () => page.locator("main hdlx-display:visible svg").innerHTML();
  const before = await preview();
  await button(page, "Row 3, column 2").hover();
  await page.mouse.down();
  await button(page, "Row 3, column 3").hover();
  await page.mouse.up();
  expect(await preview()).not.toBe(before);

  await page.reload();
  await page.getByRole("tab", { name: "Glyph editor" }).click();
  expect(await page.locator(".changed").getAttribute("aria-label")).toBe(
    "0x47 G (capital-g), changed",
  );
  dir.write("saved.yaff", await download(page, "Save yaff"));
  expect(dir.text("saved.yaff")).toMatch(yaffGlyph('"capital-g"', ALL_ROWS[0x47].with(2, "@@@..")));
  for (const format of ["c", "c-driver", "bdf"]) {
    await page.getByLabel("Export format").selectOption(format);
    const made = dir.hdlx(["export", format, "--font", "saved.yaff"]).stdout;
    expect(String(await download(page, "Download export"))).toBe(made);
  }
});

test("editor: the keyboard alone reaches it, draws and undoes", async () => {
  const { page } = await playground("Mockup");
  const press = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
    return page.locator(".changed").count();
  };
  expect(await press("ArrowRight Tab ArrowDown ArrowRight Space")).toBe(1);
  expect(await button(page, "Row 2, column 2").getAttribute("aria-pressed")).toBe("true");
  expect([await press("Control+z"), await press("Control+y")]).toEqual([0, 1]);
});

test("editor: it opens yaff, and shows a fault with the file's name as text", async () => {
  const { page } = await playground("Glyph editor");
  await upload(page, "Open yaff", "good.yaff", yaffGlyph("A") + yaffGlyph("B"));
  await eventually(() => page.locator(".changed").count()).toBe(2);
  await upload(page, "Open yaff", "<img src=x>.yaff", yaffGlyph("0x99"));
  await eventually(() => status(page)).toMatch("<img src=x>.yaff:1: code 0x99 is over 0x7F");
  expect(await page.locator(".changed").count()).toBe(2);
});

test("bench: switches write and blank, and each digit gives its reason", async () => {
  const { page } = await playground("Bench");
  const flip = async (pins) => {
    for (const name of pins.split(" "))
      await page.getByRole("switch", { name, exact: true }).click();
  };
  const row = (table, at) =>
    page.getByRole("table", { name: table }).locator("tr").nth(at).locator("td").allInnerTexts();
  await flip("D1 WR WR");
  expect(await spoken(page)).toBe("C");
  await flip("CU D6 D3 WR WR BL");
  expect(await row("Digits", 1)).toEqual([
    "3",
    '0x43 "C"',
    "1",
    "1",
    "Lit at 60%: BL is low, but DBD overrides that.",
  ]);
  expect((await row("Digits", 2)).at(-1)).toBe("Dark: BL is low.");
  expect(await row("Control register", 1)).toEqual(["0", "001", "0"]);
});

test("bench: one pulse of WR writes to every part", async () => {
  const { page } = await playground("Bench");
  for (const { name } of PARTS) {
    await page.getByLabel("Bench part").selectOption(name);
    await page.getByRole("switch", { name: "WR" }).dblclick();
    expect([name, await spoken(page), await page.locator(".error").innerText()]).toEqual([
      name,
      "A",
      "",
    ]);
  }
});

test("bench: a part has its own pins, with their polarity", async () => {
  const { page } = await playground("Bench");
  const pins = (selector) =>
    page.locator(selector).evaluateAll((nodes) =>
      nodes
        .map(({ ariaLabel }) => ariaLabel)
        .sort()
        .join(" "),
    );
  await page.getByLabel("Bench part").selectOption("DLG3416");
  expect(await pins('[title="active high"]')).toBe("CE1 CE2 CUE");
  expect(await pins('[title="active low"]')).toBe("BL CE3 CE4 CLR CU WR");
  await page.getByRole("switch", { name: "CE1" }).click();
  await page.getByRole("switch", { name: "WR" }).dblclick();
  expect(await spoken(page)).toBe("blank display");

  await page.getByLabel("Bench part").selectOption("DL-1414");
  expect(await pins("[role=switch]")).toBe("A0 A1 D0 D1 D2 D3 D4 D5 D6 WR");
  expect(await page.locator("th:visible").allInnerTexts()).toEqual(["Address", "Character", "Why"]);
});

const STORY = ["One", "Two", "Six"].flatMap((word, at) => printing(word, { startNs: at * 6e6 }));

test("capture: a dropped VCD is scrubbed, and a violation is jumped to", async () => {
  const { page } = await playground("Capture");
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "<b>.vcd"));
      return transfer;
    },
    vcdOf(STORY).replace("#6002000", "#6001020"),
  );
  await page.locator(".drop").dispatchEvent("drop", { dataTransfer });
  await eventually(() => status(page)).toMatch("<b>.vcd: 3 frames");
  expect(await spoken(page)).toBe("Six");
  await page.getByRole("slider").press("Home");
  expect(await spoken(page)).toBe("One");
  await page.getByRole("button", { name: /^tW at/ }).click();
  expect(await spoken(page)).toBe("Two");
  expect(await page.getByRole("img", { name: /^tW on WR: 20 ns/ }).isVisible()).toBe(true);

  await button(page, "Play").click();
  await page.getByRole("tab", { name: "Bench" }).click();
  await eventually(() => page.locator(".transport button").textContent()).toBe("Play");
});

test("capture: a CSV with an unknown name asks for a board, and takes one", async () => {
  const { page } = await playground("Capture");
  const csv = csvOf(rowsOf(STORY, "Time [ns]", String)).replace("WR", "Channel 3");
  await upload(page, "Choose a file", "digital.csv", csv);
  await eventually(() => status(page)).toMatch("not found: WR");
  await upload(page, "Choose a file", "board.json", '{ "wires": { "WR": "Channel 3" } }');
  expect(await spoken(page)).toBe("Six");
});

test("capture: a sigrok session is read", async () => {
  const { page } = await playground("Capture");
  await upload(page, "Choose a file", "bench.sr", await zipOf(sessionOf(STORY)));
  await eventually(() => status(page)).toMatch("bench.sr: 3 frames");
  expect(await spoken(page)).toBe("Six");
});

test("capture: it is read again for another part", async () => {
  const { page } = await playground("Capture");
  await upload(page, "Choose a file", "bus.vcd", vcdOf(printing("SIX")));
  for (const part of ["DL-1414", "DL2416T", "DLG3416"]) {
    await page.getByLabel("Capture part").selectOption(part);
    await eventually(() => page.locator("main hdlx-display:visible").getAttribute("part")).toBe(
      part,
    );
    expect(await spoken(page)).toBe("SIX");
    expect(await page.locator(".findings").innerText()).toBe("No violations in 5 ms.");
  }
});

test("every view fits a phone", async () => {
  const { page } = await playground("Mockup", { viewport: { width: 360, height: 740 } });
  for (const name of VIEWS) {
    await page.getByRole("tab", { name }).click();
    expect([name, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
      name,
      360,
    ]);
  }
});
