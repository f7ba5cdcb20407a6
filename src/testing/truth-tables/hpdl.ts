import type { Tables } from "./tables.js";

export const HPDL_TABLES: Tables = {
  write: [
    ["1X11", ["code"]],
    ["0011", ["code"]],
    ["XX10", ["DC"]],
    ["XXXX", []],
  ],
  clear: [
    ["1", { code: 0 }],
    ["0", {}],
  ],
  light: [
    ["XXX0", "dark"],
    ["XXX1", "full"],
  ],
};
