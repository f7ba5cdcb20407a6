// What a picture holds, for the SVG writer and the rasteriser alike.
import type { Rgb } from "./colour.js";
import type { Point, Polygon } from "./shape.js";

export interface Fill {
  readonly colour: Rgb;
  readonly shapes: readonly Polygon[];
}

/** Solid shapes that are drawn at several places. */
export interface Stamp {
  readonly fills: readonly Fill[];
  readonly places: readonly Point[];
}

/** All the digits that look the same. */
export interface DigitGroup {
  /** Names the pattern of `lit`, whatever the level. */
  readonly pattern: string;
  readonly lit: readonly number[];
  readonly level: number;
  readonly places: Point[];
}

/** Digits whose LEDs bloom. Each must stand on a plain surface for `reach` around it. */
export interface Glow {
  readonly emitters: readonly Polygon[];
  readonly reach: number;
  /** The share of an LED's light at a distance from its edge. */
  readonly falloff: (distance: number) => number;
  /** The light that makes an unlit LED faintly visible. */
  readonly unlitLight: number;
  readonly colourOf: (light: number) => Rgb;
  readonly digits: readonly DigitGroup[];
}

export interface Scene {
  readonly title: string;
  readonly unit: "mm" | "px";
  readonly width: number;
  readonly height: number;
  /** Absent for transparent. */
  readonly background?: Rgb;
  /** Back to front. */
  readonly stamps: readonly Stamp[];
  /** How many of the first stamps are the same in every frame of an animation. */
  readonly stillStamps?: number;
  readonly glow?: Glow;
}
