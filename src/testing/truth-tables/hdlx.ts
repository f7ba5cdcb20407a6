import type { Tables } from "./tables.js";

export const HDLX_TABLES: Tables = {
  write: [
    ["1X11", ["code"]],
    ["1X10", ["DC", "DBD", "MB", "brightness", "EFD"]],
    ["XXXX", []],
  ],
  clear: [["X", { code: 0x20, DC: 0, DBD: 0, MB: 0, brightness: 0, EFD: 0 }]],
  light: [
    ["0000", "dark"],
    ["00X1", "dimmed"],
    ["0X10", "dimmed"],
    ["010X", "dark"],
    ["0111", "dimmed"],
    ["1XX0", "dark"],
    ["1XX1", "full"],
  ],
};
