import { checkNumber, checkObject, checkWhole, misuse } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { seededRandom } from "../common/random.js";
import { checkTimeOrder, NEVER } from "../common/time.js";
import { type Charset, charsetOf } from "../font/charset.js";
import { checkFont, type Font, SPACE } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { type Pinout, pinoutOf } from "../parts/pinout.js";
import { BL, CLR, CUE, GATE, WR } from "../parts/pins.js";
import { composeFrame, type Frame, type ModuleView, VISIBLE_NS } from "./frame.js";
import { type Logic, logicOf } from "./logic.js";
import {
  addressOfColumn,
  attributesAt,
  BRIGHTNESS,
  characterAt,
  type DisplayState,
  filledWith,
  NOT_DUE,
  storeAttributes,
} from "./memory.js";
import { applyChanges, type PinChanges } from "./pin-levels.js";
import { type Registers, readRegisters } from "./registers.js";
import { ControlChecker } from "./rules/control-checker.js";
import { LimitChecker } from "./rules/limit-checker.js";
import { inTimeOrder, type Violation } from "./rules/rules.js";
import { type Breaches, readBreaches, ViolationLog } from "./rules/violation-log.js";
import { WriteChecker } from "./rules/write-checker.js";
import { openState, readLike, type SavedState, savedState } from "./saved-state.js";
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
  readonly history: Display["history"];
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

export function checkDisplayOptions(options: DisplayOptions): void {
  checkObject("the options", options);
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
  readonly history = {
    /** The pins that have been driven high, and low. */
    seenHigh: 0,
    seenLow: 0,
    /** Counted up to 3: enough to tell pulses from a start-up glitch. */
    wrRises: 0,
    memoryChangedNs: NOT_DUE,
    hasShownText: false,
  };

  private readonly changeListeners: (() => void)[] = [];
  private readonly writeListeners: (() => void)[] = [];
  private readonly restoreListeners: (() => void)[] = [];
  private readonly nextStep = { timeNs: NEVER };
  private readonly logic: Logic;
  private readonly log: ViolationLog;
  private readonly writeChecker: WriteChecker;
  private readonly controlChecker: ControlChecker;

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
    this.log = new ViolationLog(this.state);
    const limits = new LimitChecker(this.log, this.part, resolutionNs);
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

  private takeStep(pins: number, undriven: number): void {
    const { state, history } = this;
    const { timeNs } = this.nextStep;
    if (!Number.isFinite(timeNs) || timeNs < state.timeNs) checkTimeOrder(timeNs, state.timeNs);
    if (!Number.isInteger(pins) || !Number.isInteger(undriven)) refuseMasks(pins, undriven);
    if (timeNs > state.clearDueNs) this.hold(state.clearDueNs);

    const isFirstStep = state.timeNs === NEVER;
    const { pins: previousPins, undriven: previousUndriven, characters, attributes } = state;
    const levels = this.pinout.toStandard(pins, undriven);
    const moved = levels ^ previousPins;
    state.timeNs = timeNs;
    if (!history.hasShownText) this.noteShownText();
    state.previousPins = previousPins;
    state.pins = levels;
    state.undriven = undriven & this.pinout.mask;
    history.seenHigh |= levels & ~undriven;
    history.seenLow |= ~levels & ~undriven;
    if (history.wrRises < 3 && moved & levels & WR) history.wrRises++;

    if (moved & (CLR | BL) && this.controlChecker.step() && !history.hasShownText) {
      this.log.markAsStartup();
    }
    this.writeChecker.step(
      moved | (state.undriven ^ previousUndriven),
      previousUndriven,
      isFirstStep,
    );
    this.logic.step(state, this.part);

    const memoryChanged = state.characters !== characters || state.attributes !== attributes;
    if (memoryChanged) history.memoryChangedNs = timeNs;
    if (memoryChanged || moved & (BL | CUE) || isFirstStep) notify(this.changeListeners);
    if ((previousPins & GATE) === 0 && levels & GATE) notify(this.writeListeners);
  }

  /** One step that changes only the pins named: `set(100, { A: 3, D: 0x41, WR: 0 })`. */
  set(timeNs: number, changes: PinChanges): void {
    const { pins, undriven } = applyChanges(
      { pins: this.pins, undriven: this.state.undriven },
      changes,
      this.part,
    );
    this.step(timeNs, pins, undriven);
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
    const verdicts = ["startup", "fault"] as const;
    return inTimeOrder(verdicts.flatMap((verdict) => this.log.list(verdict, this.part, module)));
  }

  /** Shortfalls smaller than `resolutionNs`, which may be only the sampling's doing. */
  notMeasurable(module = 0): Violation[] {
    checkWhole("the module", module, 0, LIMITS.modules - 1);
    return inTimeOrder(this.log.list("notMeasurable", this.part, module));
  }

  /** Everything that later behaviour depends on, as plain JSON. */
  save(): SavedState {
    return savedState(this.part.name, this.snapshot());
  }

  /** Changes nothing unless all of `saved` fits. */
  restore(saved: SavedState): void {
    const state = openState(saved, this.part.name, displayFromVersion1);
    Display.restoreAll([this], [this.readSnapshot(state, "state")]);
  }

  /** @internal All together, so that no watcher sees half of a panel restored. */
  static restoreAll(displays: readonly Display[], snapshots: readonly DisplaySnapshot[]): void {
    for (const display of displays) notify(display.restoreListeners);
    for (const [at, display] of displays.entries()) display.load(snapshots[at]);
    for (const display of displays) if (display.hasStepped) notify(display.changeListeners);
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

  /** @internal */
  view(): ModuleView {
    const { characters, attributes, pins } = this.state;
    return { characters, attributes, blShare: pins & BL ? 1 : 0, cueShare: pins & CUE ? 1 : 0 };
  }

  /** @internal */
  snapshot(): DisplaySnapshot {
    return {
      module: { ...this.state },
      history: { ...this.history },
      write: { ...this.writeChecker.marks },
      control: { ...this.controlChecker.marks },
      breaches: this.log.rows.map((row) => ({ ...row })),
    };
  }

  /** @internal */
  readSnapshot(saved: unknown, path: string): DisplaySnapshot {
    const { breaches: _, ...fields } = this.snapshot();
    const read = readLike(fields, saved, path);
    return {
      ...read,
      breaches: readBreaches((saved as DisplaySnapshot).breaches, `${path}.breaches`),
    };
  }

  /** @internal */
  load({ module, history, write, control, breaches }: DisplaySnapshot): void {
    Object.assign(this.state, module);
    Object.assign(this.history, history);
    Object.assign(this.writeChecker.marks, write);
    Object.assign(this.controlChecker.marks, control);
    this.log.rows = breaches.map((row) => ({ ...row }));
  }

  /** Only brightness code 000 is promised at power-on. */
  private scramble(seed: number): void {
    const random = seededRandom(seed);
    this.state.characters = random(2 ** 28);
    if (!this.pinout.has("CU")) return;
    for (const address of integers(DIGITS)) {
      storeAttributes(this.state, address, random(128) & this.logic.attributeBits & ~BRIGHTNESS);
    }
  }

  /** Looks at the state that is about to end: did it light a written character long enough? */
  private noteShownText(): void {
    const { state, history } = this;
    if (state.timeNs - history.memoryChangedNs < VISIBLE_NS) return;
    for (let column = 0; column < DIGITS; column++) {
      const address = addressOfColumn(column);
      const glyph = this.charset.glyphs[characterAt(state, address)];
      const level = this.logic.level(
        attributesAt(state, address),
        (state.pins & BL) !== 0,
        this.part,
      );
      if (glyph && glyph.code !== SPACE && level > 0) history.hasShownText = true;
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
