// The labelled table of all 128 codes.

import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { dotsOf } from "../display/emitters.js";
import type { Frame } from "../display/frame.js";
import { Driver } from "../driver/driver.js";
import { CELL_WIDTH, CHART_COLUMNS, CHART_ROWS, CODE_COUNT, GLYPH_HEIGHT } from "../font/font.js";
import { ROM } from "../font/rom.js";
import type { Part } from "../parts/part.js";
import { isDark, type Rgb } from "./colour.js";
import { dotGrid } from "./emitter-shapes.js";
import { drawDigits, type Look } from "./look.js";
import { gridPlaces, panelScene } from "./panel-scene.js";
import type { Scene, Stamp } from "./scene.js";
import { type Point, rectangle } from "./shape.js";

const LABEL_DOT = 1 / 4;
const LABEL_HEIGHT = GLYPH_HEIGHT * LABEL_DOT;
const GUTTER = 0.25;
const SUBSET_COLOUR: Rgb = [86, 170, 240];

export const rowLabel = (row: number): string => `0x${hex(row * CHART_COLUMNS)}`;
export const columnLabel = (column: number): string => hex(column, 1).toUpperCase();

/** A segment part has only these codes. */
export function subsetLegend({ name, emitters }: Part): string {
  return `${emitters === "segments" ? name : "HPDL-2416"} subset: 0x20 to 0x5F`;
}

export function isSubsetRow(row: number): boolean {
  return ROM.codeMaps["hpdl-2416"][row * CHART_COLUMNS] !== null;
}

/** Every code, written to a panel of 16 by 8 digits. */
export function chartFrame({ part, font }: Look): Frame {
  const driver = new Driver({ part, font, modules: CHART_COLUMNS / DIGITS, rows: CHART_ROWS });
  driver.write(integers(CODE_COUNT));
  return driver.frame();
}

/** Labels are drawn in the ROM's own dots, so that the picture needs no installed font. */
function label(text: string, place: Point, colour: Rgb): Stamp {
  const grid = dotGrid(LABEL_DOT, LABEL_DOT, LABEL_DOT);
  const shapes = Array.from(text).flatMap((letter, index) =>
    dotsOf(ROM.glyphs[letter.charCodeAt(0)].rows).map((dot) =>
      grid[dot].map(([x, y]): Point => [x + index * CELL_WIDTH * LABEL_DOT, y]),
    ),
  );
  return { fills: [{ colour, shapes }], places: [place] };
}

/** In the `pixels` style it is a bare sheet, which `hdlx font import` reads back. */
export function chartScene(look: Look): Scene {
  const { part, background, margin, surface } = look;
  const frame = chartFrame(look);
  const title = `${part.name} character set`;
  if (look.style === "pixels") return { ...panelScene(frame, look), title };

  const { characterWidth, characterHeight } = part.geometry;
  const pitch: Point = [Math.ceil(characterWidth + 2.5), Math.ceil(characterHeight + 2.5)];
  const [cellWidth, cellHeight] = pitch.map((size) => size - GUTTER);
  const [left, top] = [margin + 8, margin + 3];
  const bottom = top + CHART_ROWS * pitch[1];
  const places = (x: number, y: number): Point[] =>
    gridPlaces(CHART_COLUMNS, CHART_ROWS, [left + x, top + y], pitch);
  const characters = places((cellWidth - characterWidth) / 2, (cellHeight - characterHeight) / 2);
  const { stamps, glow } = drawDigits(frame, characters, look);

  const ink: Rgb = !background ? [128, 128, 128] : isDark(background) ? [214, 216, 220] : surface;
  const subsetRows = integers(CHART_ROWS).filter(isSubsetRow);
  const marker = (y: number, height: number): Stamp => ({
    fills: [{ colour: SUBSET_COLOUR, shapes: [rectangle(0, 0, 0.5, height)] }],
    places: [[left - 1, y]],
  });
  const nameWidth = part.name.length * CELL_WIDTH * LABEL_DOT;
  const labels = [
    ...integers(CHART_COLUMNS).map((column) =>
      label(columnLabel(column), [left + column * pitch[0] + cellWidth / 2 - 0.625, margin], ink),
    ),
    ...integers(CHART_ROWS).map((row) =>
      label(rowLabel(row), [margin, top + row * pitch[1] + (cellHeight - LABEL_HEIGHT) / 2], ink),
    ),
    marker(top + subsetRows[0] * pitch[1], subsetRows.length * pitch[1] - GUTTER),
    marker(bottom + 1.5, LABEL_HEIGHT),
    label(subsetLegend(part), [left + 0.5, bottom + 1.5], SUBSET_COLOUR),
    label(part.name, [left + CHART_COLUMNS * pitch[0] - nameWidth, bottom + 1.5], ink),
  ];
  const cells: Stamp = {
    fills: [{ colour: surface, shapes: [rectangle(0, 0, cellWidth, cellHeight)] }],
    places: places(0, 0),
  };
  return {
    title,
    unit: "mm",
    width: left + CHART_COLUMNS * pitch[0] + margin,
    height: bottom + 1.5 + LABEL_HEIGHT + margin,
    background,
    stamps: [cells, ...labels, ...stamps],
    glow,
  };
}
