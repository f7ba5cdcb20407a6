import { Canvas, type Picture, packPixel } from "./canvas.js";
import { GlowSprites } from "./glow-sprites.js";
import type { Scene, Stamp } from "./scene.js";

export function pixelSize(scene: Scene, scale: number): [width: number, height: number] {
  const pixels = (size: number): number => Math.max(1, Math.round(size * scale));
  return [pixels(scene.width), pixels(scene.height)];
}

/** Draws scenes of one look, keeping the sprites from one to the next. */
export class Rasteriser {
  private sprites: GlowSprites | undefined;
  /** An animation's background and still stamps. */
  private backdrop: Int32Array | undefined;

  constructor(private readonly scale: number) {}

  draw(scene: Scene): Picture {
    const canvas = this.drawBackdrop(scene);
    this.drawRest(scene, canvas);
    return { width: canvas.width, height: canvas.height, data: canvas.data };
  }

  /** Draws one frame of an animation on `pixels`. Every call must be for the same panel. */
  drawFrame(scene: Scene, pixels: Int32Array): void {
    this.backdrop ??= this.drawBackdrop(scene).pixels;
    pixels.set(this.backdrop);
    this.drawRest(scene, new Canvas(...pixelSize(scene, this.scale), pixels));
  }

  private drawBackdrop(scene: Scene): Canvas {
    const canvas = new Canvas(...pixelSize(scene, this.scale));
    if (scene.background) canvas.pixels.fill(packPixel(scene.background));
    this.stamp(scene.stamps.slice(0, scene.stillStamps ?? 0), canvas);
    return canvas;
  }

  private stamp(stamps: readonly Stamp[], canvas: Canvas): void {
    for (const { fills, places } of stamps) {
      for (const { colour, shapes } of fills) {
        for (const shape of shapes) {
          for (const place of places) canvas.fill(shape, place, this.scale, colour);
        }
      }
    }
  }

  private drawRest(scene: Scene, canvas: Canvas): void {
    const { scale } = this;
    this.stamp(scene.stamps.slice(scene.stillStamps), canvas);
    if (scene.glow) {
      this.sprites ??= new GlowSprites(scene.glow, scale);
      const { left, top } = this.sprites;
      for (const group of scene.glow.digits) {
        const sprite = this.sprites.spriteOf(group);
        for (const [x, y] of group.places) {
          canvas.blit(sprite, Math.round(x * scale) + left, Math.round(y * scale) + top);
        }
      }
    }
  }
}
