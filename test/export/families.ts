const BUS = "D0 D1 D2 D3 D4 D5 D6 A0 A1";
const LATCH = { pins: `${BUS} WR`, enables: {} };
const TWO_ENABLES = { pins: `${BUS} CU WR CE CLR CUE BL`, enables: { CE: ["CE1", "CE2"] } };
const FOUR_ENABLES = {
  pins: `${TWO_ENABLES.pins} CE_HIGH`,
  enables: { CE: ["CE3", "CE4"], CE_HIGH: ["CE1", "CE2"] },
};

/**
 * One part of each family, from the datasheets: the driver's pins, the part's enables that each
 * stands for, and on a segment part the segments of `J`.
 */
export const FAMILIES = [
  { family: "HDLx-2416", part: "HDLO-2416", ...TWO_ENABLES, dims: true },
  { family: "HDLx-3416", part: "HDLG-3416", ...TWO_ENABLES, dims: true },
  { family: "HPDL-2416", part: "HPDL-2416", ...TWO_ENABLES, j: "a1 a2 d2 e i l" },
  { family: "HPDL-1414", part: "HPDL-1414", ...LATCH, j: "a1 a2 d2 e i l" },
  { family: "DL-1414", part: "DL-1414", ...LATCH, j: "d2 e i l" },
  { family: "DL2416T", part: "DL2416T", ...TWO_ENABLES, j: "b c d1 d2 e" },
  { family: "DL3416", part: "DL3416", ...FOUR_ENABLES, j: "b c d1 d2 e" },
  { family: "DLx1414", part: "DLR1414", ...LATCH },
  { family: "DLx2416", part: "DLO2416", ...TWO_ENABLES },
  { family: "DLx3416", part: "DLG3416", ...FOUR_ENABLES },
].map((row) => ({ dims: false, j: "", ...row, pins: row.pins.split(" ") }));
