import { DIGITS } from "../common/family.js";
import { chunks, integers } from "../common/lists.js";
import type { Frame } from "../display/frame.js";
import { charsetOf } from "../font/charset.js";
import { CELL_HEIGHT, CELL_WIDTH } from "../font/font.js";
import { drawDigits, type Look } from "./look.js";
import { digitCentre, packageBody } from "./package-body.js";
import type { Scene } from "./scene.js";
import type { Point } from "./shape.js";

/** Rows stand 0.8 inch apart, the nearest that a 0.1 inch grid allows. */
const ROW_PITCH = 20.32;

export function gridPlaces(columns: number, rows: number, origin: Point, pitch: Point): Point[] {
  return integers(columns * rows).map((cell) => [
    origin[0] + (cell % columns) * pitch[0],
    origin[1] + Math.floor(cell / columns) * pitch[1],
  ]);
}

/** The number of digits in each of a frame's rows. */
export function columnsOf({ codes, rows = 1 }: Frame): number {
  return codes.length / rows;
}

/** The characters in memory, a line for each row. */
export function linesOfFrame(frame: Frame, { font, part }: Look): string[] {
  const charset = charsetOf(font, part.family);
  return chunks(frame.codes, columnsOf(frame)).map((codes) => charset.decode(codes));
}

export function panelScene(frame: Frame, look: Look): Scene {
  const { part, background, margin } = look;
  const { rows = 1 } = frame;
  const columns = columnsOf(frame);
  const text = linesOfFrame(frame, look).map((line) => line.trimEnd());
  const title = `${part.name}: ${text.join(" / ")}`;
  if (look.style === "pixels") {
    const places = gridPlaces(columns, rows, [0, 0], [CELL_WIDTH, CELL_HEIGHT]);
    const [width, height] = [columns * CELL_WIDTH - 1, rows * CELL_HEIGHT - 1];
    return { title, unit: "px", width, height, background, ...drawDigits(frame, places, look) };
  }

  const { geometry } = part;
  const pitch: Point = [DIGITS * geometry.digitPitch, ROW_PITCH];
  const modules = gridPlaces(columns / DIGITS, rows, [margin, margin], pitch);
  const [centreX, centreY] = digitCentre(geometry, 0);
  const firstCharacter: Point = [
    margin + centreX - geometry.characterWidth / 2,
    margin + centreY - geometry.characterHeight / 2,
  ];
  const characters = gridPlaces(columns, rows, firstCharacter, [geometry.digitPitch, ROW_PITCH]);
  const { stamps, stillStamps = 0, glow } = drawDigits(frame, characters, look);
  const [lastX, lastY] = modules[modules.length - 1];
  return {
    title,
    unit: "mm",
    width: lastX + geometry.bodyWidth + margin,
    height: lastY + geometry.bodyHeight + margin,
    background,
    stamps: [{ fills: packageBody(look), places: modules }, ...stamps],
    stillStamps: 1 + stillStamps,
    glow,
  };
}
