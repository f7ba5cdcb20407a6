// No filters, gradients or text: they are what viewers draw differently.

import { integers } from "../common/lists.js";
import { roundTo } from "../common/numbers.js";
import { escapeMarkup } from "../common/text.js";
import { cssColour } from "./colour.js";
import type { Fill, Glow, Scene } from "./scene.js";
import type { Point, Polygon } from "./shape.js";

/** A bloom is this many ever narrower, brighter outlines of its LEDs. */
const BLOOM_LAYERS = 12;

const size = (value: number): number => roundTo(value, 3);

export function pathData(shapes: readonly Polygon[]): string {
  return shapes.map((shape) => `M${shape.map((at) => at.map(size).join(" ")).join("L")}Z`).join("");
}

function fillPath({ colour, shapes }: Fill): string {
  return shapes.length > 0 ? `<path fill="${cssColour(colour)}" d="${pathData(shapes)}"/>` : "";
}

const use = (id: string, attributes: string): string => `<use xlink:href="#${id}" ${attributes}/>`;

/** Names a definition by its content, so that several pictures can share one HTML page. */
function idOf(content: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < content.length; at++) {
    low = Math.imul(low ^ content.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ low, 0x85ebca6b) ^ (high >>> 15);
  }
  return `h${(low >>> 0).toString(36)}${((high >>> 0) % 36 ** 3).toString(36)}`;
}

class SvgBody {
  readonly definitions = new Map<string, string>();
  readonly uses: string[] = [];

  define(content: string): string {
    const id = idOf(content);
    this.definitions.set(id, `<g id="${id}">${content}</g>`);
    return id;
  }

  place(content: string, places: readonly Point[]): void {
    if (content === "") return;
    const id = this.define(content);
    for (const [x, y] of places) this.uses.push(use(id, `x="${size(x)}" y="${size(y)}"`));
  }

  addGlow({ emitters, reach, falloff, unlitLight, colourOf, digits }: Glow): void {
    const everywhere = digits.flatMap(({ places }) => places);
    this.place(fillPath({ colour: colourOf(unlitLight), shapes: emitters }), everywhere);
    // The layers crowd in where the light falls fastest.
    const distanceOf = (layer: number): number => 0.8 * reach * (1 - layer / BLOOM_LAYERS) ** 1.4;
    for (const { lit, level, places } of digits.filter(({ lit }) => lit.length > 0)) {
      const glyph = this.define(`<path d="${pathData(lit.map((emitter) => emitters[emitter]))}"/>`);
      const layers = integers(BLOOM_LAYERS).map((layer) => {
        const [outer, inner] = [distanceOf(layer), distanceOf(layer + 1)];
        const colour = cssColour(colourOf(level * falloff((outer + inner) / 2)));
        return use(glyph, `stroke="${colour}" stroke-width="${size(2 * outer)}"`);
      });
      const dies = use(glyph, `fill="${cssColour(colourOf(level))}"`);
      this.place(`<g fill="none" stroke-linejoin="round">${layers.join("")}</g>${dies}`, places);
    }
  }
}

/** `scale` sizes only a scene in pixels; one in millimetres is always true to size. */
export function sceneToSvg(scene: Scene, scale: number): string {
  const { title, unit, background, stamps, glow } = scene;
  const [width, height] = [size(scene.width), size(scene.height)];
  const body = new SvgBody();
  for (const { fills, places } of stamps) body.place(fills.map(fillPath).join(""), places);
  if (glow) body.addGlow(glow);
  const sizing =
    unit === "mm"
      ? `width="${width}mm" height="${height}mm"`
      : `width="${width * scale}" height="${height * scale}" shape-rendering="crispEdges"`;
  const backdrop = background
    ? [`<rect width="${width}" height="${height}" fill="${cssColour(background)}"/>`]
    : [];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${sizing} viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<defs>\n${[...body.definitions.values()].join("\n")}\n</defs>`,
    ...backdrop,
    body.uses.join("\n"),
    "</svg>\n",
  ].join("\n");
}
