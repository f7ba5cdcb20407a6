import { integers } from "../../common/lists.js";
import { BLANK_ROWS, GLYPH_HEIGHT, GLYPH_WIDTH, hasDot, rowsFrom } from "../../font/font.js";
import { element, roveWithArrows } from "./dom.js";

/** 5×7 dots to draw on with a pointer or the keyboard. One drag is one stroke. */
export class DotGrid {
  readonly node = element("div", { class: "dots", role: "group", "aria-label": "Dots" });

  private readonly dots = integers(GLYPH_WIDTH * GLYPH_HEIGHT).map((dot) => {
    const label = `Row ${Math.floor(dot / GLYPH_WIDTH) + 1}, column ${(dot % GLYPH_WIDTH) + 1}`;
    return element("button", { type: "button", "aria-label": label });
  });
  private rows = BLANK_ROWS;
  /** What the stroke in progress does to each dot that it meets. */
  private strokeLights: boolean | undefined;

  constructor(private readonly onDraw: (rows: number[], continuesStroke: boolean) => void) {
    this.node.append(...this.dots);
    roveWithArrows(this.dots);
    this.dots.forEach((node, dot) => {
      node.addEventListener("pointerdown", (event) => {
        if (event.button !== 0) return;
        // A touch is captured by the dot it starts on, which would hide it from the others.
        node.releasePointerCapture(event.pointerId);
        this.strokeLights = !this.isLit(dot);
        this.paint(dot, this.strokeLights, false);
      });
      node.addEventListener("pointerenter", ({ buttons }) => {
        if (buttons === 1 && this.strokeLights !== undefined)
          this.paint(dot, this.strokeLights, true);
      });
      // A click that no pointer made comes from the keyboard or a screen reader.
      node.addEventListener("click", ({ detail }) => {
        if (detail === 0) this.paint(dot, !this.isLit(dot), false);
      });
    });
    addEventListener("pointerup", () => {
      this.strokeLights = undefined;
    });
  }

  show(rows: readonly number[]): void {
    this.rows = rows;
    this.dots.forEach((node, dot) => {
      node.setAttribute("aria-pressed", `${this.isLit(dot)}`);
    });
  }

  private isLit(dot: number): boolean {
    return hasDot(this.rows, dot % GLYPH_WIDTH, Math.floor(dot / GLYPH_WIDTH));
  }

  private paint(dot: number, isLit: boolean, continuesStroke: boolean): void {
    if (this.isLit(dot) === isLit) return;
    const rows = rowsFrom((x, y) =>
      y * GLYPH_WIDTH + x === dot ? isLit : hasDot(this.rows, x, y),
    );
    this.onDraw(rows, continuesStroke);
  }
}
