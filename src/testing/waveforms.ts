// Uses of the bus that no single operation makes.

import { formatNs, MICROSECOND, MILLISECOND } from "../common/time.js";
import { logicOf } from "../display/logic.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { writeCycle } from "../parts/write-cycle.js";
import type { AllPins, ChipEnable } from "./adapter.js";
import type { Operation, Waveform, Write } from "./operations.js";
import type { EnableLevels } from "./own-pins.js";
import {
  chipEnables,
  describeLevels,
  deselecting,
  enableLevels,
  selecting,
  targetOf,
} from "./own-pins.js";

type Steps = Waveform["steps"];

/** Longer than any limit of a write. */
const AMPLE_NS = MICROSECOND;
const CLEAR: Operation = { kind: "clear" };

function waveform(name: string, steps: Steps, effect: readonly Operation[] = []): Waveform {
  return { kind: "waveform", name, steps, effect };
}

function busOf({ kind, address, data }: Write, part: Part): Partial<AllPins> {
  return { ...targetOf(kind, address, part), D: data };
}

function inTurn(gapNs: number, ...changes: Partial<AllPins>[]): Steps {
  return changes.map((change) => [gapNs, change]);
}

function nameOf({ kind, address }: Write): string {
  return `${kind === "character" ? "a character" : "attributes"} for address ${address}`;
}

/** The level that all the chip enables are at, unless they differ. */
function sharedLevel(levels: EnableLevels): "low" | "high" | undefined {
  const [first, ...rest] = Object.values(levels);
  if (rest.includes(first ? 0 : 1)) return undefined;
  return first ? "high" : "low";
}

/** Not a divisor of any round period, so that a blinking model is caught in its other half. */
export const PAUSE = waveform("wait 137 ms", [[137 * MILLISECOND, {}]]);

/** A write in all but that only the chip enables in `active` select. */
export function deselected(write: Write, part: Part, active: readonly ChipEnable[] = []): Waveform {
  const levels = enableLevels(part, active);
  const level = Object.keys(levels).length === 2 && sharedLevel(levels);
  const enables = level ? `both chip enables ${level}` : describeLevels(levels);
  const steps = inTurn(AMPLE_NS, { ...busOf(write, part), ...levels }, { WR: 0 }, { WR: 1 });
  const release = active.length > 0 ? inTurn(AMPLE_NS, deselecting(part)) : [];
  return waveform(`pulse WR with ${nameOf(write)}, and ${enables}`, [...steps, ...release]);
}

export function withoutPulse(write: Write, part: Part): Waveform {
  const steps = inTurn(AMPLE_NS, busOf(write, part), selecting(part), deselecting(part));
  const action = chipEnables(part).length > 0 ? "select the module" : "drive the bus";
  return waveform(`${action} with ${nameOf(write)}, and WR high`, steps);
}

export function slowWrite(write: Write, part: Part): Waveform {
  const pulse = [selecting(part), { WR: 0 }, {}, { WR: 1 }, deselecting(part)] as const;
  const steps = inTurn(MILLISECOND, busOf(write, part), ...pulse);
  return waveform(`write ${nameOf(write)}, with milliseconds between edges`, steps, [write]);
}

function cycles(writes: readonly Write[], part: Part): Steps {
  const { setupNs, pulseNs, holdNs } = writeCycle(part);
  return writes.flatMap(
    (write): Steps => [
      [0, { ...busOf(write, part), ...selecting(part) }],
      [setupNs, { WR: 0 }],
      [pulseNs, { WR: 1 }],
      [holdNs, {}],
    ],
  );
}

export function burst(writes: readonly Write[], part: Part): Waveform {
  const held = `, with the chip enables held ${sharedLevel(selecting(part)) ?? "active"}`;
  const name = `${writes.length} writes at full speed${chipEnables(part).length > 0 ? held : ""}`;
  return waveform(name, [...cycles(writes, part), [0, deselecting(part)]], writes);
}

function clearPulse(lowNs: number): Steps {
  return [
    [AMPLE_NS, { CLR: 0 }],
    [lowNs, { CLR: 1 }],
  ];
}

export function writeAfterClear(write: Write, part: Part): Waveform {
  const { tCLR, tCLRD = 0 } = part.timing;
  const steps: Steps = [
    ...clearPulse(tCLR),
    [tCLRD, {}],
    ...cycles([write], part),
    [0, deselecting(part)],
  ];
  return waveform(`pulse CLR, and write ${nameOf(write)} as soon as allowed`, steps, [
    CLEAR,
    write,
  ]);
}

export function longClear({ timing }: Part): Waveform {
  const lowNs = 10 * timing.tCLR;
  return waveform(`pulse CLR for ${formatNs(lowNs)}`, clearPulse(lowNs), [CLEAR]);
}

/** With each chip enable active alone, and then with all. */
export function clearsWhileEnabled(part: Part): Waveform[] {
  const all = selecting(part);
  return [...chipEnables(part).map((pin) => ({ [pin]: all[pin] })), all].map((enables) => {
    const pulse = clearPulse(part.timing.tCLR);
    const steps: Steps = [[0, enables], ...pulse, [AMPLE_NS, deselecting(part)]];
    return waveform(`pulse CLR with ${describeLevels(enables)}`, steps, [CLEAR]);
  });
}

/**
 * Pulses that are too short for a clear that takes time, as the HPDL's does. None is over half of
 * tCLR, since the datasheet lets a cold part clear in 2.4 ms of the 4. They leave BL high.
 */
export function shortClears(partLike?: PartLike): Waveform[] {
  const part = getPart(partLike);
  pinoutOf(part).require("CLR", "be given a short clear");
  const { tCLR } = part.timing;
  // Three halves, for a model that adds them up.
  const pulses = [MICROSECOND, 100 * MICROSECOND, tCLR / 2, tCLR / 2, tCLR / 2]
    .filter((lowNs) => lowNs <= tCLR / 2)
    .map((lowNs) =>
      waveform(`pulse CLR for only ${formatNs(lowNs)}, and wait`, [
        ...clearPulse(lowNs),
        [tCLR, {}],
      ]),
    );
  const mostlyBlanked = waveform("pulse CLR with BL low until just before its end", [
    [0, { BL: 0 }],
    [AMPLE_NS, { CLR: 0 }],
    [tCLR, { BL: 1 }],
    [AMPLE_NS, { CLR: 1 }],
  ]);
  return logicOf(part).clearNeedsBl ? [...pulses, mostlyBlanked] : pulses;
}
