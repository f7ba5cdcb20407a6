import { HdlxError } from "../common/errors.js";
import { listSome, quote } from "../common/text.js";
import type { DisplayOptions } from "../display/display.js";
import { NOT_DUE } from "../display/memory.js";
import { Panel } from "../display/panel.js";
import { checkLevel, type Level } from "../display/pin-levels.js";
import { restoreState, type SavedState, saveState } from "../display/saved-state.js";
import { ALL_PINS, PIN, PIN_NAMES } from "../parts/pins.js";
import {
  type BoardSpec,
  checkBoard,
  glueOutputs,
  listedWires,
  type Wire,
  wireOf,
} from "./board-spec.js";
import { GLUE_MEMORY_SIZE, GLUE_TYPES, type GlueType } from "./chips/chips.js";
import { HIGH, LOW, UNDRIVEN } from "./signals.js";

interface GlueChip {
  readonly type: GlueType;
  readonly inputSignals: readonly number[];
  readonly restingLevels: readonly number[];
  readonly outputSignals: readonly number[];
  readonly inputs: Uint8Array;
  readonly outputs: Uint8Array;
  readonly memory: Int32Array;
}

/** A word holds pins' levels in its low half, and which of them are undriven in its high half. */
const UNDRIVEN_SHIFT = 16;
/** Word 0 has the pins that all modules share; each module's own follow. */
const SHARED = 0;

/** Modules and glue chips on named signals. A signal is undriven until it is first set. */
export class Board extends Panel {
  /** The signals that come from outside the board. */
  readonly inputs: readonly string[];

  private readonly signals = new Map<Wire, number>();
  private readonly levels: Uint8Array;
  private readonly words: Int32Array;
  /** For each signal, the pins that it drives on all modules. */
  private readonly sharedPins: Int32Array;
  /** For each signal, pairs of a word and the pins that it drives in that word alone. */
  private readonly ownPins: number[][];
  private readonly chips: readonly GlueChip[];

  constructor(spec: BoardSpec = {}, options: DisplayOptions = {}) {
    checkBoard(spec);
    super(spec.part, spec.modules?.length ?? 1, spec.rows ?? 1, options);
    const modules = listedWires(spec);
    const taps = PIN_NAMES.flatMap((pin) => {
      const wires = modules.map((module) => wireOf(module, pin));
      const isShared = wires.every((wire) => wire === wires[0]);
      return (isShared ? [wires[0]] : wires).map((wire, module) => ({
        signal: this.addSignal(wire),
        word: isShared ? SHARED : module + 1,
        mask: PIN[pin],
      }));
    });
    this.chips = Object.entries(spec.chips ?? {}).map(([name, wires]) =>
      this.addChip(name, GLUE_TYPES[wires.type], wires),
    );
    const rails = [this.addSignal(LOW), this.addSignal(HIGH)];
    const outputs = new Set(glueOutputs(spec));
    this.inputs = [...this.signals.keys()]
      .filter((wire) => typeof wire === "string")
      .filter((wire) => !outputs.has(wire));

    this.levels = new Uint8Array(this.signals.size).fill(UNDRIVEN);
    this.words = new Int32Array(modules.length + 1);
    this.sharedPins = new Int32Array(this.signals.size);
    this.ownPins = Array.from(this.levels, () => []);
    for (const { signal, word, mask } of taps) {
      if (word === SHARED) this.sharedPins[signal] |= mask;
      else this.ownPins[signal].push(word, mask);
      this.words[word] |= mask << UNDRIVEN_SHIFT;
    }
    for (const level of [LOW, HIGH]) this.drive(rails[level], level);
  }

  get timeNs(): number {
    return this.displays[0].timeNs;
  }

  /** One step in which these signals change together. With none, time just passes. */
  set(timeNs: number, changes: Readonly<Record<string, Level>> = {}): void {
    const checked = Object.entries(changes).map(([name, level]) => {
      checkLevel(name, level);
      return [this.inputIndex(name), level === "z" ? UNDRIVEN : level];
    });
    for (const [signal, level] of checked) this.drive(signal, level);
    this.settle(timeNs);
  }

  /** Everything that later behaviour depends on, as plain JSON. */
  save(): SavedState {
    return saveState(`board of ${this.part.name}`, this.stateParts());
  }

  restore(saved: SavedState): void {
    restoreState(saved, `board of ${this.part.name}`, this.stateParts());
  }

  /** @internal */
  inputIndex(name: string): number {
    const signal = this.signals.get(name);
    if (signal !== undefined && this.inputs.includes(name)) return signal;
    const known = listSome(this.inputs.map(quote), 40);
    throw new HdlxError(`the board has no input ${quote(name)}. It has ${known}`);
  }

  /** @internal The fast half of `set`: `level` is LOW, HIGH or UNDRIVEN, and `settle` follows. */
  drive(signal: number, level: number): void {
    const { words } = this;
    this.levels[signal] = level;
    words[SHARED] = withLevel(words[SHARED], this.sharedPins[signal], level);
    const own = this.ownPins[signal];
    for (let at = 0; at < own.length; at += 2) {
      words[own[at]] = withLevel(words[own[at]], own[at + 1], level);
    }
  }

  /** @internal */
  settle(timeNs: number): void {
    const { displays, words } = this;
    if (this.chips.length > 0) this.settleGlue();
    if (displays.length > 1) this.finishClearsBefore(timeNs);
    for (let module = 0; module < displays.length; module++) {
      const word = words[SHARED] | words[module + 1];
      displays[module].step(timeNs, word & ALL_PINS, word >>> UNDRIVEN_SHIFT);
    }
  }

  /** Each display would do this for itself, but then watchers would hear of it out of order. */
  private finishClearsBefore(timeNs: number): void {
    const { displays } = this;
    for (;;) {
      let dueNs = NOT_DUE;
      for (const { chip } of displays) dueNs = Math.min(dueNs, chip.clearDueNs);
      if (!(dueNs < timeNs)) return;
      for (const display of displays) display.step(dueNs, display.pins, display.chip.undriven);
    }
  }

  /** In each pass every chip reads before any writes, as if all had the same tiny delay. */
  private settleGlue(): void {
    const { chips, levels } = this;
    for (let pass = 0, isChanging = true; isChanging; pass++) {
      if (pass > 2 * chips.length + 2) {
        throw new HdlxError("the glue chips feed each other and never settle. Break the loop");
      }
      for (const { type, inputSignals, restingLevels, inputs, outputs, memory } of chips) {
        for (let input = 0; input < inputs.length; input++) {
          const level = levels[inputSignals[input]];
          inputs[input] = level === UNDRIVEN ? restingLevels[input] : level;
        }
        type.update(inputs, outputs, memory);
      }
      isChanging = false;
      for (const { outputSignals, outputs } of chips) {
        for (let output = 0; output < outputs.length; output++) {
          if (levels[outputSignals[output]] === outputs[output]) continue;
          this.drive(outputSignals[output], outputs[output]);
          isChanging = true;
        }
      }
    }
  }

  private addSignal(wire: Wire): number {
    const signal = this.signals.get(wire) ?? this.signals.size;
    this.signals.set(wire, signal);
    return signal;
  }

  private addChip(name: string, type: GlueType, wires: Readonly<Record<string, Wire>>): GlueChip {
    const inputs = Object.entries(type.inputs);
    return {
      type,
      inputSignals: inputs.map(([input, resting]) => this.addSignal(wires[input] ?? resting)),
      restingLevels: inputs.map(([, resting]) => resting ?? LOW),
      outputSignals: type.outputs.map((output) => this.addSignal(`${name}.${output}`)),
      inputs: new Uint8Array(inputs.length),
      outputs: new Uint8Array(type.outputs.length),
      memory: new Int32Array(GLUE_MEMORY_SIZE),
    };
  }

  private stateParts(): object[] {
    const displays = this.displays.flatMap((display) => display.stateParts());
    return [this.levels, this.words, ...this.chips.map(({ memory }) => memory), ...displays];
  }
}

/** Branch-free, because data bits are as good as random and would defeat the predictor. */
function withLevel(word: number, mask: number, level: number): number {
  const cleared = word & ~(mask | (mask << UNDRIVEN_SHIFT));
  return cleared | (mask & -(level & HIGH)) | ((mask << UNDRIVEN_SHIFT) & -(level >> 1));
}
