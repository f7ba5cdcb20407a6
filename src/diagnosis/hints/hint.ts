import type { Wire } from "../../board/board-spec.js";
import { listAll, printable, shorten } from "../../common/text.js";

export interface Hint {
  readonly kind:
    | "stuck-line"
    | "shared-wire"
    | "address-never-written"
    | "bit-order"
    | "wr-never-rises"
    | "wr-never-falls"
    | "not-enabled"
    | "held-pin"
    | "undriven-pin"
    | "left-blanked"
    | "lower-case"
    | "i2c-address"
    | "spi-address"
    | "peripheral";
  /** The modules that it is about. */
  readonly modules: number[];
  readonly message: string;
}

/** A hint about one module. */
export type Finding = [kind: Hint["kind"], message: string];

/** A fault at some of a board's inputs, known to what drives them and not from their levels. */
export interface SignalFinding extends Omit<Hint, "modules"> {
  readonly signals: readonly string[];
}

export const levelName = (level: number): string => (level ? "high" : "low");

/** `owner` is the chip that the pins belong to, if not a display. */
export function undrivenFinding(
  pins: readonly (readonly [pin: string, wire: Wire])[],
  owner?: string,
): Finding {
  const names = listAll(pins.map(([pin]) => pin));
  const wires = listAll([...new Set(pins.map(([, wire]) => printable(shorten(String(wire)))))]);
  const subject = owner ? `${owner}'s ${names}` : names;
  const fault =
    pins.length === 1
      ? `is wired to a pin that is never driven (${wires}), so it floats`
      : `are wired to pins that are never driven (${wires}), so they float`;
  return [
    "undriven-pin",
    `${subject} ${fault}. Make each an output in the firmware, or tie it to a rail.`,
  ];
}
