import { checkWhole } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { grouped, plural } from "../common/text.js";
import type { Font } from "../font/font.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import type { DisplaySnapshot } from "./display.js";
import { checkDisplayOptions, Display, type DisplayOptions } from "./display.js";
import { composeFrame, type Frame } from "./frame.js";
import { inTimeOrder, type Violation } from "./rules/rules.js";
import { damagedState } from "./saved-state.js";

export function checkModuleCount(count: number): void {
  if (!(count > LIMITS.modules)) return;
  throw new HdlxError(`${plural(count, "module")} is over the limit of ${grouped(LIMITS.modules)}`);
}

/** Each module powers on with its own random memories. */
export function optionsOfModule(options: DisplayOptions, module: number): DisplayOptions {
  return options.seed === undefined ? options : { ...options, seed: options.seed + module };
}

/** Modules of one part in equal rows. Subclasses say how the pins are driven. */
export abstract class Panel {
  readonly part: Part;
  readonly font: Font;
  /** Left to right, row by row. */
  readonly displays: readonly Display[];
  readonly rows: number;

  constructor(part: PartLike | undefined, count: number, rows: number, options: DisplayOptions) {
    checkDisplayOptions(options);
    checkModuleCount(count);
    checkWhole("the number of rows", rows, 1, LIMITS.modules);
    checkWhole("the number of modules", count, 1, LIMITS.modules);
    if (count % rows !== 0) {
      throw new HdlxError(`${plural(count, "module")} cannot stand in ${rows} equal rows`);
    }
    this.part = getPart(part);
    this.rows = rows;
    this.displays = integers(count).map(
      (module) => new Display(this.part, optionsOfModule(options, module)),
    );
    this.font = this.displays[0].font;
  }

  abstract get timeNs(): number;

  /** What shows at this instant. A `FrameRecorder` gives what an eye sees over time. */
  frame(): Frame {
    const views = this.displays.map((display) => display.view());
    return composeFrame(this.timeNs, views, this.displays[0], this.rows);
  }

  violations(): Violation[] {
    return inTimeOrder(this.displays.flatMap((display, module) => display.violations(module)));
  }

  /** Shortfalls smaller than `resolutionNs`, which may be only the sampling's doing. */
  notMeasurable(): Violation[] {
    return inTimeOrder(this.displays.flatMap((display, module) => display.notMeasurable(module)));
  }

  /** @internal */
  readSnapshots(saved: unknown, path: string): DisplaySnapshot[] {
    if (!Array.isArray(saved) || saved.length !== this.displays.length) throw damagedState(path);
    return this.displays.map((display, at) => display.readSnapshot(saved[at], `${path}[${at}]`));
  }
}
