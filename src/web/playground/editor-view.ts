import { LIMITS } from "../../common/limits.js";
import { plural } from "../../common/text.js";
import { dotsOf } from "../../display/emitters.js";
import { exportFont } from "../../export/export-font.js";
import { FORMATS, type FormatName } from "../../export/formats.js";
import {
  describeGlyph,
  GLYPH_HEIGHT,
  GLYPH_WIDTH,
  type Glyph,
  withGlyphs,
} from "../../font/font.js";
import { parseFont } from "../../font/parse-font.js";
import { ROM } from "../../font/rom.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import { dotGrid } from "../../render/emitter-shapes.js";
import { pathData } from "../../render/svg.js";
import {
  box,
  button,
  card,
  download,
  element,
  field,
  filePicker,
  readWhole,
  roveWithArrows,
  Status,
  select,
} from "./dom.js";
import { DotGrid } from "./dot-grid.js";
import { FONT_FILE, type Workspace } from "./workspace.js";

const THUMBNAIL_DOTS = dotGrid(1, 1, 0.84, 0.08);
const OTF_NOTE = `For an OpenType font, save the yaff and run: hdlx export otf --font ${FONT_FILE} -o font.otf`;

function thumbnail({ rows }: Glyph): string {
  const path = pathData(dotsOf(rows).map((dot) => THUMBNAIL_DOTS[dot]));
  return `<svg viewBox="0 0 ${GLYPH_WIDTH} ${GLYPH_HEIGHT}" aria-hidden="true"><path d="${path}"/></svg>`;
}

export class EditorView {
  readonly node: HTMLElement;

  private code = ROM.glyphs.findIndex(({ char }) => char === "G");
  private readonly preview = element("hdlx-display");
  private readonly heading = element("span");
  private readonly summary = element("p", { class: "note" });
  private readonly standIn = element("p", { class: "status" });
  private readonly status = new Status();
  private readonly cells = ROM.glyphs.map(({ code }) => button("", () => this.choose(code)));
  private readonly drawn: Glyph[] = [];
  private readonly grid = new DotGrid((rows, continuesStroke) => {
    this.replace({ ...this.workspace.font.glyphs[this.code], rows }, continuesStroke);
  });
  private readonly undo = button("Undo", () => this.workspace.undo());
  private readonly redo = button("Redo", () => this.workspace.redo());
  private readonly format = select(
    Object.entries(FORMATS)
      .filter(([name]) => name !== "otf")
      .map(([name, { summary }]) => [name, `${name}: ${summary}`]),
  );

  constructor(private readonly workspace: Workspace) {
    roveWithArrows(this.cells, (code) => this.choose(code));
    const revert = button("Revert", () => this.replace(ROM.glyphs[this.code]));
    const files = box(
      "row",
      filePicker("Open yaff", ".yaff", (file) => this.open(file)),
      button("Save yaff", () => download(FONT_FILE, workspace.yaff)),
      button("Revert all", () => workspace.edit(ROM)),
      field("Export format", this.format),
      button("Download export", () => this.export(), { class: "primary" }),
    );
    this.node = element(
      "div",
      {},
      box("stage low", this.preview),
      this.standIn,
      box(
        "columns editor",
        card(this.heading, this.grid.node, box("row", this.undo, this.redo, revert)),
        card("Character set", box("chart", ...this.cells), this.summary),
      ),
      card("Files", files, element("p", { class: "note" }, OTF_NOTE), this.status.node),
    );
    addEventListener("keydown", (event) => this.onKey(event));
    workspace.onFontChange(() => this.refresh());
  }

  refresh(): void {
    const { workspace } = this;
    const { font, changedGlyphs } = workspace;
    font.glyphs.forEach((glyph, code) => {
      const cell = this.cells[code];
      const isChanged = changedGlyphs.includes(glyph);
      if (this.drawn[code] !== glyph) cell.innerHTML = thumbnail(glyph);
      this.drawn[code] = glyph;
      cell.title = describeGlyph(glyph) + (isChanged ? ", changed" : "");
      cell.setAttribute("aria-label", cell.title);
      cell.setAttribute("aria-pressed", `${code === this.code}`);
      cell.classList.toggle("changed", isChanged);
      cell.tabIndex = code === this.code ? 0 : -1;
    });
    this.heading.textContent = describeGlyph(font.glyphs[this.code]);
    this.grid.show(font.glyphs[this.code].rows);
    // Not `disabled`, which would drop the keyboard's focus.
    this.undo.setAttribute("aria-disabled", `${!workspace.canUndo}`);
    this.redo.setAttribute("aria-disabled", `${!workspace.canRedo}`);
    const storage = workspace.isStored
      ? "This browser keeps your edits."
      : "This browser does not keep edits: save the yaff.";
    this.summary.textContent = `${plural(changedGlyphs.length, "glyph")} changed. ${storage}`;
    this.standIn.textContent = workspace.hasDots
      ? ""
      : `The ${workspace.settings.part} has segments, so the dots are shown on an ${DEFAULT_PART}.`;
    this.status.attempt(() => workspace.showInDots(this.preview));
  }

  private choose(code: number): void {
    this.code = code;
    this.refresh();
  }

  private replace(glyph: Glyph, continuesEdit = false): void {
    this.workspace.edit(withGlyphs(this.workspace.font, [glyph]), continuesEdit);
  }

  private onKey(event: KeyboardEvent): void {
    const key = event.key?.toLowerCase();
    if (!this.node.offsetParent || !(event.ctrlKey || event.metaKey) || !"zy".includes(key)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) this.workspace.redo();
    else this.workspace.undo();
  }

  private open(file: File): void {
    this.status.attempt(async () => {
      const content = await readWhole(file, LIMITS.fontBytes);
      this.workspace.edit(parseFont([{ name: file.name, content }]));
      this.status.say([`Opened ${file.name}. Undo brings back what was here.`]);
    });
  }

  private export(): void {
    const name = this.format.value as FormatName;
    const { font, settings } = this.workspace;
    // Dots are the same on every part that has them; only a driver is for one part.
    const part = name === "c-driver" ? settings.part : undefined;
    this.status.attempt(async () => {
      const stem = name === "c-driver" ? "hdlx" : "hdlx_font";
      download(`${stem}.${FORMATS[name].extension}`, await exportFont(name, { font, part }));
    });
  }
}
