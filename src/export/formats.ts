import { BDF } from "./bdf.js";
import { BIN } from "./bin.js";
import { C } from "./c.js";
import { C_DRIVER } from "./c-driver.js";
import type { Format } from "./format.js";
import { GFX } from "./gfx.js";
import { JSON_TABLE } from "./json.js";
import { MEM } from "./mem.js";
import { MICROPYTHON } from "./micropython.js";
import { OTF } from "./otf.js";
import { PYTHON } from "./python.js";
import { RUST } from "./rust.js";
import { TS } from "./ts.js";
import { U8G2 } from "./u8g2.js";
import { YAFF } from "./yaff.js";

/** A new format is a new file and a line here. */
export const FORMATS = {
  c: C,
  "c-driver": C_DRIVER,
  micropython: MICROPYTHON,
  gfx: GFX,
  u8g2: U8G2,
  bdf: BDF,
  yaff: YAFF,
  otf: OTF,
  rust: RUST,
  python: PYTHON,
  ts: TS,
  json: JSON_TABLE,
  bin: BIN,
  mem: MEM,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
