import { type Frame, originOf } from "../display/frame.js";
import type { Picture } from "./canvas.js";
import { lookOf, type PictureOptions } from "./look.js";
import { panelScene } from "./panel-scene.js";
import { Rasteriser } from "./raster.js";
import { sceneToSvg } from "./svg.js";

/** A frame as SVG, sized in millimetres. */
export function renderSvg(frame: Frame, options: PictureOptions = {}): string {
  const look = lookOf(options, originOf(frame));
  return sceneToSvg(panelScene(frame, look), look.scale);
}

/** A frame as RGBA pixels, for a canvas or an encoder. */
export function renderRgba(frame: Frame, options: PictureOptions = {}): Picture {
  const look = lookOf(options, originOf(frame));
  return new Rasteriser(look.scale).draw(panelScene(frame, look));
}
