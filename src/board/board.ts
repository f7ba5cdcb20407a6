import { checkChoice, checkObject } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { listSome, printable, quote } from "../common/text.js";
import { checkTimeOrder } from "../common/time.js";
import { checkDisplayOptions, Display, type DisplayOptions } from "../display/display.js";
import { NOT_DUE } from "../display/memory.js";
import { Panel } from "../display/panel.js";
import type { Level } from "../display/pin-levels.js";
import type { LastSet, SavedState } from "../display/saved-state.js";
import type { PartLike } from "../parts/catalogue.js";
import { pinoutOf } from "../parts/pinout.js";
import { maskOfPins, type PinName } from "../parts/pins.js";
import { checkBoard } from "./board-check.js";
import {
  type BoardSpec,
  glueOutputs,
  type PinWires,
  type Wire,
  wiresOfModules,
} from "./board-spec.js";
import { type BoardSnapshot, openBoard, saveBoard } from "./board-state.js";
import { settleChips, WiredChip } from "./glue.js";
import { PinRouter, type Tap } from "./pin-router.js";
import { expandLists } from "./signal-lists.js";
import { HIGH, LOW, UNDRIVEN } from "./signals.js";

export interface BoardOptions extends DisplayOptions {
  /** Takes the place of the board's part. */
  readonly part?: PartLike;
  /** @internal The board's lists have been expanded, and what still looks like one is a name. */
  readonly isExpanded?: boolean;
}

/** Modules and glue chips on named signals. A signal is undriven until it is first set. */
export class Board extends Panel {
  /** The signals that come from outside the board. */
  readonly inputs: readonly string[];
  /** @internal For each module, the wire on each of its pins. */
  readonly moduleWires: readonly PinWires[];
  /** @internal */
  readonly chips: readonly WiredChip[];
  /** @internal Each wire's number, which is its place in `levels`. */
  readonly signals = new Map<Wire, number>();
  /** @internal LOW, HIGH or UNDRIVEN. */
  readonly levels: Uint8Array;

  private readonly weakChips: readonly WiredChip[];
  private readonly router: PinRouter;
  private lastSet: LastSet<BoardSnapshot> | undefined;

  constructor(written: BoardSpec = {}, options: BoardOptions = {}) {
    checkDisplayOptions(options);
    checkBoard(written, options.part);
    const spec = options.isExpanded ? written : expandLists(written);
    super(options.part ?? spec.part, spec.modules?.length ?? 1, spec.rows ?? 1, options);
    this.moduleWires = wiresOfModules(spec, this.part);
    const taps = pinoutOf(this.part).inputs.flatMap((pin): Tap[] => {
      const signals = this.moduleWires.map((wires) => this.addSignal(wires[pin] as Wire));
      if (signals.every((signal) => signal === signals[0])) return [{ signal: signals[0], pin }];
      return signals.map((signal, module) => ({ signal, pin, module }));
    });
    this.chips = Object.entries(spec.chips ?? {}).map(
      ([name, chip]) => new WiredChip(name, chip, (wire) => this.addSignal(wire)),
    );
    this.weakChips = this.chips.filter(({ type }) => type.startsWeaklyHigh);
    const rails = [this.addSignal(LOW), this.addSignal(HIGH)];
    const outputs = new Set(glueOutputs(spec));
    this.inputs = [...this.signals.keys()]
      .filter((wire) => typeof wire === "string")
      .filter((wire) => !outputs.has(wire));

    this.levels = new Uint8Array(this.signals.size).fill(UNDRIVEN);
    this.router = new PinRouter(taps, this.signals.size, this.displays.length);
    for (const level of [LOW, HIGH]) this.drive(rails[level], level);
  }

  get timeNs(): number {
    return this.displays[0].timeNs;
  }

  /** Changes these signals together; with none, time just passes. Calls that share a time make one step. */
  set(timeNs: number, changes: Readonly<Record<string, Level>> = {}): void {
    checkTimeOrder(timeNs, this.displays[0].state.timeNs);
    checkObject("the changes", changes);
    const checked = Object.entries(changes).map(([name, level]) => {
      checkChoice(`the level of ${printable(name)}`, level, [0, 1, "z"]);
      return [this.inputIndex(name), level === "z" ? UNDRIVEN : level];
    });
    this.finishClearsBefore(timeNs);
    const now = this.snapshot();
    const amended = this.lastSet?.timeNs === timeNs ? this.lastSet : undefined;
    if (amended) this.rewind(amended.before);
    for (const [signal, level] of checked) this.drive(signal, level);
    try {
      this.settle(timeNs);
    } catch (error) {
      this.load(now);
      throw error;
    }
    if (amended) for (const display of this.displays) display.announceChange();
    this.lastSet = amended ?? { timeNs, before: now };
  }

  /** Everything that later behaviour depends on, as plain JSON. */
  save(): SavedState {
    return saveBoard(this, { now: this.snapshot(), lastSet: this.lastSet });
  }

  /** Changes nothing unless `saved` is whole, and of a board with the same wiring. */
  restore(saved: SavedState): void {
    const { now, lastSet } = openBoard(this, saved);
    Display.restoreAll(this.displays, now.displays);
    this.load(now);
    this.lastSet = lastSet;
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
    this.levels[signal] = level;
    this.router.route(signal, level);
  }

  /** @internal */
  settle(timeNs: number): void {
    const { displays } = this;
    const { shared, own } = this.router;
    if (this.weakChips.length > 0) this.settleWithWeakChips(timeNs);
    else if (this.chips.length > 0) settleChips(this.chips, this.levels, this, timeNs);
    if (displays.length > 1) this.finishClearsBefore(timeNs);
    for (let module = 0; module < displays.length; module++) {
      const { high, undriven } = own[module];
      displays[module].step(timeNs, shared.high | high, shared.undriven | undriven);
    }
  }

  private settleWithWeakChips(timeNs: number): void {
    const unwritten = this.weakChips.filter(({ chip }) => !chip.state.isWritten);
    settleChips(this.chips, this.levels, this, timeNs);
    for (const { chip, outputSignals } of unwritten) {
      if (chip.state.isWritten) this.forgetHighs(outputSignals);
    }
  }

  /** The firmware never raised these signals, so a fall at its first write is a start-up glitch. */
  private forgetHighs(signals: readonly number[]): void {
    for (const [module, display] of this.displays.entries()) {
      const pins = Object.entries(this.moduleWires[module])
        .filter(([, wire]) => signals.includes(this.signals.get(wire) ?? -1))
        .map(([pin]) => pin as PinName);
      const now = display.snapshot();
      const drivenHigh = now.startup.drivenHigh & ~maskOfPins(pins);
      display.load({ ...now, startup: { ...now.startup, drivenHigh } });
    }
  }

  /** Each display would do this for itself, but then watchers would hear of it out of order. */
  private finishClearsBefore(timeNs: number): void {
    const { displays } = this;
    for (;;) {
      let dueNs = NOT_DUE;
      for (const { state } of displays) dueNs = Math.min(dueNs, state.clearDueNs);
      if (!(dueNs < timeNs)) return;
      for (const display of displays) display.hold(dueNs);
    }
  }

  private addSignal(wire: Wire): number {
    const signal = this.signals.get(wire) ?? this.signals.size;
    this.signals.set(wire, signal);
    return signal;
  }

  private snapshot(): BoardSnapshot {
    return {
      levels: [...this.levels],
      chips: this.chips.map(({ chip }) => ({ ...chip.state })),
      displays: this.displays.map((display) => display.snapshot()),
    };
  }

  private load({ levels, chips, displays }: BoardSnapshot): void {
    for (const [signal, level] of levels.entries()) this.drive(signal, level);
    for (const [at, state] of chips.entries()) Object.assign(this.chips[at].chip.state, state);
    for (const [at, display] of this.displays.entries()) display.load(displays[at]);
  }

  /** Goes back to before a step, but keeps the inputs as that step set them. */
  private rewind(before: BoardSnapshot): void {
    const levels = [...this.levels];
    for (const signal of this.chips.flatMap(({ outputSignals }) => outputSignals)) {
      levels[signal] = before.levels[signal];
    }
    this.load({ ...before, levels });
  }
}
