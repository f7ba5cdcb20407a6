// Blooming digits as sprites: each LED's light is worked out once, and a digit adds them up.
import { clamp } from "../common/numbers.js";
import { Canvas, packPixel } from "./canvas.js";
import type { DigitGroup, Glow } from "./scene.js";
import { boundsOf, distanceMeter, type Polygon } from "./shape.js";

/** One LED's share of each pixel near it: of its light, and of its bare die. */
interface LightPatch {
  readonly offsets: Int32Array;
  readonly light: Int32Array;
  readonly die: Int32Array;
}

/** Colours are tabled by the square root of the light, which keeps the dark steps fine. */
const PALETTE_STEPS = 512;
/** Light is added in whole numbers. This much is one LED's full light, and half the palette's most. */
const FULL = PALETTE_STEPS ** 2 / 2;
const LEVEL_BITS = 12;
const FALLOFF_STEPS = 256;
/** Below this scale a die is smaller than two pixels, and each pixel is sampled several times. */
const FINE_SCALE = 8;
const MOST_CACHED_PIXELS = 16e6;

export class GlowSprites {
  /** From a character's corner to its sprite's, in pixels. */
  readonly left: number;
  readonly top: number;

  private readonly width: number;
  private readonly height: number;
  private readonly patches: LightPatch[];
  private readonly unlit: Int32Array;
  private readonly field: Int32Array;
  private readonly falloffs: Int32Array;
  private readonly palette = new Int32Array(PALETTE_STEPS + 1);
  private readonly sprites = new Map<string, Canvas>();

  constructor(
    private readonly glow: Glow,
    private readonly scale: number,
  ) {
    const bounds = boundsOf(glow.emitters.flat(), glow.reach);
    this.left = Math.floor(bounds.left * scale);
    this.top = Math.floor(bounds.top * scale);
    this.width = Math.ceil(bounds.right * scale) - this.left;
    this.height = Math.ceil(bounds.bottom * scale) - this.top;
    this.falloffs = new Int32Array(FALLOFF_STEPS).map(
      (_, step) => FULL * glow.falloff((glow.reach * (step + 0.5)) / FALLOFF_STEPS),
    );
    this.patches = glow.emitters.map((emitter) => this.patchOf(emitter));
    this.unlit = new Int32Array(this.width * this.height);
    this.field = this.unlit.slice();
    for (const { offsets, die } of this.patches) add(this.unlit, offsets, die, glow.unlitLight);
  }

  spriteOf({ pattern, lit, level }: DigitGroup): Canvas {
    const key = `${pattern} ${level}`;
    const cached = this.sprites.get(key);
    if (cached) return cached;

    const { field, palette } = this;
    field.set(this.unlit);
    for (const { offsets, light } of lit.map((emitter) => this.patches[emitter])) {
      add(field, offsets, light, level);
    }
    const sprite = new Canvas(this.width, this.height);
    const { pixels } = sprite;
    for (let at = 0; at < field.length; at++) {
      const light = field[at];
      const step = light === 0 ? 0 : light < 2 * FULL ? Math.sqrt(light) | 0 : PALETTE_STEPS;
      pixels[at] = palette[step] ||= packPixel(this.glow.colourOf((step * step) / FULL));
    }
    if (this.sprites.size * field.length > MOST_CACHED_PIXELS) this.sprites.clear();
    this.sprites.set(key, sprite);
    return sprite;
  }

  private patchOf(emitter: Polygon): LightPatch {
    const { scale, glow, falloffs } = this;
    const bounds = boundsOf(emitter, glow.reach);
    const [left, top] = [Math.floor(bounds.left * scale), Math.floor(bounds.top * scale)];
    const width = Math.ceil(bounds.right * scale) - left;
    const count = width * (Math.ceil(bounds.bottom * scale) - top);
    const offsets = new Int32Array(count);
    const [light, die] = [new Int32Array(count), new Int32Array(count)];
    const samples = Math.min(32, Math.ceil(FINE_SCALE / scale));
    const pitch = 1 / (scale * samples);
    const distanceFrom = distanceMeter(emitter);

    for (let at = 0; at < count; at++) {
      const x = left + (at % width);
      const y = top + ((at / width) | 0);
      offsets[at] = (y - this.top) * this.width + x - this.left;
      let lightSum = 0;
      let dieSum = 0;
      for (let row = y * samples; row < (y + 1) * samples; row++) {
        for (let column = x * samples; column < (x + 1) * samples; column++) {
          const distance = distanceFrom((column + 0.5) * pitch, (row + 0.5) * pitch);
          if (distance >= glow.reach) continue;
          const bloom = falloffs[distance > 0 ? ((distance / glow.reach) * FALLOFF_STEPS) | 0 : 0];
          const covered = distance > pitch ? 0 : clamp(0.5 - distance / pitch, 0, 1);
          dieSum += covered * FULL;
          lightSum += bloom + covered * (FULL - bloom);
        }
      }
      light[at] = lightSum / (samples * samples);
      die[at] = dieSum / (samples * samples);
    }
    return { offsets, light, die };
  }
}

function add(field: Int32Array, offsets: Int32Array, shares: Int32Array, level: number): void {
  const weight = Math.round(level * 2 ** LEVEL_BITS);
  for (let at = 0; at < offsets.length; at++) {
    field[offsets[at]] += (weight * shares[at]) >> LEVEL_BITS;
  }
}
