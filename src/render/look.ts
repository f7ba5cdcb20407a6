// The options of a picture, and how each style draws a digit.
import { checkChoice, checkNumber, checkText, misuse } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { litEmitters } from "../display/emitters.js";
import type { Frame } from "../display/frame.js";
import { type PartAndFont, partAndFont, type TextOptions } from "../display/text.js";
import type { Font } from "../font/font.js";
import type { Part } from "../parts/part.js";
import { BLACK, colourOfWavelength, lighting, parseColour, type Rgb } from "./colour.js";
import { dotGrid, emitterShapes, spreadOf } from "./emitter-shapes.js";
import type { DigitGroup, Scene, Stamp } from "./scene.js";
import type { Point } from "./shape.js";

export const STYLES = ["real", "flat", "pixels"] as const;
export type Style = (typeof STYLES)[number];

export interface PictureOptions extends TextOptions {
  /** Default: `real`. */
  readonly style?: Style;
  /** `#rrggbb`, a basic colour's name, or `transparent`. */
  readonly background?: string;
  /** Millimetres around the modules; 2 by default. The `pixels` style has none. */
  readonly margin?: number;
  /** Pixels per millimetre, 12 by default; in the `pixels` style, per dot, 1 by default. */
  readonly scale?: number;
}

export interface Look {
  readonly part: Part;
  readonly font: Font;
  readonly style: Style;
  readonly background: Rgb | undefined;
  readonly margin: number;
  readonly scale: number;
  readonly led: Rgb;
  /** What lies behind the LEDs. */
  readonly surface: Rgb;
}

const BACKGROUNDS: Record<Style, Rgb> = { real: [58, 61, 67], flat: [40, 42, 46], pixels: BLACK };
const SURFACES: Record<Style, Rgb> = { real: [9, 8, 9], flat: [16, 16, 18], pixels: BLACK };
const MOST_MARGIN = 1000;
const UNLIT_LIGHT = 0.004;
/** A lit LED looks thicker than its die by this many times its spread; the flat style draws it so. */
const FLAT_SWELL = { dots: 1.4, segments: 0.5 };

/** The part and font are the frame's own, unless the options name others. */
export function lookOf(options: PictureOptions, origin?: PartAndFont): Look {
  const { part, font } = partAndFont(options, origin);
  const { style = "real", background, margin = 2 } = options;
  const { scale = style === "pixels" ? 1 : 12 } = options;
  checkChoice("the style", style, STYLES);
  if (!(Number.isFinite(scale) && scale > 0)) throw misuse("the scale", "above 0", scale);
  if (background !== undefined) checkText("the background", background);
  checkNumber("the margin, in mm,", margin, 0, MOST_MARGIN);
  if (style === "pixels" && part.emitters !== "dots") {
    throw new HdlxError(`the ${part.name} has segments, not pixels. Use the real or flat style`);
  }
  if (style === "pixels" && !Number.isInteger(scale)) {
    throw new HdlxError(`in the pixels style the scale is whole pixels per dot, not ${scale}`);
  }
  const led = colourOfWavelength(part.dominantNm);
  return {
    part,
    font,
    style,
    background: background === undefined ? BACKGROUNDS[style] : parseColour(background),
    margin,
    scale,
    led,
    surface: style === "real" ? lighting(led, SURFACES.real)(0.0004) : SURFACES[style],
  };
}

function groupDigits(frame: Frame, places: readonly Point[], look: Look): DigitGroup[] {
  const groups = new Map<string, DigitGroup>();
  frame.codes.forEach((code, digit) => {
    const [level, isCursor] = [frame.levels[digit], frame.cursors[digit]];
    const pattern = level === 0 ? "dark" : isCursor ? "cursor" : `code${code}`;
    const key = `${pattern} ${level}`;
    const group = groups.get(key) ?? {
      pattern,
      level,
      lit: level === 0 ? [] : litEmitters(look.part, look.font, code, isCursor),
      places: [],
    };
    group.places.push(places[digit]);
    groups.set(key, group);
  });
  return [...groups.values()];
}

/** A bright core about `spread` wider than the die, and a faint skirt that ends at `reach`. */
function bloom(spread: number, reach: number): (distance: number) => number {
  return (distance) => {
    if (distance >= reach) return 0;
    const spreads = Math.max(0, distance) / spread;
    const light = 0.6 * Math.exp(-((spreads / 0.4) ** 2)) + 0.09 * Math.exp(-spreads / 0.6);
    return light * (1 - (Math.max(0, distance) / reach) ** 2) ** 2;
  };
}

/** `places` has the top left corner of each character. */
export function drawDigits(
  frame: Frame,
  places: readonly Point[],
  look: Look,
): Pick<Scene, "stamps" | "stillStamps" | "glow"> {
  const { part, style, led, surface } = look;
  const digits = groupDigits(frame, places, look);
  const spread = spreadOf(part);
  if (style === "real") {
    const reach = 2.2 * spread;
    const glow = {
      emitters: emitterShapes(part),
      reach,
      falloff: bloom(spread, reach),
      unlitLight: UNLIT_LIGHT,
      colourOf: lighting(led, surface, 0.1),
      digits,
    };
    return { stamps: [], glow };
  }

  const colourOf = lighting(led, surface);
  const isFlat = style === "flat";
  const emitters = isFlat
    ? emitterShapes(part, FLAT_SWELL[part.emitters] * spread)
    : dotGrid(1, 1, 1);
  const unlit: Stamp = { fills: [{ colour: [30, 30, 33], shapes: emitters }], places };
  const lit = digits.map(({ lit, level, places }) => ({
    fills: [{ colour: colourOf(level), shapes: lit.map((emitter) => emitters[emitter]) }],
    places,
  }));
  return isFlat ? { stamps: [unlit, ...lit], stillStamps: 1 } : { stamps: lit };
}
