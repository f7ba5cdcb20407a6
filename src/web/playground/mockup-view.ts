import { percent } from "../../common/text.js";
import { parseColumns } from "../../driver/mockup.js";
import { ROM } from "../../font/rom.js";
import { getPart } from "../../parts/catalogue.js";
import type { Picture } from "../../render/canvas.js";
import { renderRgba, renderSvg } from "../../render/render.js";
import { commandLine } from "./command-line.js";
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

export class MockupView {
  readonly node: HTMLElement;

  private readonly display = element("hdlx-display");
  private readonly text = element("textarea", { rows: 2, spellcheck: false });
  private readonly part = select(PART_CHOICES);
  private readonly modules = element("input", { type: "number", min: 1, placeholder: "as needed" });
  private readonly brightness = select([]);
  private readonly cursor = element("input", { placeholder: "such as 0,2 or 4-7" });
  private readonly command = element("code", { class: "command" });
  private readonly status = new Status();

  constructor(private readonly workspace: Workspace) {
    this.text.value = workspace.text;
    this.part.value = workspace.settings.part;
    this.listLevels();
    const settings = box(
      "row",
      field("Part", this.part),
      field("Modules", this.modules),
      field("Brightness", this.brightness),
      field("Cursor columns", this.cursor),
    );
    const actions = box(
      "row",
      button("Download PNG", () => this.save("png"), { class: "primary" }),
      button("Download SVG", () => this.save("svg")),
      button("Copy command", () => this.copyCommand()),
    );
    this.node = element(
      "div",
      {},
      box("stage", this.display),
      this.status.node,
      box(
        "columns",
        card("Text", field("Text to show", this.text), this.symbolButtons()),
        card("Panel", settings, this.command, actions),
      ),
    );
    this.node.addEventListener("input", ({ target }) => {
      if (target === this.part) this.listLevels();
      this.update();
    });
    workspace.onFontChange(() => this.update());
    this.update();
  }

  private symbolButtons(): HTMLElement {
    const buttons = ROM.glyphs
      .filter(({ char }) => char > "~")
      .map(({ char, name }) => {
        const insert = (): void => {
          this.text.setRangeText(char, this.text.selectionStart, this.text.selectionEnd, "end");
          this.update();
        };
        return button(char, insert, { "aria-label": `Insert ${name}`, title: name });
      });
    roveWithArrows(buttons);
    return box("symbols", ...buttons);
  }

  /** The first is the level at power-on, which needs no option. */
  private listLevels(): void {
    const chosen = this.brightness.value;
    const levels = [...new Set(getPart(this.part.value).levels)];
    const optionOf = (level: number, at: number): string =>
      at === 0 ? "" : `${Math.round(level * 100)}`;
    this.brightness.replaceChildren(
      ...levels.map((level, at) => new Option(percent(level), optionOf(level, at))),
    );
    this.brightness.value = levels.map(optionOf).includes(chosen) ? chosen : "";
  }

  private update(): void {
    const { workspace } = this;
    const number = ({ value }: { value: string }): number | undefined =>
      value ? Number(value) : undefined;
    this.status.attempt(() => {
      const settings = {
        part: this.part.value,
        modules: number(this.modules),
        brightness: number(this.brightness),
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

  private async copyCommand(): Promise<void> {
    try {
      await navigator.clipboard.writeText(commandLine(this.workspace));
      this.status.say(["Copied the command."]);
    } catch {
      getSelection()?.selectAllChildren(this.command);
      this.status.say(["The browser would not copy it, so it is selected: press Ctrl+C."]);
    }
  }
}
