// A glue chip's inputs: never driven, or held in the state that stops the chip.

import type { Board } from "../../board/board.js";
import type { Wire } from "../../board/board-spec.js";
import { Traffic } from "../../board/chips/traffic.js";
import type { WiredChip } from "../../board/glue.js";
import { LOW, UNDRIVEN } from "../../board/signals.js";
import { integers } from "../../common/lists.js";
import { listAll, printable } from "../../common/text.js";
import { DATA } from "../../parts/pins.js";
import type { Evidence } from "./evidence.js";
import type { Finding } from "./hint.js";
import { levelName, undrivenFinding } from "./hint.js";

/** The modules that a decoder can never select, because of its inputs that are on rails. */
export function unreachableModules(chip: WiredChip, board: Board): Finding[][] {
  const { type, inputWires, outputSignals } = chip;
  const decoder = type.create(chip.settings, new Traffic());
  if (Object.keys(decoder.state).length > 0) return [];
  const outputs = new Uint8Array(outputSignals.length);
  const reached = new Set<Wire>();
  for (const levels of integers(2 ** inputWires.length)) {
    const inputs = inputWires.map((wire, at) =>
      typeof wire === "number" ? wire : (levels >> at) & 1,
    );
    decoder.update(Uint8Array.from(inputs), outputs, 0);
    if (outputs.includes(LOW)) reached.add(`${chip.name}.${type.outputs[outputs.indexOf(LOW)]}`);
  }
  const tied = Object.keys(type.inputs).flatMap((input, at) => {
    const wire = inputWires[at];
    return typeof wire === "number" && !type.stoppers[input]
      ? `${input} tied ${levelName(wire)}`
      : [];
  });
  const isLost = (wire: Wire): boolean =>
    outputSignals.includes(board.signals.get(wire) ?? -1) && !reached.has(wire);
  const fault = `With ${listAll(tied)}, ${printable(chip.name)} can never select this module`;
  return board.moduleWires.map((wires) =>
    Object.values(wires).some(isLost)
      ? [["held-pin", `${fault}. Wire enough of its inputs to the firmware.`]]
      : [],
  );
}

export function chipFindings(
  evidence: Evidence,
  chip: WiredChip,
  modules: readonly number[],
): Finding[] {
  const { type, inputWires, drivenLevels, moves } = chip;
  const name = printable(chip.name);
  const inputs = Object.keys(type.inputs);
  const hasText = modules.some((module) => evidence.tallies[module].high & DATA);

  const held = inputs.flatMap((input, at): Finding[] => {
    const stopper = type.stoppers[input];
    const level = drivenLevels[at];
    if (!stopper || level === UNDRIVEN || level !== (stopper.level ?? level)) return [];
    // One move may be no more than the pin's set-up, if no text ever got through.
    const isHeld = moves[at] <= (hasText ? 0 : 1);
    if (!isHeld || !(evidence.isActive || typeof inputWires[at] === "number")) return [];
    const cure =
      stopper.level === undefined
        ? "Check its wire, and that the firmware pulses it"
        : `Drive it ${levelName(1 - level)}, or tie it so`;
    return [
      [
        "held-pin",
        `${name}'s ${input} is held ${levelName(level)}, so ${stopper.effect}. ${cure}.`,
      ],
    ];
  });

  const undriven = inputs.flatMap((input, at) => {
    const wire = inputWires[at];
    const isFromOutside = typeof wire === "string" && evidence.board.inputs.includes(wire);
    const mayFloat = type.serial?.bus === "I2C" || input === type.serial?.answersOn;
    return isFromOutside && !mayFloat && drivenLevels[at] === UNDRIVEN
      ? [[input, wire] as const]
      : [];
  });
  return evidence.isActive && undriven.length > 0
    ? [...held, undrivenFinding(undriven, name)]
    : held;
}
