import { checkWhole } from "../common/arguments.js";
import { checkWait } from "../common/time.js";
import type { DisplayOptions } from "../display/display.js";
import { Panel } from "../display/panel.js";
import type { PinChanges } from "../display/pin-levels.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";

/** What a driver under test gets in place of hardware. Time passes only in `delay`. */
export interface DriverPins {
  /** Sets pins on one module, counted from 0 at the left, or without `module` on all of them. */
  set(changes: PinChanges, module?: number): void;
  delay(ns: number): void;
}

/** Control pins start at the levels that let writes through; address and data start undriven. */
export class EmulatedPins extends Panel implements DriverPins {
  private now = 0;

  constructor(part: Part, modules: number, options: DisplayOptions) {
    super(part, modules, 1, options);
    this.set({ ...pinoutOf(part).tieOffs, WR: 1, D: "z", A: "z" });
  }

  get timeNs(): number {
    return this.now;
  }

  // These are arrows, so that a driver can take them apart.
  readonly set = (changes: PinChanges, module?: number): void => {
    if (module !== undefined) checkWhole("the module", module, 0, this.displays.length - 1);
    this.displays.forEach((display, at) => {
      display.set(this.now, (module ?? at) === at ? changes : {});
    });
  };

  readonly delay = (ns: number): void => {
    checkWait(ns);
    this.now += ns;
    this.set({});
  };
}
