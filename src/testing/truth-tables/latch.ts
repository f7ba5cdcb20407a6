import type { Tables } from "./tables.js";

export const LATCH_TABLES: Tables = {
  write: [["XXXX", ["code"]]],
  // There is no CLR: this is only the state that a model starts in.
  clear: [["X", { code: 0x20 }]],
  light: [["XXXX", "full"]],
};
