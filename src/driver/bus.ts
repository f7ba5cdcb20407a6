import { checkWhole } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { checkWait } from "../common/time.js";
import type { DisplayOptions } from "../display/display.js";
import { Panel } from "../display/panel.js";
import type { PartLike } from "../parts/catalogue.js";
import { ADDRESS_SHIFT, CLR, CU, DATA, ENABLES, IDLE_PINS, PIN, WR } from "../parts/pins.js";
import { type WriteCycle, writeCycle } from "../parts/write-cycle.js";

export interface PanelOptions extends DisplayOptions {
  readonly part?: PartLike;
  /** Modules in each row; one by default. */
  readonly modules?: number;
  readonly rows?: number;
}

const CU_OFFSET_BIT = DIGITS;
const OFFSETS_PER_MODULE = 2 * DIGITS;

/** Modules with a chip enable each, written in whole, legal bus cycles. */
export class Bus extends Panel {
  private now = 0;
  private restingPins = IDLE_PINS;
  private readonly cycle: WriteCycle;

  constructor({ part, modules = 1, rows = 1, ...options }: PanelOptions = {}) {
    if (!(modules > LIMITS.modules))
      checkWhole("the number of modules", modules, 1, LIMITS.modules);
    super(part, modules * rows, rows, options);
    this.cycle = writeCycle(this.part);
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
    this.cycleWrite(module, address, data, 0);
  }

  /**
   * A store from a CPU emulator. Each module takes eight offsets: A0 and A1 are the offset's low
   * bits, and its bit 2 is CU, so 0 to 3 are attributes and 4 to 7 characters. D7 is not wired.
   */
  poke(offset: number, byte: number): void {
    checkWhole("the offset", offset, 0, this.displays.length * OFFSETS_PER_MODULE - 1);
    const module = Math.floor(offset / OFFSETS_PER_MODULE);
    this.cycleWrite(module, offset % DIGITS, byte & DATA, offset & CU_OFFSET_BIT ? CU : 0);
  }

  /** Sets BL or CUE on every module. */
  setPin(pin: "BL" | "CUE", level: 0 | 1): void {
    this.restingPins = level ? this.restingPins | PIN[pin] : this.restingPins & ~PIN[pin];
    this.rest();
  }

  /** A full-length pulse on CLR, with BL high meanwhile as the HPDL-2416 needs. */
  pulseClear(): void {
    const { tCLR, tCLRD = 0 } = this.part.timing;
    const clearing = (this.restingPins | PIN.BL) & ~CLR;
    for (const display of this.displays) display.step(this.now, clearing);
    this.wait(tCLR);
    this.wait(tCLRD);
  }

  wait(ns: number): void {
    checkWait(ns);
    this.now += ns;
    this.rest();
  }

  private rest(): void {
    for (const display of this.displays) display.step(this.now, this.restingPins);
  }

  // The other modules are deselected and would ignore the cycle, so they are not stepped.
  private cycleWrite(module: number, address: number, data: number, cu: number): void {
    checkWhole("the module", module, 0, this.displays.length - 1);
    checkWhole("the address", address, 0, DIGITS - 1);
    checkWhole("the data", data, 0, DATA);
    const display = this.displays[module];
    const selected = (this.restingPins & ~(ENABLES | CU)) | cu | (address << ADDRESS_SHIFT) | data;
    display.step(this.now, selected);
    this.now += this.cycle.setupNs;
    display.step(this.now, selected & ~WR);
    this.now += this.cycle.pulseNs;
    display.step(this.now, selected);
    this.now += this.cycle.holdNs;
    display.step(this.now, this.restingPins);
  }
}
