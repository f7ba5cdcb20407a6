import type { Tables } from "./tables.js";

export const SIEMENS_TABLES: Tables = {
  write: [
    ["1X11", ["code"]],
    ["1X10", ["DC"]],
    ["XXXX", []],
  ],
  clear: [["X", { code: 0x20, DC: 0 }]],
  light: [
    ["XXX0", "dark"],
    ["XXX1", "full"],
  ],
};
