import { HdlxError } from "../common/errors.js";
import { type Frame, originOf } from "../display/frame.js";
import type { Alignment } from "../driver/driver.js";
import { mockup, parseColumns } from "../driver/mockup.js";
import type { Font } from "../font/font.js";
import { lookOf, type Style } from "../render/look.js";
import { linesOfFrame, panelScene } from "../render/panel-scene.js";
import { sceneToSvg } from "../render/svg.js";

const STYLE_SHEET = `:host { display: inline-block; max-width: 100% }
:host([hidden]) { display: none }
svg { display: block; width: 100%; height: auto }`;

// A page that is rendered on a server imports this module where there is no DOM.
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

/** `<hdlx-display part="HDLG-2416" text="21°C" modules="2" brightness="60">` */
export class HdlxDisplayElement extends Base {
  static readonly observedAttributes = [
    "part",
    "text",
    "modules",
    "brightness",
    "cursor",
    "align",
    "look",
    "background",
  ];

  private readonly picture = document.createElement("div");
  private liveFrame: Frame | undefined;
  private ownFont: Font | undefined;
  private isStale = false;

  constructor() {
    super();
    const style = document.createElement("style");
    style.textContent = STYLE_SHEET;
    this.attachShadow({ mode: "open" }).append(style, this.picture);
  }

  /** A frame from a live emulator. While it is set, it shows in place of `text`. */
  get frame(): Frame | undefined {
    return this.liveFrame;
  }

  set frame(frame: Frame | undefined) {
    this.liveFrame = frame;
    this.invalidate();
  }

  get font(): Font | undefined {
    return this.ownFont;
  }

  set font(font: Font | undefined) {
    this.ownFont = font;
    this.invalidate();
  }

  connectedCallback(): void {
    // A property that was set before this class was defined hides its accessor.
    for (const property of ["frame", "font"].filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, property);
      Reflect.deleteProperty(this, property);
      Reflect.set(this, property, value);
    }
    this.draw();
  }

  attributeChangedCallback(): void {
    this.invalidate();
  }

  /** Several changes in a row are drawn once. */
  private invalidate(): void {
    this.isStale = true;
    queueMicrotask(() => this.isStale && this.isConnected && this.draw());
  }

  private draw(): void {
    this.isStale = false;
    const text = (name: string): string | undefined => this.getAttribute(name) || undefined;
    const number = (name: string): number | undefined =>
      text(name) === undefined ? undefined : Number.parseFloat(text(name) ?? "");
    try {
      const { font } = this;
      const [part, style] = [text("part"), text("look") as Style];
      const background = text("background") ?? "transparent";
      const origin = this.frame && originOf(this.frame);
      const look = lookOf({ part, font, style, background, margin: 0 }, origin);
      const frame =
        this.frame ??
        mockup(text("text") ?? "", {
          part,
          font,
          modules: number("modules"),
          brightness: number("brightness"),
          cursor: parseColumns(text("cursor") ?? ""),
          align: text("align") as Alignment,
        }).driver.frame();
      // The SVG writer escapes the only text that it is given.
      this.picture.innerHTML = sceneToSvg(panelScene(frame, look), look.scale);
      this.picture.firstElementChild?.setAttribute("aria-hidden", "true");
      this.describe(
        "img",
        linesOfFrame(frame, look)
          .map((line) => line.trim())
          .join(" ")
          .trim() || "blank display",
      );
    } catch (error) {
      if (!(error instanceof HdlxError)) throw error;
      this.picture.textContent = `hdlx-display: ${error.message}`;
      this.describe("alert", error.message);
    }
  }

  private describe(role: string, label: string): void {
    this.setAttribute("role", role);
    this.setAttribute("aria-label", label);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "hdlx-display": HdlxDisplayElement;
  }
}

if (globalThis.customElements && !customElements.get("hdlx-display")) {
  customElements.define("hdlx-display", HdlxDisplayElement);
}
