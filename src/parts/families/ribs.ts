// The two ribs that guard a row of lenses. No datasheet dimensions them: they are scaled off the
// package drawings.
import type { Geometry } from "../part.js";

/** In millimetres. */
export interface Ribs {
  /** How far a rib's two sides are from the body's top or bottom edge. */
  readonly from: number;
  readonly to: number;
  /** The length of the bevel that marks pin 1 on the lower rib, or 0. */
  readonly bevel: number;
}

export interface RibbedGeometry extends Geometry {
  readonly ribs?: Ribs;
}

export function withRibs(ribs: Ribs, geometry: Geometry): RibbedGeometry {
  return { ...geometry, ribs };
}
