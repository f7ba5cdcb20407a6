import type { Tables } from "./tables.js";

export const HPDL_TABLES: Tables = {
  write: [
    ["1X001", ["code"]],
    ["00001", ["code"]],
    ["XX000", ["DC"]],
    ["XXXXX", []],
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
