import { type Frame, originOf } from "../display/frame.js";
import type { Picture } from "./canvas.js";
import { chartScene } from "./chart.js";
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

/** The table of all 128 codes as SVG. */
export function renderChartSvg(options: PictureOptions = {}): string {
  const look = lookOf(options);
  return sceneToSvg(chartScene(look), look.scale);
}

/** The table as RGBA pixels. In the `pixels` style it is a sheet that `importFont` reads. */
export function renderChartRgba(options: PictureOptions = {}): Picture {
  const look = lookOf(options);
  return new Rasteriser(look.scale).draw(chartScene(look));
}
