import { animationPieces } from "../node/animated-image.js";
import { AtomicFile } from "../node/files.js";
import { sceneToPng } from "../node/png.js";
import type { Animation } from "../render/animation.js";
import { type Look, lookOf, type PictureOptions } from "../render/look.js";
import { panelScene } from "../render/panel-scene.js";
import { pixelSize } from "../render/raster.js";
import type { Scene } from "../render/scene.js";
import { sceneToSvg } from "../render/svg.js";
import { deliver, formatOf } from "./output.js";
import { announced, Progress } from "./progress.js";

const SLOW_PIXELS = 10e6;
const STILL_FORMATS = ["png", "svg"] as const;
export const PICTURE_FORMATS = [...STILL_FORMATS, "gif", "webp"] as const;

export function isAnimated(format: string): format is "gif" | "webp" {
  return format === "gif" || format === "webp";
}

function isLarge(scene: Scene, { scale }: Look): boolean {
  const [width, height] = pixelSize(scene, scale);
  return width * height > SLOW_PIXELS;
}

export function saveScene(file: string, scene: Scene, look: Look): void {
  const isPng = formatOf(file, STILL_FORMATS) === "png";
  const toPng = (): Uint8Array =>
    announced("drawing", isLarge(scene, look), () => sceneToPng(scene, look));
  deliver(file, isPng ? toPng() : sceneToSvg(scene, look.scale));
}

/** A GIF or WebP of all the frames, or a PNG or SVG of the last. */
export async function savePicture(
  file: string,
  animation: Animation,
  options: PictureOptions,
): Promise<void> {
  const format = formatOf(file, PICTURE_FORMATS);
  const look = lookOf(options);
  const last = panelScene(animation.frames[animation.frames.length - 1], look);
  if (!isAnimated(format)) return saveScene(file, last, look);
  const progress = new Progress();
  if (isLarge(last, look)) progress.show("drawing…", true);
  const onProgress = (share: number): void =>
    share === 1 && format === "webp"
      ? progress.show("encoding…", true)
      : progress.showShare("drawing", share);
  let output: AtomicFile | undefined;
  try {
    for await (const piece of animationPieces(animation, { ...options, format, onProgress })) {
      output ??= new AtomicFile(file);
      output.write(piece);
    }
    output?.commit();
  } finally {
    output?.discard();
    progress.clear();
  }
}
