// A board as the library drives it, or the reason that it cannot.

import {
  type BoardSpec,
  type ChipSpec,
  glueOutputs,
  type PinWires,
  type Wire,
  wiresOfModules,
} from "../../board/board-spec.js";
import { HC595 } from "../../board/chips/74hc595.js";
import { expandLists } from "../../board/signal-lists.js";
import { HdlxError } from "../../common/errors.js";
import { quote } from "../../common/text.js";
import { hasControlRegister } from "../../display/logic.js";
import type { Part } from "../../parts/part.js";
import { pinoutOf } from "../../parts/pinout.js";
import { GATE, type PinName, pinsIn } from "../../parts/pins.js";
import { enableGroupsOf } from "../c-driver-pins.js";
import { MAX_SHIFT_CHIPS } from "./bus-source.js";

/** What a sketch calls a processor's pin, such as `7` or `A0`. Undefined if it has no name there. */
export type SketchPin = (signal: string) => string | undefined;

/** A row of the sketch's table of pins. */
export interface Connection {
  /** The C driver's name for the display's pin. */
  readonly role: string;
  /** In C++. */
  readonly source: string;
  /** Absent where all modules share it. */
  readonly module?: number;
}

export interface Wiring {
  readonly modules: readonly PinWires[];
  readonly rows: number;
  /** The 74HC595s by name, from the one that the processor feeds. */
  readonly chain: readonly (readonly [string, ChipSpec])[];
  /** The arguments of the sketch's shifter. */
  readonly shifter: readonly string[];
  readonly connections: readonly Connection[];
}

const MAX_MODULES = 255;
const SHIFTER_INPUTS = ["SER", "SRCLK", "RCLK", "OE", "SRCLR"];
const OWN_PIN_LAYER = "or write a pin layer for hdlx export c-driver";

function refusal(cause: string, advice: string): HdlxError {
  return new HdlxError(`the Arduino library cannot drive this board: ${cause}. ${advice}`);
}

export const railName = (wire: Wire): string => (wire ? "VCC" : "GND");

export function shifterWire(chip: ChipSpec, input: string): Wire {
  return (chip[input] ?? HC595.inputs[input]) as Wire;
}

/** The chain that ends in the furthest 74HC595 that the display uses. */
function chainOf(board: BoardSpec, modules: readonly PinWires[]): Wiring["chain"] {
  const chips = Object.entries(board.chips ?? {});
  const signals = modules.flatMap((wires) => Object.values(wires));
  const used = chips.filter(([name]) => signals.some((wire) => `${wire}`.startsWith(`${name}.`)));
  for (const [name, { type }] of used.filter(([, { type }]) => type !== "74HC595")) {
    const advice = `Wire the display to the processor or to 74HC595s, ${OWN_PIN_LAYER}`;
    throw refusal(`${quote(name)} is a ${type}`, advice);
  }
  const chains = used.map((last) => {
    const chain = [last];
    for (;;) {
      const feeder = chips.find(([name]) => chain[0][1].SER === `${name}.QH'`);
      if (!feeder || chain.includes(feeder)) return chain;
      chain.unshift(feeder);
    }
  });
  const whole = chains.find((chain) => used.every((chip) => chain.includes(chip))) ?? [];
  if (used.length > 0 && (whole.length === 0 || whole.length > MAX_SHIFT_CHIPS)) {
    const cause = `its 74HC595s are not one chain of up to ${MAX_SHIFT_CHIPS}`;
    throw refusal(cause, `Feed each SER from the QH' before it, ${OWN_PIN_LAYER}`);
  }
  return whole;
}

function shifterOf(chain: Wiring["chain"], pinOf: (signal: string) => string): string[] {
  if (chain.length === 0) return [];
  return SHIFTER_INPUTS.map((input) => {
    const sources = (input === "SER" ? chain.slice(0, 1) : chain).map(([name, chip]) => {
      const wire = shifterWire(chip, input);
      if (typeof wire === "string") return pinOf(wire);
      if (wire === HC595.inputs[input]) return "HDLX_NO_PIN";
      throw refusal(`${input} of ${quote(name)} is tied to ${railName(wire)}`, "Give it a pin");
    });
    if (new Set(sources).size === 1) return sources[0];
    throw refusal(`its 74HC595s differ in ${input}`, "Wire them to the same pin");
  });
}

function checkTie(part: Part, pin: PinName, level: 0 | 1): void {
  const tieOff = pinoutOf(part).tieOffs[pin];
  if (level === tieOff || pin === "CUE") return;
  const advice = tieOff === undefined ? "" : `, or tie it to ${railName(tieOff)}`;
  throw refusal(`${pin} is tied to ${railName(level)}`, `Give it a pin${advice}`);
}

function checkOneJobEach(jobs: readonly Connection[]): void {
  const roles = new Map<string, string>();
  for (const { role, source } of jobs.filter(({ source }) => source !== "HDLX_NO_PIN")) {
    const other = roles.get(source) ?? role;
    if (other !== role) throw refusal(`${other} and ${role} share a pin`, "Give each its own");
    roles.set(source, role);
  }
}

/** A write to one module must leave some gate pin of every other at rest. */
function checkSelectable(gates: readonly (readonly string[])[]): void {
  for (const [module, moved] of gates.entries()) {
    const other = gates.findIndex(
      (needed, at) => at !== module && needed.every((source) => moved.includes(source)),
    );
    if (other < 0) continue;
    const cause = `a write to module ${module} also reaches module ${other}`;
    throw refusal(cause, "Give each its own WR or chip enable");
  }
}

/** One row for a wire that every module has, and otherwise one for each module. */
function merged(perModule: readonly (readonly Connection[])[]): Connection[] {
  const rows = perModule.flatMap((own, module) =>
    own.map((wire) => {
      const isShared = perModule.every((other) => other.some((w) => w.source === wire.source));
      return isShared ? wire : { ...wire, module };
    }),
  );
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
}

export function wiringOf(written: BoardSpec, part: Part, sketchPin: SketchPin): Wiring {
  const board = expandLists(written);
  const modules = wiresOfModules(board, part);
  if (modules.length > MAX_MODULES) {
    throw refusal(`it has over ${MAX_MODULES} modules`, "Split it into several displays");
  }
  const chain = chainOf(board, modules);
  const stages = chain.flatMap(([name]) => (HC595.stages ?? []).map((stage) => `${name}.${stage}`));
  const pinOf = (signal: string): string => {
    const pin = glueOutputs(board).includes(signal) ? undefined : sketchPin(signal);
    if (pin !== undefined) return pin;
    throw refusal(`${quote(signal)} is not a pin that a sketch can name`, "Use another");
  };
  const sourceOf = (signal: string): string =>
    stages.includes(signal) ? `HDLX_SHIFTED(${stages.indexOf(signal)})` : pinOf(signal);
  const connect = (wires: PinWires, pins: readonly PinName[]): Connection[] =>
    pins.flatMap((pin) => {
      const wire = wires[pin];
      if (typeof wire === "number") checkTie(part, pin, wire);
      const role = enableGroupsOf(part).find(({ pins }) => pins.includes(pin))?.name ?? pin;
      return typeof wire === "string" ? { role, source: sourceOf(wire) } : [];
    });

  const shifter = shifterOf(chain, pinOf);
  const perModule = modules.map((wires) => connect(wires, pinoutOf(part).inputs));
  const shifterJobs = shifter.map((source, at) => ({ role: SHIFTER_INPUTS[at], source }));
  checkOneJobEach([...perModule.flat(), ...shifterJobs]);
  checkSelectable(modules.map((wires) => connect(wires, pinsIn(GATE)).map(({ source }) => source)));
  if (new Set(modules.map(({ CU }) => typeof CU)).size > 1) {
    throw refusal("CU is wired on some modules and tied on others", "Wire it on all or none");
  }
  while (shifter.at(-1) === "HDLX_NO_PIN") shifter.pop();
  return { modules, rows: board.rows ?? 1, chain, shifter, connections: merged(perModule) };
}

/** What `begin` cannot put right on this board, since no pin reaches it. */
export function powerOnWarnings({ modules, chain }: Wiring, part: Part): string[] {
  const stuck = modules.filter(({ CU }) => CU === 1);
  const isWrShifted = modules.some(({ WR }) =>
    chain.some(([name]) => `${WR}`.startsWith(`${name}.`)),
  );
  const hasLevels = hasControlRegister(part);
  return [
    hasLevels &&
      stuck.some(({ CLR }) => CLR === 1) &&
      "With CU and CLR both tied high, the display may power on dark. Wire either.",
    !hasLevels &&
      stuck.some(({ CUE }) => CUE === 1) &&
      "With CU and CUE both tied high, cursors from power-on may stay. Tie CUE low.",
    isWrShifted &&
      "A 74HC595 powers on at random. With WR on one, OE needs a pin, and OE and WR pull-ups.",
  ].filter((warning) => typeof warning === "string");
}
