// A module's package seen from the front, from its top left corner, in millimetres.
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import type { Geometry } from "../parts/part.js";
import { lighting, type Rgb } from "./colour.js";
import type { Look } from "./look.js";
import type { Fill } from "./scene.js";
import { type Point, type Polygon, rectangle } from "./shape.js";

const BODY: Rgb = [27, 27, 30];
const LIT_EDGE: Rgb = [84, 86, 92];
const SHADED_EDGE: Rgb = [14, 14, 16];
const EDGE_WIDTH = 0.12;

export function digitCentre(
  { bodyWidth, bodyHeight, digitPitch }: Geometry,
  column: number,
): Point {
  return [bodyWidth / 2 + (column - (DIGITS - 1) / 2) * digitPitch, bodyHeight / 2];
}

/** The body, less `top` along its top and left edges and `bottom` along the others. */
function outline(geometry: Geometry, top: number, bottom: number): Polygon {
  const { bodyWidth, bodyHeight, cornerCut } = geometry;
  const box = rectangle(top, top, bodyWidth - top - bottom, bodyHeight - top - bottom);
  if (cornerCut === 0) return box;
  const [left, foot] = box[3];
  return [...box.slice(0, 3), [left + cornerCut, foot], [left, foot - cornerCut]];
}

function windowBand({ bodyWidth, bodyHeight, windowHeight }: Geometry, surface: Rgb): Fill[] {
  const top = (bodyHeight - windowHeight) / 2;
  const band = (y: number, height: number): Polygon[] => [
    rectangle(EDGE_WIDTH, y, bodyWidth - 2 * EDGE_WIDTH, height),
  ];
  return [
    { colour: surface, shapes: band(top, windowHeight) },
    { colour: [50, 50, 55], shapes: band(top + windowHeight, EDGE_WIDTH) },
  ];
}

/** Round lenses, wider than the digit pitch and so cut flat where they meet. */
function lenses(geometry: Geometry, { led, surface }: Look): Fill[] {
  const { windowHeight, bodyWidth } = geometry;
  const ring = (inset: number, shift: number): Polygon[] =>
    integers(DIGITS).map((column) => {
      const [x, y] = digitCentre(geometry, column);
      const half = geometry.digitPitch / 2 - inset / 4;
      const left = Math.max(x - half, EDGE_WIDTH);
      const right = Math.min(x + half, bodyWidth - EDGE_WIDTH);
      return cutCircle([x, y + shift], windowHeight / 2 - inset, left, right);
    });
  const tinted = (light: number, base: Rgb): Rgb => lighting(led, base)(light);
  return [
    { colour: tinted(0.01, [72, 66, 68]), shapes: ring(0, 0) },
    { colour: tinted(0.004, [26, 22, 24]), shapes: ring(0.09, 0.05) },
    { colour: surface, shapes: ring(0.34, 0.05) },
  ];
}

/** Lit from above, like the body's edges. */
function ribs({ ribs, bodyWidth, bodyHeight }: Geometry, { led }: Look): Fill[] {
  if (!ribs) return [];
  const from = Math.max(ribs.from, EDGE_WIDTH);
  const height = ribs.to - from;
  const tops = [from, bodyHeight - ribs.to];
  const strips = (down: number, thickness: number): Polygon[] =>
    tops.map((top) => rectangle(EDGE_WIDTH, top + down, bodyWidth - 2 * EDGE_WIDTH, thickness));
  const bevel: Polygon = [
    [EDGE_WIDTH, tops[1]],
    [ribs.bevel, tops[1] + height / 4],
    [ribs.bevel, tops[1] + (3 * height) / 4],
    [EDGE_WIDTH, tops[1] + height],
  ];
  const tinted = (base: Rgb): Rgb => lighting(led, base)(0.003);
  return [
    { colour: tinted([36, 35, 38]), shapes: strips(0, height) },
    { colour: tinted([54, 53, 57]), shapes: strips(0, EDGE_WIDTH) },
    { colour: tinted(SHADED_EDGE), shapes: strips(height - EDGE_WIDTH, EDGE_WIDTH) },
    ...(ribs.bevel > 0 ? [{ colour: tinted([62, 60, 64]), shapes: [bevel] }] : []),
  ];
}

function cutCircle([x, y]: Point, radius: number, left: number, right: number): Polygon {
  const steps = 24;
  const [from, to] = [right, left].map((side) => Math.acos((side - x) / radius));
  const arc = integers(steps + 1).map((step) => from + ((to - from) * step) / steps);
  return [...arc, ...arc.map((angle) => -angle).reverse()].map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);
}

export function packageBody(look: Look): Fill[] {
  const { part, style, surface, led } = look;
  const { geometry } = part;
  if (style !== "real") return [{ colour: surface, shapes: [outline(geometry, 0, 0)] }];
  const hasLenses = part.emitters === "segments";
  return [
    { colour: SHADED_EDGE, shapes: [outline(geometry, 0, 0)] },
    { colour: LIT_EDGE, shapes: [outline(geometry, 0, EDGE_WIDTH)] },
    {
      colour: hasLenses ? lighting(led, BODY)(0.003) : BODY,
      shapes: [outline(geometry, EDGE_WIDTH, EDGE_WIDTH)],
    },
    ...ribs(geometry, look),
    ...(hasLenses ? lenses(geometry, look) : windowBand(geometry, surface)),
  ];
}
