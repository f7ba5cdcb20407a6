// What the views share: the edited font with its history, and the mockup's settings.
import type { Driver } from "../../driver/driver.js";
import { type MockupOptions, mockup } from "../../driver/mockup.js";
import type { Font, Glyph } from "../../font/font.js";
import { ROM } from "../../font/rom.js";
import { writeYaff } from "../../font/yaff-write.js";
import { DEFAULT_PART, getPart } from "../../parts/catalogue.js";
import type { HdlxDisplayElement } from "../element.js";
import { editedGlyphs, readStoredFont, writeStoredFont } from "./stored-font.js";

export const FONT_FILE = "my-font.yaff";

const STORAGE_KEY = "hdlx.font";
const MOST_UNDOS = 500;

export class Workspace {
  font: Font = ROM;
  /** The last text and settings that made a mockup. */
  text = "Grüße 21°C";
  settings: MockupOptions & { readonly part: string } = { part: DEFAULT_PART };
  /** False once the browser has refused to keep the edits, or to give them back. */
  isStored = true;

  private readonly undos: Font[] = [];
  private redos: Font[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor() {
    try {
      this.font = readStoredFont(localStorage.getItem(STORAGE_KEY) ?? "");
    } catch {
      this.isStored = false;
    }
  }

  get canUndo(): boolean {
    return this.undos.length > 0;
  }

  get canRedo(): boolean {
    return this.redos.length > 0;
  }

  get changedGlyphs(): Glyph[] {
    return editedGlyphs(this.font);
  }

  get hasDots(): boolean {
    return getPart(this.settings.part).emitters === "dots";
  }

  get yaff(): string {
    return writeYaff(this.font.glyphs, "My font");
  }

  onFontChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** With `continuesEdit`, it is undone together with the edit before it. */
  edit(font: Font, continuesEdit = false): void {
    if (!continuesEdit && this.undos.push(this.font) > MOST_UNDOS) this.undos.shift();
    this.redos = [];
    this.setFont(font);
  }

  undo(): void {
    this.travel(this.undos, this.redos);
  }

  redo(): void {
    this.travel(this.redos, this.undos);
  }

  /** Returns the mockup's notices. */
  showMockup(display: HdlxDisplayElement, text = this.text, settings = this.settings): string[] {
    const { driver, notices } = mockup(text, { ...settings, font: this.font });
    // Kept only now, so that settings which fail never reach the other views.
    this.text = text;
    this.settings = settings;
    this.show(display, driver);
    return notices;
  }

  /** The mockup, or its text on the default part if the mockup's has no dots to show edits with. */
  showInDots(display: HdlxDisplayElement): void {
    const { text, font } = this;
    if (this.hasDots) this.showMockup(display);
    else this.show(display, mockup(text, { font }).driver);
  }

  private show(display: HdlxDisplayElement, driver: Driver): void {
    display.setAttribute("part", driver.part.name);
    display.font = this.font;
    display.frame = driver.frame();
  }

  private travel(from: Font[], to: Font[]): void {
    const font = from.pop();
    if (!font) return;
    to.push(this.font);
    this.setFont(font);
  }

  private setFont(font: Font): void {
    this.font = font;
    try {
      localStorage.setItem(STORAGE_KEY, writeStoredFont(font));
      this.isStored = true;
    } catch {
      this.isStored = false;
    }
    for (const listener of this.listeners) listener();
  }
}
