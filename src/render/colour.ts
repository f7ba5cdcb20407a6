import { HdlxError } from "../common/errors.js";
import { clamp } from "../common/numbers.js";
import { hex, quote } from "../common/text.js";

/** sRGB, 0 to 255. */
export type Rgb = readonly [number, number, number];

export const BLACK: Rgb = [0, 0, 0];

/**
 * The hue that light of each wavelength appears to have. Clipping the CIE colour to sRGB is no
 * use here: it turns the green parts yellow and the yellow ones orange.
 */
const HUE_BY_NM = [
  [555, 110],
  [574, 85],
  [585, 48],
  [602, 25],
  [626, 7],
  [640, 0],
];

/** How hard highlights are compressed. Lower lifts 3%, and crowds 60% and 100% together. */
const KNEE = 0.4;

function toLinear(channel: number): number {
  const share = channel / 255;
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}

function toSrgb(light: number): number {
  const share = light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
  return Math.round(255 * Math.min(1, share));
}

/** An LED's colour at full brightness. */
export function colourOfWavelength(dominantNm: number): Rgb {
  const above = HUE_BY_NM.findIndex(([nm]) => nm >= dominantNm);
  const next = above < 0 ? HUE_BY_NM.length - 1 : Math.max(above, 1);
  const [[fromNm, fromHue], [toNm, toHue]] = [HUE_BY_NM[next - 1], HUE_BY_NM[next]];
  const hue = fromHue + ((toHue - fromHue) * (dominantNm - fromNm)) / (toNm - fromNm);
  const channel = (share: number): number => Math.round(255 * clamp(share, 0, 1));
  return [channel(2 - hue / 60), channel(hue / 60), 0];
}

/** Adds an LED's light to a surface in linear space. `whiten` pales the brightest light. */
export function lighting(led: Rgb, surface: Rgb, whiten = 0): (light: number) => Rgb {
  const [tint, base] = [led.map(toLinear), surface.map(toLinear)];
  return (light) => {
    const seen = (light * (1 + KNEE)) / (light + KNEE);
    const channel = (at: number): number =>
      toSrgb(base[at] + seen * tint[at] + whiten * seen ** 6 * (1 - tint[at]));
    return [channel(0), channel(1), channel(2)];
  };
}

export function cssColour(colour: Rgb): string {
  return `#${colour.map((channel) => hex(channel)).join("")}`;
}

export function isDark([red, green, blue]: Rgb): boolean {
  return 0.3 * red + 0.6 * green + 0.1 * blue < 128;
}

const NAMED_COLOURS = new Map(
  Object.entries({
    black: "000",
    white: "fff",
    grey: "808080",
    gray: "808080",
    silver: "c0c0c0",
    red: "f00",
    green: "008000",
    blue: "00f",
    navy: "000080",
  }),
);

/** Undefined for `transparent`. */
export function parseColour(text: string): Rgb | undefined {
  const name = text.trim().toLowerCase();
  if (name === "transparent" || name === "none") return undefined;
  const digits = NAMED_COLOURS.get(name) ?? name.replace(/^#/, "");
  if (!/^(?:[\da-f]{3}){1,2}$/.test(digits)) {
    const names = [...NAMED_COLOURS.keys()].join(", ");
    throw new HdlxError(`${quote(text)} is not a colour. Write #203040, transparent, ${names}`);
  }
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}
