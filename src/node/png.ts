import { constants, crc32 } from "node:zlib";
import { PNG } from "pngjs";
import { type Frame, originOf } from "../display/frame.js";
import { type Look, lookOf, type PictureOptions } from "../render/look.js";
import { panelScene } from "../render/panel-scene.js";
import { Rasteriser } from "../render/raster.js";
import type { Scene } from "../render/scene.js";

export const PNG_SIGNATURE: Uint8Array = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");

/** The signature and the IHDR chunk, which is always first and of one size. */
const HEADER_BYTES = 33;
const PER_METRE = 1;
const NO_FILTER = 0;

/** By default pngjs tries five filters on each row, and finds runs but not repeated dots. */
const PACKING = {
  filterType: NO_FILTER,
  deflateLevel: 3,
  deflateStrategy: constants.Z_DEFAULT_STRATEGY,
};

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

/** pngjs cannot write the pHYs chunk, which lets a picture print true to size. */
function withResolution(png: Buffer, pixelsPerMm: number): Buffer {
  const resolution = word(Math.round(pixelsPerMm * 1000));
  const content = [...resolution, ...resolution, PER_METRE];
  const body = Buffer.from([...Buffer.from("pHYs"), ...content]);
  const chunk = Buffer.from([...word(content.length), ...body, ...word(crc32(body))]);
  return Buffer.concat([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}

export function sceneToPng(scene: Scene, { scale }: Look): Uint8Array {
  const picture = new Rasteriser(scale).draw(scene);
  // pngjs writes any width, height and data, and adds its defaults to the options it is given.
  const png = PNG.sync.write(picture as PNG, { ...PACKING });
  return scene.unit === "mm" ? withResolution(png, scale) : png;
}

/** A frame as a PNG file that carries its physical resolution. */
export function renderPng(frame: Frame, options: PictureOptions = {}): Uint8Array {
  const look = lookOf(options, originOf(frame));
  return sceneToPng(panelScene(frame, look), look);
}
