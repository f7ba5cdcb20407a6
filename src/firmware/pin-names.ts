import {
  BoardError,
  type BoardSpec,
  glueOutputs,
  unlistedPins,
  wiresOf,
} from "../board/board-spec.js";
import { quote } from "../common/text.js";
import { getPart } from "../parts/catalogue.js";
import { pinoutOf } from "../parts/pinout.js";

/** `port` is 0, 1 or 2 for B, C or D. */
export interface PortPin {
  readonly port: number;
  readonly bit: number;
}

export const [PORT_B, PORT_C, PORT_D] = [0, 1, 2];

/** `PD7`, or an Uno's `D7`, `7` or `A0`, in any case. */
export function portPinOf(signal: string): PortPin | undefined {
  const [, prefix = "", digits] = /^(P[BCD]|[AD]?)(\d\d?)$/.exec(signal.toUpperCase()) ?? [];
  const number = Number(digits);
  const pin = (port: number, first: number, count: number): PortPin | undefined =>
    number >= first && number < first + count ? { port, bit: number - first } : undefined;
  if (prefix.startsWith("P")) return pin("BCD".indexOf(prefix[1]), 0, prefix === "PC" ? 7 : 8);
  if (prefix === "A") return pin(PORT_C, 0, 6);
  return pin(PORT_D, 0, 8) ?? pin(PORT_B, 8, 6) ?? pin(PORT_C, 14, 6);
}

/** Holds a board to what running firmware needs of it. */
export function checkFirmwareBoard(spec: BoardSpec): void {
  if (!/^(?:at)?mega ?328p?$/i.test(spec.mcu ?? "ATmega328P")) {
    throw new BoardError(
      ["mcu"],
      `${quote(spec.mcu ?? "")} is not emulated. Only the ATmega328P is`,
    );
  }
  const outputs = new Set(glueOutputs(spec));
  for (const [path, wire] of wiresOf(spec)) {
    const isBus = path[0] !== "chips" && (path.at(-1) === "D" || path.at(-1) === "A");
    if (isBus) throw new BoardError(path, "names a bus, but firmware needs a wire for each pin");
    if (typeof wire !== "string" || outputs.has(wire) || portPinOf(wire)) continue;
    const names = "Use PB0 to PB7, PC0 to PC6 or PD0 to PD7, or the Uno's D0 to D13 or A0 to A5";
    throw new BoardError(path, `${quote(wire)} is not a pin of the ATmega328P. ${names}`);
  }
  const part = getPart(spec.part);
  const missing = unlistedPins(spec, part).filter((pin) => !(pin in pinoutOf(part).tieOffs));
  if (missing.length > 0) {
    throw new BoardError(
      ["wires"],
      `nothing drives ${missing.join(", ")}. Give each a pin, such as "PD7"`,
    );
  }
}
