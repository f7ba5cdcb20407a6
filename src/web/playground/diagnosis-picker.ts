// A part's own glyphs as it draws them, to say what a digit shows.
import { litEmitters } from "../../display/emitters.js";
import { charsetOf } from "../../font/charset.js";
import { SPACE } from "../../font/font.js";
import { ROM } from "../../font/rom.js";
import type { Part } from "../../parts/part.js";
import { emitterShapes } from "../../render/emitter-shapes.js";
import { boundsOf } from "../../render/shape.js";
import { pathData } from "../../render/svg.js";
import { box, button, element, roveWithArrows } from "./dom.js";

/** In millimetres. True to size, the LEDs are too thin to read on a button. */
const SWELL = { dots: 0.3, segments: 0.1 };

export function glyphPicture(part: Part, code: number): HTMLElement {
  const shapes = emitterShapes(part, SWELL[part.emitters]);
  const { left, top, right, bottom } = boundsOf(shapes.flat());
  const path = pathData(litEmitters(part, ROM, code, false).map((emitter) => shapes[emitter]));
  const picture = element("span", { class: "glyph", "aria-hidden": true });
  picture.innerHTML = `<svg viewBox="${left} ${top} ${right - left} ${bottom - top}"><path d="${path}"/></svg>`;
  return picture;
}

/** For a screen reader, which may skip punctuation and say `a` and `A` alike. */
export function glyphName(part: Part, code: number): string {
  const glyph = charsetOf(ROM, part.family).glyphs[code];
  return glyph && code !== SPACE ? `${glyph.char} (${glyph.name})` : "blank";
}

/** `onPick` gets undefined for a digit that cannot be named. */
export function glyphChoices(part: Part, onPick: (code?: number) => void): HTMLElement[] {
  const cells = charsetOf(ROM, part.family).glyphs.flatMap((glyph, code) => {
    if (!glyph || code === SPACE) return [];
    const title = glyphName(part, code);
    return button(glyphPicture(part, code), () => onPick(code), { title, "aria-label": title });
  });
  roveWithArrows(cells);
  return [
    box(
      "row",
      button("Blank", () => onPick(SPACE)),
      button("Can't tell", () => onPick()),
    ),
    box("glyph-choices", ...cells),
  ];
}
