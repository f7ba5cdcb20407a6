import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { seededRandom } from "../common/random.js";
import { formatNs, NEVER } from "../common/time.js";
import { type Charset, charsetOf } from "../font/charset.js";
import { type Font, SPACE } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { ALL_PINS, BL, CLR, CUE, GATE, IDLE_PINS, WR } from "../parts/pins.js";
import { composeFrame, type Frame, type ModuleView, VISIBLE_NS } from "./frame.js";
import { logicOf } from "./logic.js";
import {
  addressOfColumn,
  attributesAt,
  BRIGHTNESS,
  characterAt,
  type DisplayState,
  filledWith,
  type Logic,
  NOT_DUE,
  storeAttributes,
} from "./memory.js";
import { applyChanges, type PinChanges } from "./pin-levels.js";
import { type Registers, readRegisters } from "./registers.js";
import { ControlChecker } from "./rules/control-checker.js";
import { LimitChecker } from "./rules/limit-checker.js";
import { inTimeOrder, type Violation } from "./rules/rules.js";
import { VERDICT, ViolationLog } from "./rules/violation-log.js";
import { WriteChecker } from "./rules/write-checker.js";
import { restoreState, type SavedState, saveState } from "./saved-state.js";

export interface DisplayOptions {
  readonly font?: Font;
  /** Powers on with random memories, to expose firmware that forgets to clear. */
  readonly seed?: number;
  /** The sample period of the steps' source. A shortfall smaller than this is not a fault. */
  readonly resolutionNs?: number;
}

const NO_LISTENERS: readonly (() => void)[] = [];

/** One module, driven at its pins. */
export class Display {
  readonly part: Part;
  readonly font: Font;
  /** @internal */
  readonly charset: Charset;
  /** @internal */
  readonly chip: DisplayState;
  /** @internal Called after the first step, and any that changes a memory, BL or CUE. */
  changeListeners = NO_LISTENERS;
  /** @internal Called after a step that ends a write. */
  writeListeners = NO_LISTENERS;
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

  private readonly nextStep = { timeNs: NEVER };
  private readonly logic: Logic;
  private readonly log: ViolationLog;
  private readonly writeChecker: WriteChecker;
  private readonly controlChecker: ControlChecker;

  constructor(part?: PartLike, { font = ROM, seed, resolutionNs = 0 }: DisplayOptions = {}) {
    this.part = getPart(part);
    this.font = font;
    this.charset = charsetOf(font, this.part.family);
    this.logic = logicOf(this.part);
    this.chip = {
      timeNs: NEVER,
      pins: IDLE_PINS,
      undriven: 0,
      previousPins: IDLE_PINS,
      characters: filledWith(this.logic.clearedCode),
      attributes: 0,
      clearDueNs: NOT_DUE,
    };
    if (seed !== undefined) this.scramble(seed);
    this.log = new ViolationLog(this.chip);
    const limits = new LimitChecker(this.log, this.part, resolutionNs);
    const { attributeBits } = this.logic;
    this.writeChecker = new WriteChecker(this.chip, limits, this.part.timing, attributeBits);
    this.controlChecker = new ControlChecker(this.chip, limits, this.logic);
  }

  /** The time of the last step, or 0 before the first. */
  get timeNs(): number {
    return this.hasStepped ? this.chip.timeNs : 0;
  }

  /** @internal */
  get hasStepped(): boolean {
    return this.chip.timeNs !== NEVER;
  }

  /** The levels at the last step, as a mask of `PIN` bits. */
  get pins(): number {
    return this.chip.pins;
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
    const { chip, history } = this;
    const { timeNs } = this.nextStep;
    if (!(timeNs >= chip.timeNs)) this.refuseTime(timeNs);
    if (timeNs > chip.clearDueNs) this.step(chip.clearDueNs, chip.pins, chip.undriven);

    const isFirstStep = chip.timeNs === NEVER;
    const { pins: previousPins, undriven: previousUndriven, characters, attributes } = chip;
    const levels = ((pins & ~undriven) | (IDLE_PINS & undriven)) & ALL_PINS;
    const moved = levels ^ previousPins;
    chip.timeNs = timeNs;
    if (!history.hasShownText) this.noteShownText();
    chip.previousPins = previousPins;
    chip.pins = levels;
    chip.undriven = undriven;
    history.seenHigh |= levels & ~undriven;
    history.seenLow |= ~levels & ~undriven;
    if (history.wrRises < 3 && moved & levels & WR) history.wrRises++;

    if (moved & (CLR | BL) && this.controlChecker.step() && !history.hasShownText) {
      this.log.markAsStartup();
    }
    this.writeChecker.step(moved | (undriven ^ previousUndriven), previousUndriven, isFirstStep);
    this.logic.step(chip, this.part);

    const memoryChanged = chip.characters !== characters || chip.attributes !== attributes;
    if (memoryChanged) history.memoryChangedNs = timeNs;
    if (memoryChanged || moved & (BL | CUE) || isFirstStep) notify(this.changeListeners);
    if ((previousPins & GATE) === 0 && levels & GATE) notify(this.writeListeners);
  }

  /** One step that changes only the pins named: `set(100, { A: 3, D: 0x41, WR: 0 })`. */
  set(timeNs: number, changes: PinChanges): void {
    const { pins, undriven } = applyChanges(this.chip, changes, this.part);
    this.step(timeNs, pins, undriven);
  }

  /** What shows at this instant. A `FrameRecorder` gives what an eye sees over time. */
  frame(): Frame {
    return composeFrame(this.timeNs, [this.view()], this, 1);
  }

  registers(): Registers {
    return readRegisters(this.chip, this.part);
  }

  /** `module` is the number that the violations carry. */
  violations(module = 0): Violation[] {
    const verdicts = [VERDICT.startup, VERDICT.fault];
    return inTimeOrder(verdicts.flatMap((verdict) => this.log.list(verdict, this.part, module)));
  }

  /** Shortfalls smaller than `resolutionNs`, which may be only the sampling's doing. */
  notMeasurable(module = 0): Violation[] {
    return inTimeOrder(this.log.list(VERDICT.notMeasurable, this.part, module));
  }

  /** Everything that later behaviour depends on, as plain JSON. */
  save(): SavedState {
    return saveState(this.part.name, this.stateParts());
  }

  restore(saved: SavedState): void {
    restoreState(saved, this.part.name, this.stateParts());
  }

  /** @internal */
  view(): ModuleView {
    const { characters, attributes, pins } = this.chip;
    return { characters, attributes, blShare: pins & BL ? 1 : 0, cueShare: pins & CUE ? 1 : 0 };
  }

  /** @internal */
  stateParts(): object[] {
    const { chip, history, log, writeChecker, controlChecker } = this;
    return [chip, history, writeChecker.state, controlChecker.state, log.cells];
  }

  /** Only brightness code 000 is promised at power-on. */
  private scramble(seed: number): void {
    const random = seededRandom(seed);
    this.chip.characters = random(2 ** 28);
    for (const address of integers(DIGITS)) {
      storeAttributes(this.chip, address, random(128) & this.logic.attributeBits & ~BRIGHTNESS);
    }
  }

  /** Looks at the state that is about to end: did it light a written character long enough? */
  private noteShownText(): void {
    const { chip, history } = this;
    if (chip.timeNs - history.memoryChangedNs < VISIBLE_NS) return;
    for (let column = 0; column < DIGITS; column++) {
      const address = addressOfColumn(column);
      const glyph = this.charset.glyphs[characterAt(chip, address)];
      const level = this.logic.level(
        attributesAt(chip, address),
        (chip.pins & BL) !== 0,
        this.part,
      );
      if (glyph && glyph.code !== SPACE && level > 0) history.hasShownText = true;
    }
  }

  private refuseTime(timeNs: number): never {
    const times = `${formatNs(timeNs)} does not follow ${formatNs(this.timeNs)}`;
    throw new HdlxError(`steps must come in time order, and ${times}`);
  }
}

function notify(listeners: readonly (() => void)[]): void {
  for (let index = 0; index < listeners.length; index++) listeners[index]();
}
