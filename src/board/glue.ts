// A board's chips, each on its signals.

import { HdlxError } from "../common/errors.js";
import type { ChipSpec, Wire } from "./board-spec.js";
import type { Chip, ChipType } from "./chips/chip.js";
import { CHIP_TYPES } from "./chips/chips.js";
import type { Settings } from "./chips/settings.js";
import { Traffic } from "./chips/traffic.js";
import { HIGH, LOW, type PinSink, UNDRIVEN } from "./signals.js";

/** `spec` has been checked. */
function settingsOf(spec: ChipSpec, { settings = {} }: ChipType): Settings {
  return Object.fromEntries(
    Object.entries(settings).map(([key, { read, fallback }]) => [key, read(spec[key] ?? fallback)]),
  ) as Settings;
}

export class WiredChip {
  readonly type: ChipType;
  readonly settings: Settings;
  readonly chip: Chip;
  /** In the order of the type's inputs. */
  readonly inputWires: readonly Wire[];
  readonly inputSignals: readonly number[];
  readonly outputSignals: readonly number[];
  readonly outputs: Uint8Array;
  /** Evidence for hints: each input's last driven level, and how often that has changed. */
  readonly drivenLevels: Uint8Array;
  readonly moves: Float64Array;
  readonly traffic = new Traffic();

  private readonly restingLevels: readonly number[];
  private readonly inputs: Uint8Array;

  constructor(
    readonly name: string,
    readonly spec: ChipSpec,
    signalOf: (wire: Wire) => number,
  ) {
    this.type = CHIP_TYPES[spec.type];
    this.settings = settingsOf(spec, this.type);
    this.chip = this.type.create(this.settings, this.traffic);
    const inputs = Object.entries(this.type.inputs);
    this.inputWires = inputs.map(([input, resting]) => (spec[input] ?? resting) as Wire);
    this.inputSignals = this.inputWires.map(signalOf);
    this.outputSignals = this.type.outputs.map((output) => signalOf(`${name}.${output}`));
    this.restingLevels = inputs.map(([input, resting]) =>
      this.type.serial?.idleHigh.includes(input) ? HIGH : (resting ?? LOW),
    );
    this.inputs = new Uint8Array(inputs.length);
    this.drivenLevels = new Uint8Array(inputs.length).fill(UNDRIVEN);
    this.moves = new Float64Array(inputs.length);
    this.outputs = new Uint8Array(this.outputSignals.length);
  }

  update(levels: Uint8Array, timeNs: number): void {
    const { inputs, inputSignals, restingLevels, drivenLevels } = this;
    for (let input = 0; input < inputs.length; input++) {
      const level = levels[inputSignals[input]];
      inputs[input] = level === UNDRIVEN ? restingLevels[input] : level;
      if (level === UNDRIVEN || level === drivenLevels[input]) continue;
      if (drivenLevels[input] !== UNDRIVEN) this.moves[input]++;
      drivenLevels[input] = level;
    }
    this.chip.update(inputs, this.outputs, timeNs);
  }
}

/** In each pass every chip reads before any writes, as if all had the same tiny delay. */
export function settleChips(
  chips: readonly WiredChip[],
  levels: Uint8Array,
  sink: PinSink,
  timeNs: number,
): void {
  for (let pass = 0, isChanging = true; isChanging; pass++) {
    if (pass > 2 * chips.length + 2) {
      throw new HdlxError("the glue chips feed each other and never settle. Break the loop");
    }
    for (const chip of chips) chip.update(levels, timeNs);
    isChanging = false;
    for (const { outputSignals, outputs } of chips) {
      for (let output = 0; output < outputs.length; output++) {
        if (levels[outputSignals[output]] === outputs[output]) continue;
        sink.drive(outputSignals[output], outputs[output]);
        isChanging = true;
      }
    }
  }
}
