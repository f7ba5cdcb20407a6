// Where each LED of a digit is, from the top left corner of the character.
import { integers } from "../common/lists.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, SEGMENTS } from "../font/font.js";
import type { Geometry, Part } from "../parts/part.js";
import { type Point, type Polygon, rectangle } from "./shape.js";

/** The ends of each segment on a grid of 0 to 2 each way. The point is `dp`. */
export const SEGMENT_ENDS: Readonly<Record<string, readonly [Point, Point]>> = Object.fromEntries(
  Object.entries({
    a1: "0010",
    a2: "1020",
    b: "2021",
    c: "2122",
    d1: "1222",
    d2: "0212",
    e: "0102",
    f: "0001",
    g1: "0111",
    g2: "1121",
    h: "0011",
    i: "1011",
    j: "2011",
    k: "1122",
    l: "1112",
    m: "1102",
  }).map(([name, digits]) => {
    const [x1, y1, x2, y2] = Array.from(digits, Number);
    return [
      name,
      [
        [x1, y1],
        [x2, y2],
      ],
    ];
  }),
);

/** Squares of side `size`, with their centres `pitchX` and `pitchY` apart. */
export function dotGrid(pitchX: number, pitchY: number, size: number, inset = 0): Polygon[] {
  return integers(GLYPH_WIDTH * GLYPH_HEIGHT).map((dot) => {
    const [column, row] = [dot % GLYPH_WIDTH, Math.floor(dot / GLYPH_WIDTH)];
    return rectangle(column * pitchX + inset, row * pitchY + inset, size, size);
  });
}

function dotPitches({ characterWidth, characterHeight, emitterSize }: Geometry): Point {
  return [
    (characterWidth - emitterSize) / (GLYPH_WIDTH - 1),
    (characterHeight - emitterSize) / (GLYPH_HEIGHT - 1),
  ];
}

function dots(geometry: Geometry, size: number): Polygon[] {
  return dotGrid(...dotPitches(geometry), size, (geometry.emitterSize - size) / 2);
}

/** How far an LED's light spreads: its own size, or less where dots would run together. */
export function spreadOf({ emitters, geometry }: Part): number {
  const { emitterSize } = geometry;
  if (emitters === "segments") return emitterSize;
  const gap = Math.min(...dotPitches(geometry)) - emitterSize;
  return Math.min(emitterSize, gap / 2);
}

/** A bar with pointed ends that stop `gap` short of the two points. */
function bar([x1, y1]: Point, [x2, y2]: Point, width: number, gap: number): Polygon {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const [alongX, alongY] = [(x2 - x1) / length, (y2 - y1) / length];
  const half = width / 2;
  const at = (along: number, across: number): Point => [
    x1 + along * alongX - across * alongY,
    y1 + along * alongY + across * alongX,
  ];
  const [start, end] = [gap + half, length - gap - half];
  return [
    at(gap, 0),
    at(start, -half),
    at(end, -half),
    at(length - gap, 0),
    at(end, half),
    at(start, half),
  ];
}

function segments(geometry: Geometry, size: number): Polygon[] {
  const { characterWidth, characterHeight, emitterSize, slantDegrees } = geometry;
  const node = ([x, y]: Point): Point => [
    (emitterSize + x * (characterWidth - emitterSize)) / 2,
    (emitterSize + y * (characterHeight - emitterSize)) / 2,
  ];
  const slant = Math.tan((slantDegrees * Math.PI) / 180);
  const upright = (name: string): Polygon => {
    if (!(name in SEGMENT_ENDS)) {
      const [x, y] = node([1.32, 1.78]);
      return rectangle(x - 0.7 * size, y - 0.7 * size, 1.4 * size, 1.4 * size);
    }
    const [from, to] = SEGMENT_ENDS[name];
    const isDiagonal = from[0] !== to[0] && from[1] !== to[1];
    return bar(node(from), node(to), size, emitterSize * (isDiagonal ? 1.4 : 0.4));
  };
  return SEGMENTS.map((name) =>
    upright(name).map(([x, y]) => [x + slant * (characterHeight / 2 - y), y]),
  );
}

/** In millimetres, in the order of `allEmitters`. `swell` is added to each one's thickness. */
export function emitterShapes({ emitters, geometry }: Part, swell = 0): Polygon[] {
  return (emitters === "dots" ? dots : segments)(geometry, geometry.emitterSize + swell);
}
