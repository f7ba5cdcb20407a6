import { DIGITS } from "../../common/family.js";
import { mockup, parseColumns } from "../../driver/mockup.js";
import { ROM } from "../../font/rom.js";
import { getPart } from "../../parts/catalogue.js";
import { pinoutOf } from "../../parts/pinout.js";
import type { Picture } from "../../render/canvas.js";
import { renderRgba, renderSvg } from "../../render/render.js";
import { BrightnessField } from "./brightness-field.js";
import { commandLine, copyCommand } from "./command-line.js";
import {
  box,
  button,
  card,
  download,
  element,
  field,
  PART_CHOICES,
  roveWithArrows,
  Status,
  select,
} from "./dom.js";
import type { Workspace } from "./workspace.js";

function downloadPng({ width, height, data }: Picture): void {
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0);
  canvas.toBlob((blob) => blob && download("mockup.png", blob));
}

function symbolButtons(insert: (char: string) => void): HTMLElement {
  const buttons = ROM.glyphs
    .filter(({ char }) => char > "~")
    .map(({ char, name }) =>
      button(char, () => insert(char), { "aria-label": `Insert ${name}`, title: name }),
    );
  roveWithArrows(buttons);
  return box("symbols", ...buttons);
}

export class MockupView {
  readonly node: HTMLElement;

  private readonly display = element("hdlx-display");
  private readonly text = element("textarea", { rows: 2, spellcheck: false });
  private readonly part = select(PART_CHOICES);
  private readonly modules = element("input", { type: "number", min: 1, placeholder: "as needed" });
  private readonly brightness = new BrightnessField();
  private readonly cursor = element("input");
  private cursorPutAside = "";
  private readonly symbols = symbolButtons((char) => this.insert(char));
  private readonly caveat = element("p", { class: "note" });
  private readonly command = element("code", { class: "command" });
  private readonly status = new Status();

  constructor(private readonly workspace: Workspace) {
    this.text.value = workspace.text;
    this.part.value = workspace.settings.part;
    this.fitControls();
    const settings = box(
      "row",
      field("Part", this.part),
      field("Modules", this.modules),
      ...this.brightness.nodes,
      field("Cursor columns", this.cursor),
    );
    const actions = box(
      "row",
      button("Download PNG", () => this.save("png"), { class: "primary" }),
      button("Download SVG", () => this.save("svg")),
      button("Copy command", () => copyCommand(this.command, this.status)),
    );
    this.node = element(
      "div",
      {},
      box("stage", this.display),
      this.status.node,
      box(
        "columns",
        card("Text", field("Text to show", this.text), this.symbols),
        card("Panel", settings, this.caveat, this.command, actions),
      ),
    );
    this.node.addEventListener("input", ({ target }) => {
      if (target === this.part) this.fitControls();
      this.update(target === this.part);
    });
    workspace.onFontChange(() => this.update());
    this.update();
  }

  private insert(char: string): void {
    this.text.setRangeText(char, this.text.selectionStart, this.text.selectionEnd, "end");
    this.update();
  }

  /** Leaves only the controls that mean something for the part. */
  private fitControls(): void {
    const part = getPart(this.part.value);
    this.brightness.fitTo(part);
    this.cursor.disabled = !pinoutOf(part).has("CUE");
    this.cursor.placeholder = this.cursor.disabled ? "it has no cursor" : "such as 0,2 or 4-7";
    // Put aside, and not dropped, so that a look at a 1414 loses nothing.
    const columns = this.cursor.value || this.cursorPutAside;
    this.cursor.value = this.cursor.disabled ? "" : columns;
    this.cursorPutAside = this.cursor.disabled ? columns : "";
    this.symbols.hidden = part.emitters !== "dots";
    this.caveat.textContent = part.caveats?.size ?? "";
  }

  /** A text can take more or fewer digits on another part, as `ß` becomes `SS`. */
  private fitModules(): void {
    const { font } = this.workspace;
    const { driver } = mockup(this.text.value, { part: this.part.value, font });
    const forText = driver.columns / DIGITS;
    const lastCursor = Math.max(0, ...parseColumns(this.cursor.value));
    const needed = Math.max(forText, Math.ceil((lastCursor + 1) / driver.rows / DIGITS));
    if (needed > (Number(this.modules.value) || forText)) this.modules.value = `${needed}`;
  }

  private update(isNewPart = false): void {
    const { workspace } = this;
    this.status.attempt(() => {
      if (isNewPart) this.fitModules();
      const settings = {
        part: this.part.value,
        modules: this.modules.value ? Number(this.modules.value) : undefined,
        brightness: this.brightness.value,
        cursor: parseColumns(this.cursor.value),
      };
      this.status.say(workspace.showMockup(this.display, this.text.value, settings));
      this.command.textContent = commandLine(workspace);
    });
  }

  private save(format: "png" | "svg"): void {
    const { frame, font } = this.display;
    const options = { part: this.workspace.settings.part, font };
    this.status.attempt(() => {
      if (frame && format === "svg") download("mockup.svg", renderSvg(frame, options));
      else if (frame) downloadPng(renderRgba(frame, options));
    });
  }
}
