import { clamp } from "../common/numbers.js";

export type Point = readonly [x: number, y: number];

/** Convex, with its corners in order. */
export type Polygon = readonly Point[];

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function rectangle(left: number, top: number, width: number, height: number): Polygon {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

export function boundsOf(points: Polygon, reach = 0): Bounds {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return {
    left: Math.min(...xs) - reach,
    top: Math.min(...ys) - reach,
    right: Math.max(...xs) + reach,
    bottom: Math.max(...ys) + reach,
  };
}

/** Measures from a point to the shape's nearest edge; negative inside. */
export function distanceMeter(polygon: Polygon): (x: number, y: number) => number {
  const { left, top, right, bottom } = boundsOf(polygon);
  const isBox = polygon.every(
    ([x, y]) => (x === left || x === right) && (y === top || y === bottom),
  );
  if (!isBox || polygon.length !== 4) return (x, y) => distanceTo(polygon, x, y);
  return (x, y) => {
    const across = Math.max(left - x, x - right);
    const down = Math.max(top - y, y - bottom);
    return across > 0 && down > 0
      ? Math.sqrt(across * across + down * down)
      : Math.max(across, down);
  };
}

function distanceTo(polygon: Polygon, x: number, y: number): number {
  let nearest = Number.POSITIVE_INFINITY;
  let side = 0;
  for (let at = 0, from = polygon[polygon.length - 1]; at < polygon.length; from = polygon[at++]) {
    const edgeX = polygon[at][0] - from[0];
    const edgeY = polygon[at][1] - from[1];
    const offX = x - from[0];
    const offY = y - from[1];
    const along = (offX * edgeX + offY * edgeY) / (edgeX * edgeX + edgeY * edgeY);
    const share = clamp(along, 0, 1);
    const awayX = offX - share * edgeX;
    const awayY = offY - share * edgeY;
    nearest = Math.min(nearest, awayX * awayX + awayY * awayY);
    side += Math.sign(edgeX * offY - edgeY * offX);
  }
  return Math.abs(side) === polygon.length ? -Math.sqrt(nearest) : Math.sqrt(nearest);
}
