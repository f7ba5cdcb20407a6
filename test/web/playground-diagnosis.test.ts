import { expect } from "vitest";
import { button, useBrowser } from "../support/browser.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("chromium");
const open = useBrowser();
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

async function diagnosing(part, sent, options = {}) {
  const dir = scratch();
  dir.hdlx(["playground", "-o", "page.html"]);
  const page = await open(dir.path("page.html"), options);
  await page.getByRole("tab", { name: "Diagnose" }).click();
  await page.getByLabel("Your part").selectOption(part);
  await page.getByLabel("You sent").fill(sent);
  return { dir, page };
}

const digit = (page, number) => page.getByRole("button", { name: `Digit ${number}:` }).last();
const verdict = (page) => page.locator(".result > .status").innerText();
const causes = (page) => page.locator(".answer ol > li").allTextContents();
const drawn = (page) =>
  page.locator(".round hdlx-display:visible").evaluateAll((all) => all.map((one) => one.ariaLabel));

async function clickGlyphs(page, text) {
  for (const character of text) {
    const label = JSON.stringify(`${character} (`);
    await page.locator(`.glyph-choices [aria-label^=${label}]`).click();
  }
}

testWith("chromium", "bash")(
  "clicked glyphs find the fault, as the copied command does",
  async () => {
    const { dir, page } = await diagnosing("HDLO-2416", "T=21", {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await digit(page, 1).click();
    await clickGlyphs(page, "Tmba");
    await eventually(() => verdict(page)).toBe("One cause fits:");
    const [cause] = await causes(page);
    expect(cause).toMatch("Check D4 (pin 17) and D6 (pin 15)");
    expect(await drawn(page)).toEqual(["T=21", "Tmba"]);

    await button(page, "Copy command").click();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const script = `hdlx() { "${process.execPath}" "${BIN}" "$@"; }; ${command}`;
    expect(dir.run("bash", ["-ec", script])).toBe(`One cause fits:\n  ${cause}\n`);
  },
);

test("the suggested text becomes a round, which settles it and can be removed", async () => {
  const { page } = await diagnosing("HDLO-2416", "AAAA");
  await page.getByLabel("It shows").fill("CCCC");
  await eventually(() => verdict(page)).toMatch("causes fit");
  const before = await causes(page);
  await button(page, "Add it as the next round").click();
  expect([await verdict(page), await causes(page)]).toEqual([
    "In round 2, say what digit 1 shows.",
    [],
  ]);

  const sent = await page.getByLabel("You sent").last().inputValue();
  await digit(page, 1).click();
  await clickGlyphs(
    page,
    [...sent].map((letter) => String.fromCharCode(letter.charCodeAt(0) | 2)),
  );
  await eventually(() => causes(page)).toEqual([expect.stringMatching("^D1 is stuck high")]);
  await button(page, "Remove round 2").click();
  await eventually(() => causes(page)).toEqual(before);
});

test("a question mark, a digit that cannot be named and a blank are three things", async () => {
  const { page } = await diagnosing("HDLO-2416", "? AB");
  await digit(page, 1).click();
  await clickGlyphs(page, "?");
  await button(page, "Blank").click();
  await clickGlyphs(page, "AB");
  await eventually(() => verdict(page)).toBe("The display shows what was sent.");
  await digit(page, 1).click();
  await button(page, "Can't tell").click();
  await eventually(() => verdict(page)).toMatch("No digit is known to be wrong");
  expect(await digit(page, 1).getAttribute("aria-label")).toBe("Digit 1: can't tell");
});

test("glyphs that spell an escape stay four glyphs", async () => {
  const { page } = await diagnosing("HDLO-2416", "TEST");
  await digit(page, 1).click();
  await clickGlyphs(page, "\\x41");
  expect(await drawn(page)).toEqual(["TEST", "\\x41"]);
});

test("a segment part offers its own glyphs, and a checklist when dark", async () => {
  const { page } = await diagnosing("HPDL-1414", "TEST");
  await digit(page, 1).click();
  expect(await page.locator(".glyph-choices button").count()).toBe(63);
  // A minus is two segments, where it would be five dots.
  const minus = await page.locator('.glyph-choices [aria-label^="- ("] path').getAttribute("d");
  expect(minus.match(/M/g)).toHaveLength(2);
  await button(page, "Nothing shows").click();
  await eventually(() => page.locator(".answer ul li").allInnerTexts()).toEqual([
    "VDD (pin 6) has 5 V against GND (pin 7)",
    "WR (pin 3) rests high and pulses low for each character",
  ]);
});

test("input that is half entered or bad has no answer", async () => {
  const { page } = await diagnosing("HDLO-2416", "HELP");
  const state = async () => [await verdict(page), await page.locator(".answer").innerText()];
  await digit(page, 4).click();
  await clickGlyphs(page, "H");
  expect(await state()).toEqual(["In round 1, say what digit 1 shows.", ""]);
  await clickGlyphs(page, "PLE");
  await eventually(async () => (await causes(page))[0]).toMatch("digits are reversed");
  await page.getByLabel("It shows").fill("PLE");
  expect(await state()).toEqual(["In round 1, say what digit 4 shows.", ""]);

  await page.getByLabel("It shows").fill("<b>ä");
  await page.getByLabel("Your part").selectOption("DL-1414");
  expect(await page.locator(".round .error").innerText()).toMatch('cannot show "ä"');
  expect([await state(), await drawn(page)]).toEqual([["In round 1, mend the text.", ""], []]);
  await page.getByLabel("It shows").fill("A".repeat(65));
  expect(await page.locator(".round .error").innerText()).toMatch("limit of 64");
});

test("the keyboard alone names the digits", async () => {
  const { page } = await diagnosing("DL-1414", "!#");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
  await press("Tab", "Tab", "Enter", "Tab", "Escape");
  expect(await focused()).toBe("Digit 1: choose");
  await press(
    "Enter",
    "Tab",
    "Tab",
    "Tab",
    "Enter",
    "ArrowRight",
    "ArrowRight",
    "Enter",
    "Tab",
    "Enter",
  );
  await eventually(() => verdict(page)).toBe("The display shows what was sent.");
  expect(await focused()).toBe("Digit 3: blank");
});

test("several modules work on a phone, where all the tabs fit", async () => {
  const { page } = await diagnosing("DL2416T", "LEFT", { viewport: { width: 360, height: 740 } });
  await page.getByLabel("Width").selectOption("8");
  await digit(page, 5).click();
  await clickGlyphs(page, "LEFT");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const tabs = page.getByRole("tablist");
  expect(await tabs.evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
  await button(page, "The rest are blank").click();
  await eventually(async () => (await causes(page))[0]).toMatch("modules are in reverse order");
});
