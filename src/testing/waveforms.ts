// Uses of the bus that no single operation makes.
import { formatNs, MICROSECOND, MILLISECOND } from "../common/time.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { writeCycle } from "../parts/write-cycle.js";
import type { Pins } from "./adapter.js";
import type { Operation, Waveform, Write } from "./operations.js";

type Steps = Waveform["steps"];

/** Longer than any limit of a write. */
const AMPLE_NS = MICROSECOND;
const SELECT = { CE1: 0, CE2: 0 } as const;
const DESELECT = { CE1: 1, CE2: 1 } as const;
const CLEAR: Operation = { kind: "clear" };

function waveform(name: string, steps: Steps, effect: readonly Operation[] = []): Waveform {
  return { kind: "waveform", name, steps, effect };
}

function busOf({ kind, address, data }: Write): Partial<Pins> {
  return { A: address, D: data, CU: kind === "character" ? 1 : 0 };
}

function inTurn(gapNs: number, ...changes: Partial<Pins>[]): Steps {
  return changes.map((change) => [gapNs, change]);
}

function nameOf({ kind, address }: Write): string {
  return `${kind === "character" ? "a character" : "attributes"} for address ${address}`;
}

/** Not a divisor of any round period, so that a blinking model is caught in its other half. */
export const PAUSE = waveform("wait 137 ms", [[137 * MILLISECOND, {}]]);

export function deselected(write: Write): Waveform {
  const steps = inTurn(AMPLE_NS, { ...busOf(write), ...DESELECT }, { WR: 0 }, { WR: 1 });
  return waveform(`pulse WR with ${nameOf(write)}, and both chip enables high`, steps);
}

export function withoutPulse(write: Write): Waveform {
  const steps = inTurn(AMPLE_NS, busOf(write), SELECT, DESELECT);
  return waveform(`select the module with ${nameOf(write)}, and WR high`, steps);
}

export function slowWrite(write: Write): Waveform {
  const steps = inTurn(MILLISECOND, busOf(write), SELECT, { WR: 0 }, {}, { WR: 1 }, DESELECT);
  return waveform(`write ${nameOf(write)}, with milliseconds between edges`, steps, [write]);
}

function cycles(writes: readonly Write[], part: Part): Steps {
  const { setupNs, pulseNs, holdNs } = writeCycle(part);
  return writes.flatMap(
    (write): Steps => [
      [0, { ...busOf(write), ...SELECT }],
      [setupNs, { WR: 0 }],
      [pulseNs, { WR: 1 }],
      [holdNs, {}],
    ],
  );
}

export function burst(writes: readonly Write[], part: Part): Waveform {
  const name = `${writes.length} writes at full speed, with the chip enables held low`;
  return waveform(name, [...cycles(writes, part), [0, DESELECT]], writes);
}

function clearPulse(lowNs: number): Steps {
  return [
    [AMPLE_NS, { CLR: 0 }],
    [lowNs, { CLR: 1 }],
  ];
}

export function writeAfterClear(write: Write, part: Part): Waveform {
  const { tCLR, tCLRD = 0 } = part.timing;
  const steps: Steps = [...clearPulse(tCLR), [tCLRD, {}], ...cycles([write], part), [0, DESELECT]];
  return waveform(`pulse CLR, and write ${nameOf(write)} as soon as allowed`, steps, [
    CLEAR,
    write,
  ]);
}

export function longClear({ timing }: Part): Waveform {
  const lowNs = 10 * timing.tCLR;
  return waveform(`pulse CLR for ${formatNs(lowNs)}`, clearPulse(lowNs), [CLEAR]);
}

export function clearsWhileEnabled({ timing }: Part): Waveform[] {
  return [{ CE1: 0 } as const, { CE2: 0 } as const, SELECT].map((enables) => {
    const steps: Steps = [[0, enables], ...clearPulse(timing.tCLR), [AMPLE_NS, DESELECT]];
    return waveform(`pulse CLR with ${Object.keys(enables).join(" and ")} low`, steps, [CLEAR]);
  });
}

/**
 * Pulses that are too short for a clear that takes time, as the HPDL's does. None is over half of
 * tCLR, since the datasheet lets a cold part clear in 2.4 ms of the 4. They leave BL high.
 */
export function shortClears(partLike?: PartLike): Waveform[] {
  const part = getPart(partLike);
  const { tCLR } = part.timing;
  // Three halves, for a model that adds them up.
  const pulses = [MICROSECOND, 100 * MICROSECOND, tCLR / 2, tCLR / 2, tCLR / 2].map((lowNs) =>
    waveform(`pulse CLR for only ${formatNs(lowNs)}, and wait`, [...clearPulse(lowNs), [tCLR, {}]]),
  );
  const mostlyBlanked = waveform("pulse CLR with BL low until just before its end", [
    [0, { BL: 0 }],
    [AMPLE_NS, { CLR: 0 }],
    [tCLR, { BL: 1 }],
    [AMPLE_NS, { CLR: 1 }],
  ]);
  return pinoutOf(part).has("BL") ? [...pulses, mostlyBlanked] : pulses;
}
