import { checkChoice, checkOptions, checkWhole, misuse } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { clamp } from "../common/numbers.js";
import { plural } from "../common/text.js";
import { checkWait, MICROSECOND } from "../common/time.js";
import { Display, type DisplayOptions } from "../display/display.js";
import type { Frame } from "../display/frame.js";
import { composeFrame } from "../display/frame.js";
import { logicOf } from "../display/logic.js";
import { type Memory, storeAttributes } from "../display/memory.js";
import { checkModuleCount, Panel } from "../display/panel.js";
import {
  checkMasks,
  damagedState,
  openState,
  readLike,
  type SavedState,
  savedState,
} from "../display/saved-state.js";
import type { PartLike } from "../parts/catalogue.js";
import { INACTIVE, type Pinout, pinoutOf } from "../parts/pinout.js";
import { ADDRESS_SHIFT, BL, CLR, CU, DATA, ENABLES, PIN, WR } from "../parts/pins.js";
import { type WriteCycle, writeCycle } from "../parts/write-cycle.js";

export interface PanelOptions extends DisplayOptions {
  readonly part?: PartLike;
  /** Modules in each row; one by default. */
  readonly modules?: number;
  readonly rows?: number;
}

/** 5 kHz: twice the rate that Siemens asks for, so that a write may delay an edge. */
const BL_PERIOD_NS = 200 * MICROSECOND;
const CU_OFFSET_BIT = DIGITS;
const OFFSETS_PER_MODULE = 2 * DIGITS;

/** Modules with a chip enable or a WR each, written in whole, legal bus cycles. */
export class Bus extends Panel {
  /** @internal */
  protected readonly pinout: Pinout;
  /** @internal The attributes last sent to each module, since a real one cannot be read back. */
  protected readonly sent: readonly Pick<Memory, "attributes">[];

  private now = 0;
  /** In standard form. */
  private restingPins = INACTIVE;
  /** The share of the time that BL is high while it is not set low. */
  private blDuty = 1;
  private readonly cycle: WriteCycle;

  constructor(options: PanelOptions = {}) {
    checkOptions(options);
    const { part, modules = 1, rows = 1 } = options;
    checkModuleCount(modules);
    checkWhole("the number of modules", modules, 1, LIMITS.modules);
    super(part, modules * rows, rows, options);
    this.pinout = pinoutOf(this.part);
    this.cycle = writeCycle(this.part);
    this.sent = this.displays.map(() => ({ attributes: 0 }));
    this.rest();
  }

  get timeNs(): number {
    return this.now;
  }

  writeCharacter(module: number, address: number, code: number): void {
    this.cycleWrite(module, address, code, CU);
  }

  /** `data` is a control word: see `controlWord`. */
  writeAttributes(module: number, address: number, data: number): void {
    this.pinout.require("CU", "store attributes");
    this.cycleWrite(module, address, data, 0);
  }

  /**
   * A store from a CPU emulator. Each module takes eight offsets: A0 and A1 are the offset's low
   * bits, and its bit 2 is CU, so 0 to 3 are attributes and 4 to 7 characters. D7 is not wired.
   */
  poke(offset: number, byte: number): void {
    checkWhole("the offset", offset, 0, this.displays.length * OFFSETS_PER_MODULE - 1);
    if (!Number.isInteger(byte)) throw misuse("the byte", "a whole number", byte);
    const module = Math.floor(offset / OFFSETS_PER_MODULE);
    this.cycleWrite(module, offset % DIGITS, byte & DATA, offset & CU_OFFSET_BIT ? CU : 0);
  }

  /** Sets BL or CUE on every module. */
  setPin(pin: "BL" | "CUE", level: 0 | 1): void {
    checkChoice("the pin", pin, ["BL", "CUE"]);
    checkChoice("the level", typeof level === "boolean" ? Number(level) : level, [0, 1]);
    this.pinout.require(pin, pin === "BL" ? "be blanked or dimmed" : "show a cursor");
    this.restingPins = level ? this.restingPins | PIN[pin] : this.restingPins & ~PIN[pin];
    this.rest();
  }

  /** A full-length pulse on CLR, with BL high meanwhile as the HPDL-2416 needs. */
  pulseClear(): void {
    this.pinout.require("CLR", "be cleared by a pulse. Write spaces");
    const { tCLR, tCLRD = 0 } = this.part.timing;
    for (const display of this.displays) this.step(display, (this.restingPins | BL) & ~CLR);
    if (!logicOf(this.part).clearKeepsCursors) for (const sent of this.sent) sent.attributes = 0;
    this.wait(tCLR);
    this.wait(tCLRD);
  }

  wait(ns: number): void {
    checkWait(ns);
    const endNs = this.now + ns;
    const isPulsing = this.blDuty > 0 && this.blDuty < 1 && this.restingPins & BL;
    while (isPulsing && this.nextBlEdgeNs() < endNs) {
      this.now = this.nextBlEdgeNs();
      this.rest();
    }
    this.now = endNs;
    this.rest();
  }

  /** What shows at this instant, but with the bus's own pulses on BL averaged. */
  override frame(): Frame {
    if (this.blDuty === 1) return super.frame();
    const blShare = this.restingPins & BL ? this.blDuty : 0;
    const views = this.displays.map((display) => ({ ...display.view(), blShare }));
    return composeFrame(this.now, views, this, this.rows);
  }

  /** @internal From now on, pulses BL as a timer's output would. 1 stops that. */
  protected pulseBl(duty: number): void {
    this.blDuty = duty;
    this.rest();
  }

  /** Everything that later behaviour depends on, as plain JSON. */
  save(): SavedState {
    const displays = this.displays.map((display) => display.snapshot());
    return savedState(this.setUp(), { ...this.ownState(), displays });
  }

  /** Changes nothing unless all of `saved` fits. */
  restore(saved: SavedState): void {
    const state = openState(saved, this.setUp());
    const { timeNs, restingPins, blDuty, sentAttributes } = readLike(
      this.ownState(),
      state,
      "state",
    );
    const snapshots = this.readSnapshots(state.displays, "state.displays");
    checkMasks([restingPins, ...sentAttributes], "state");
    if (snapshots.some(({ module }) => module.timeNs > timeNs)) throw damagedState("state.timeNs");
    Display.restoreAll(this.displays, snapshots);
    this.now = timeNs;
    this.restingPins = restingPins;
    this.blDuty = clamp(blDuty, 0, 1);
    for (const [module, sent] of this.sent.entries()) sent.attributes = sentAttributes[module];
  }

  private setUp(): string {
    return `bus of ${this.displays.length} × ${this.part.name} in ${plural(this.rows, "row")}`;
  }

  private ownState(): {
    timeNs: number;
    restingPins: number;
    blDuty: number;
    sentAttributes: number[];
  } {
    const sentAttributes = this.sent.map(({ attributes }) => attributes);
    return { timeNs: this.now, restingPins: this.restingPins, blDuty: this.blDuty, sentAttributes };
  }

  private rest(): void {
    for (const display of this.displays) this.step(display, this.restingPins);
  }

  private step(display: Display, standardPins: number): void {
    const isPulsedLow = this.now % BL_PERIOD_NS >= this.blHighNs;
    display.step(this.now, this.pinout.toLevels(isPulsedLow ? standardPins & ~BL : standardPins));
  }

  private get blHighNs(): number {
    return Math.round(this.blDuty * BL_PERIOD_NS);
  }

  private nextBlEdgeNs(): number {
    const phaseNs = this.now % BL_PERIOD_NS;
    return (
      Math.round(this.now - phaseNs) + (phaseNs < this.blHighNs ? this.blHighNs : BL_PERIOD_NS)
    );
  }

  // The other modules are deselected and would ignore the cycle, so they are not stepped.
  private cycleWrite(module: number, address: number, data: number, cu: number): void {
    checkWhole("the module", module, 0, this.displays.length - 1);
    checkWhole("the address", address, 0, DIGITS - 1);
    checkWhole("the data", data, 0, DATA);
    const display = this.displays[module];
    const selected = (this.restingPins & ~(ENABLES | CU)) | cu | (address << ADDRESS_SHIFT) | data;
    this.step(display, selected);
    this.now += this.cycle.setupNs;
    this.step(display, selected & ~WR);
    this.now += this.cycle.pulseNs;
    this.step(display, selected);
    this.now += this.cycle.holdNs;
    this.step(display, this.restingPins);
    if (!cu) storeAttributes(this.sent[module], address, data & logicOf(this.part).attributeBits);
  }
}
