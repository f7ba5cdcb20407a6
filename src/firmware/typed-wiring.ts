// Wiring as people type it, as in `WR=D11` or `D=D2..D8`.

import type { Wires } from "../board/board-spec.js";
import { railNamed } from "../board/signal-lists.js";
import { HdlxError, messageOf } from "../common/errors.js";
import { quote } from "../common/text.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { isPinName, PIN_GROUPS, PIN_NAMES } from "../parts/pins.js";
import type { Processor } from "./processor.js";

/** A display's pin, or group of pins, and what it is joined to. */
export function parseWire(text: string): [pin: string, wire: string | number] {
  const [, pin, wire] = /^\s*(\w+)\s*=\s*(.+)$/s.exec(text) ?? [];
  if (!pin) throw new HdlxError("Write it as WR=D11, D=D2..D8, or CE1=GND for a rail.");
  const name = pin.toUpperCase().replace(/^CE$/, "CE1");
  const signal = wire.trim();
  if (isPinName(name) || name in PIN_GROUPS) {
    return [name, /^[01]$/.test(signal) && isPinName(name) ? Number(signal) : signal];
  }
  const isBackwards = isPinName(signal.toUpperCase());
  const advice = isBackwards
    ? `write ${signal}=${pin}`
    : `its pins are D, A, ${PIN_NAMES.join(", ")}`;
  throw new HdlxError(`The display's pin comes first, and ${quote(pin)} is not one: ${advice}.`);
}

/** What `--pin` takes, several times over. It may be pasted from a command line as it is. */
export function parseWires(text: string): Wires {
  const pins = new Map<string, string | number>();
  const items = text.replace(/--pin\b=?|["'\\]/g, " ").split(/[\s;,](?=\w+\s*=|--)/);
  for (const item of items.map((item) => item.trim().replace(/[;,]$/, "")).filter(Boolean)) {
    try {
      const [pin, wire] = parseWire(item);
      if (pins.has(pin))
        throw new HdlxError(`${pin} is given twice. For several modules, list them: ${pin}=A,B`);
      pins.set(pin, wire);
    } catch (error) {
      throw new HdlxError(`the wiring, at ${quote(item)}: ${messageOf(error)}`);
    }
  }
  return Object.fromEntries(pins);
}

/** A processor has pins numbered 0 and 1, and nobody ties a data or address line to a rail. */
export function readRails(
  pins: Wires,
  part: Part,
  processor: Processor,
  notice: (text: string) => void,
): Wires {
  const settled = Object.entries(pins).map(([pin, wire]) => {
    const isPin =
      typeof wire === "number" && !(pin in pinoutOf(part).tieOffs) && processor.pins.has(`${wire}`);
    if (isPin)
      notice(`taking ${pin}=${wire} as the processor's pin ${wire}. Write GND or VCC for a rail`);
    return [pin, isPin ? `${wire}` : (railNamed(`${wire}`) ?? wire)];
  });
  return Object.fromEntries(settled);
}
