import { checkWhole } from "../common/arguments.js";
import { checkWait, MICROSECOND } from "../common/time.js";
import type { DisplayOptions } from "../display/display.js";
import { Panel } from "../display/panel.js";
import type { PinChanges } from "../display/pin-levels.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { ViolationWatch } from "./violation-watch.js";

/** What a driver under test gets in place of hardware. Time passes only in `delay`. */
export interface DriverPins {
  /** Sets pins on one module, counted from 0 at the left, or without `module` on all of them. */
  set(changes: PinChanges, module?: number): void;
  delay(ns: number): void;
}

/**
 * A driver's calls come one after another, so a pulse with no delay in it is still a pulse. This
 * keeps them apart as steps, and is far too short to help with any limit.
 */
const INSTANT_NS = 1e-6;

/** Control pins start at the levels that let writes through; address and data start undriven. */
export class EmulatedPins extends Panel implements DriverPins {
  private now = 0;
  private readonly watches: readonly ViolationWatch[];

  constructor(part: Part, modules: number, options: DisplayOptions) {
    super(part, modules, 1, options);
    this.watches = this.displays.map((display, module) => new ViolationWatch(display, module));
    this.set({ ...pinoutOf(part).tieOffs, WR: 1, D: "z", A: "z" });
    // A pulse that is under way at the first step has no known start, and would go unmeasured.
    this.delay(MICROSECOND);
  }

  get timeNs(): number {
    return this.now;
  }

  // These are arrows, so that a driver can take them apart.
  readonly set = (changes: PinChanges, module?: number): void => {
    if (module !== undefined) checkWhole("the module", module, 0, this.displays.length - 1);
    this.now += Math.max(INSTANT_NS, this.now * Number.EPSILON);
    this.displays.forEach((display, at) => {
      display.set(this.now, (module ?? at) === at ? changes : {});
      this.watches[at].afterStep();
    });
  };

  readonly delay = (ns: number): void => {
    checkWait(ns);
    for (const watch of this.watches) watch.afterWait(ns);
    this.now += ns;
    this.set({});
  };

  endSetUp(): void {
    for (const watch of this.watches) watch.endSetUp();
  }

  /** For when a driver's method has returned. */
  assertSound(): void {
    for (const [module, watch] of this.watches.entries()) {
      const fault = watch.fault();
      if (fault) {
        const seen = `${fault.rule} on module ${module}: ${fault.message}`;
        throw new Error(`expected no violation\nseen     ${seen}`);
      }
      if (watch.isWriting) {
        throw new Error(`a write to module ${module} was left unfinished. Raise WR to end it`);
      }
    }
  }
}
