import { checkNumber, checkOptions, checkWhole, misuse } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { seededRandom } from "../common/random.js";
import { checkTimeOrder, NEVER } from "../common/time.js";
import { type Charset, charsetOf } from "../font/charset.js";
import { checkFont, type Font } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { type Pinout, pinoutOf } from "../parts/pinout.js";
import { BL, CLR, CUE, GATE } from "../parts/pins.js";
import { Activity } from "./activity.js";
import { composeFrame, type Frame, type ModuleView } from "./frame.js";
import { type Logic, logicOf } from "./logic.js";
import {
  BRIGHTNESS,
  type DisplayState,
  filledWith,
  NOT_DUE,
  STORED_MB,
  storeAttributes,
} from "./memory.js";
import { applyChanges, type PinChanges } from "./pin-levels.js";
import { type Registers, readRegisters } from "./registers.js";
import { ControlChecker } from "./rules/control-checker.js";
import { LimitChecker } from "./rules/limit-checker.js";
import { inTimeOrder, type Violation } from "./rules/rules.js";
import { StartupTracker } from "./rules/startup.js";
import {
  type Breaches,
  type OnWorst,
  readBreaches,
  ViolationLog,
  violationsOf,
} from "./rules/violation-log.js";
import { WriteChecker } from "./rules/write-checker.js";
import type { LastSet } from "./saved-state.js";
import {
  checkMasks,
  openState,
  readLastSet,
  readLike,
  type SavedState,
  savedState,
} from "./saved-state.js";
import { displayFromVersion1 } from "./saved-state-v1.js";

export interface DisplayOptions {
  readonly font?: Font;
  /** Powers on with random memories, to expose firmware that forgets to clear. */
  readonly seed?: number;
  /** The sample period of the steps' source. A shortfall smaller than this is not a fault. */
  readonly resolutionNs?: number;
}

/** @internal A copy of all that later behaviour depends on. Its field names are a saved format. */
export interface DisplaySnapshot {
  readonly module: DisplayState;
  readonly startup: StartupTracker["marks"];
  readonly write: WriteChecker["marks"];
  readonly control: ControlChecker["marks"];
  readonly breaches: readonly Breaches[];
}

/** @internal Follows a display from outside. It is told after the step, and reads the state. */
export interface Watcher {
  /** After the first step, and any that changes a memory, BL or CUE. */
  onChange?(): void;
  onWriteEnd?(): void;
  /** The state and the time are about to jump. `onChange` follows. */
  beforeRestore?(): void;
}

/** @internal Sees each step before its rules are checked, and then what they find. */
export interface Probe {
  onStep(state: Readonly<DisplayState>): void;
  onWorst: OnWorst;
}

export function checkDisplayOptions(options: DisplayOptions): void {
  checkOptions(options);
  const { font = ROM, seed = 0, resolutionNs = 0 } = options;
  checkFont(font);
  if (!Number.isInteger(seed)) throw misuse("the seed", "a whole number", seed);
  checkNumber("resolutionNs", resolutionNs, 0);
}

/** One module, driven at its pins. */
export class Display {
  readonly part: Part;
  readonly font: Font;
  /** @internal */
  readonly charset: Charset;
  /** @internal */
  readonly pinout: Pinout;
  /** @internal */
  readonly state: DisplayState;
  /** @internal */
  readonly activity = new Activity();

  private readonly changeListeners: (() => void)[] = [];
  private readonly writeListeners: (() => void)[] = [];
  private readonly restoreListeners: (() => void)[] = [];
  private readonly nextStep = { timeNs: NEVER };
  private readonly logic: Logic;
  private readonly log: ViolationLog;
  private readonly startup: StartupTracker;
  private readonly writeChecker: WriteChecker;
  private readonly controlChecker: ControlChecker;
  private lastSet: LastSet<DisplaySnapshot> | undefined;
  private probe: Probe | undefined;

  constructor(part?: PartLike, options: DisplayOptions = {}) {
    this.part = getPart(part);
    checkDisplayOptions(options);
    const { font = ROM, seed, resolutionNs = 0 } = options;
    this.font = font;
    this.charset = charsetOf(font, this.part.family);
    this.pinout = pinoutOf(this.part);
    this.logic = logicOf(this.part);
    const idle = this.pinout.toStandard(0, this.pinout.mask);
    this.state = {
      timeNs: NEVER,
      pins: idle,
      undriven: 0,
      previousPins: idle,
      characters: filledWith(this.logic.clearedCode),
      attributes: 0,
      clearDueNs: NOT_DUE,
    };
    if (seed !== undefined) this.scramble(seed);
    this.log = new ViolationLog(this.state, (...worst) => this.probe?.onWorst(...worst));
    this.startup = new StartupTracker(this.state, this.log, this.part, this.charset);
    const limits = new LimitChecker(this.log, this.startup, this.part, resolutionNs);
    const { attributeBits } = this.logic;
    this.writeChecker = new WriteChecker(this.state, limits, this.part.timing, attributeBits);
    this.controlChecker = new ControlChecker(this.state, limits, this.logic);
  }

  /** The time of the last step, or 0 before the first. */
  get timeNs(): number {
    return this.hasStepped ? this.state.timeNs : 0;
  }

  /** @internal */
  get hasStepped(): boolean {
    return this.state.timeNs !== NEVER;
  }

  /** The levels at the last step, as a mask of `PIN` bits. */
  get pins(): number {
    return this.pinout.toLevels(this.state.pins);
  }

  /**
   * Sets all the pins at once. `pins` and `undriven` are masks of `PIN` bits. Pins that change at
   * the same moment belong in one step. Allocates nothing.
   */
  step(timeNs: number, pins: number, undriven = 0): void {
    // V8 boxes a large number that is passed to a function, unless that is small enough to inline.
    this.nextStep.timeNs = timeNs;
    this.takeStep(pins, undriven);
  }

  private takeStep(levels: number, undriven: number): void {
    const { state, startup } = this;
    const { timeNs } = this.nextStep;
    if (!Number.isFinite(timeNs) || timeNs < state.timeNs) checkTimeOrder(timeNs, state.timeNs);
    if (!Number.isInteger(levels) || !Number.isInteger(undriven)) refuseMasks(levels, undriven);
    if (timeNs > state.clearDueNs) this.hold(state.clearDueNs);

    const isFirstStep = state.timeNs === NEVER;
    const { pins: previousPins, undriven: previousUndriven, characters, attributes } = state;
    const pins = this.pinout.toStandard(levels, undriven);
    const moved = pins ^ previousPins;
    state.timeNs = timeNs;
    state.previousPins = previousPins;
    state.pins = pins;
    state.undriven = undriven & this.pinout.mask;
    this.activity.note(state);
    this.probe?.onStep(state);

    if (moved & (CLR | BL) && !isFirstStep && this.controlChecker.step()) this.completeClear();
    if (!startup.marks.isOver) startup.step();
    if (isFirstStep) this.writeChecker.begin();
    else this.writeChecker.step(moved | (state.undriven ^ previousUndriven), previousUndriven);
    this.logic.step(state, this.part);

    const memoryChanged = state.characters !== characters || state.attributes !== attributes;
    if (memoryChanged || moved & (BL | CUE) || isFirstStep) notify(this.changeListeners);
    if ((previousPins & GATE) === 0 && pins & GATE) notify(this.writeListeners);
  }

  /** A clear that may have been long enough takes effect. */
  private completeClear(): void {
    const { state, startup } = this;
    if (state.clearDueNs !== NOT_DUE) state.clearDueNs = state.timeNs;
    if (!startup.marks.isOver) startup.noteClear();
  }

  /**
   * Changes only the pins named: `set(100, { A: 3, D: 0x41, WR: 0 })`. Calls that share a time make
   * one step.
   */
  set(timeNs: number, changes: PinChanges): void {
    const { state } = this;
    const { pins, undriven } = applyChanges(
      { pins: this.pins, undriven: state.undriven },
      changes,
      this.part,
    );
    checkTimeOrder(timeNs, state.timeNs);
    if (timeNs > state.clearDueNs) this.hold(state.clearDueNs);
    const isAmending = this.lastSet?.timeNs === timeNs;
    if (this.lastSet && isAmending) this.load(this.lastSet.before);
    else this.lastSet = { timeNs, before: this.snapshot() };
    this.step(timeNs, pins, undriven);
    if (isAmending) this.announceChange();
  }

  /** What shows at this instant. A `FrameRecorder` gives what an eye sees over time. */
  frame(): Frame {
    return composeFrame(this.timeNs, [this.view()], this, 1);
  }

  registers(): Registers {
    return readRegisters(this.state, this.part);
  }

  /** `module` is the number that the violations carry. */
  violations(module = 0): Violation[] {
    checkWhole("the module", module, 0, LIMITS.modules - 1);
    const breaches = this.log.rows.filter(({ kind }) => kind !== "notMeasurable");
    const listed = (isStartup: boolean): Violation[] =>
      violationsOf(
        breaches.filter((row) => this.startup.isStartup(row) === isStartup),
        this.part,
        module,
      );
    const startups = listed(true).map((violation): Violation => ({ ...violation, startup: true }));
    return inTimeOrder([...startups, ...listed(false)]);
  }

  /** Shortfalls smaller than `resolutionNs`, which may be only the sampling's doing. */
  notMeasurable(module = 0): Violation[] {
    checkWhole("the module", module, 0, LIMITS.modules - 1);
    const shortfalls = this.log.rows.filter(({ kind }) => kind === "notMeasurable");
    return inTimeOrder(violationsOf(shortfalls, this.part, module));
  }

  /** Everything that later behaviour depends on, as plain JSON. */
  save(): SavedState {
    return savedState(this.part.name, {
      ...this.snapshot(),
      lastSet: structuredClone(this.lastSet) ?? null,
    });
  }

  /** Changes nothing unless all of `saved` fits. */
  restore(saved: SavedState): void {
    const state = openState(saved, this.part.name, displayFromVersion1);
    const lastSet = readLastSet(state.lastSet, (before, path) => this.readSnapshot(before, path));
    Display.restoreAll([this], [this.readSnapshot(state, "state")]);
    this.lastSet = lastSet;
  }

  /** @internal All together, so that no watcher sees half of a panel restored. */
  static restoreAll(displays: readonly Display[], snapshots: readonly DisplaySnapshot[]): void {
    for (const display of displays) notify(display.restoreListeners);
    for (const [at, display] of displays.entries()) {
      display.load(snapshots[at]);
      display.lastSet = undefined;
    }
    for (const display of displays) display.announceChange();
  }

  /** @internal For a change that no step made. */
  announceChange(): void {
    if (this.hasStepped) notify(this.changeListeners);
  }

  /** @internal Lets time pass. */
  hold(untilNs: number): void {
    this.step(untilNs, this.pins, this.state.undriven);
  }

  /** @internal */
  watch({ onChange, onWriteEnd, beforeRestore }: Watcher): void {
    if (onChange) this.changeListeners.push(onChange);
    if (onWriteEnd) this.writeListeners.push(onWriteEnd);
    if (beforeRestore) this.restoreListeners.push(beforeRestore);
  }

  /** @internal Before the first step. */
  attach(probe: Probe): void {
    this.probe = probe;
  }

  /** @internal */
  view(): ModuleView {
    const { characters, attributes, pins } = this.state;
    return {
      characters,
      attributes,
      blShare: pins & BL ? 1 : 0,
      cueShare: pins & CUE ? 1 : 0,
      mbShare: attributes & STORED_MB ? 1 : 0,
    };
  }

  /** @internal */
  snapshot(): DisplaySnapshot {
    return {
      module: { ...this.state },
      startup: { ...this.startup.marks },
      write: { ...this.writeChecker.marks },
      control: { ...this.controlChecker.marks },
      breaches: this.log.rows.map((row) => ({ ...row })),
    };
  }

  /** @internal */
  readSnapshot(saved: unknown, path: string): DisplaySnapshot {
    const { breaches: _, ...fields } = this.snapshot();
    const read = readLike(fields, saved, path);
    const { characters, attributes, pins, previousPins, undriven } = read.module;
    checkMasks([characters, attributes, pins, previousPins, undriven], `${path}.module`);
    return {
      ...read,
      breaches: readBreaches((saved as DisplaySnapshot).breaches, `${path}.breaches`),
    };
  }

  /** @internal */
  load({ module, startup, write, control, breaches }: DisplaySnapshot): void {
    Object.assign(this.state, module);
    Object.assign(this.startup.marks, startup);
    Object.assign(this.writeChecker.marks, write);
    Object.assign(this.controlChecker.marks, control);
    this.log.rows = breaches.map((row) => ({ ...row }));
  }

  /** Only brightness code 000 is promised at power-on. */
  private scramble(seed: number): void {
    const random = seededRandom(seed);
    this.state.characters = random(2 ** 28);
    for (const address of integers(DIGITS)) {
      storeAttributes(this.state, address, random(128) & this.logic.attributeBits & ~BRIGHTNESS);
    }
  }
}

function refuseMasks(pins: number, undriven: number): never {
  const [what, value] = Number.isInteger(pins) ? ["undriven", undriven] : ["pins", pins];
  throw misuse(what, "a mask of PIN bits", value);
}

function notify(listeners: readonly (() => void)[]): void {
  for (let index = 0; index < listeners.length; index++) listeners[index]();
}
