import { BDF } from "./bdf.js";
import { C_FONT } from "./c/c-font.js";
import type { ImportFormat } from "./format.js";
import { SHEET } from "./sheet.js";
import { YAFF } from "./yaff.js";

/**
 * A new format is a new file and an entry here. The first to recognise a file reads it, so binary
 * formats come before those that ask for its text, and `C_FONT`, which takes the rest, is last.
 */
export const IMPORT_FORMATS: readonly ImportFormat[] = [SHEET, BDF, YAFF, C_FONT];
