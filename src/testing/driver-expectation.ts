import { integers } from "../common/lists.js";
import { cursorLevelOf } from "../display/logic.js";
import { encode } from "../display/text.js";
import type { Part } from "../parts/part.js";
import type { Shown } from "./adapter.js";
import type { Request } from "./driver-requests.js";
import { assertShown, differences } from "./failure.js";

interface Settings {
  readonly level: number;
  readonly cursors: readonly number[];
  readonly isBlanked: boolean;
}

/**
 * What a panel may show after the requests so far. Drivers differ in whether `clear` keeps each
 * setting, so every reading is allowed until printed text shows which one the driver takes.
 */
export class DriverExpectation {
  private codes?: readonly number[];
  private isPrinted = false;
  private readings: readonly Settings[];
  /** No dimmer than at power-on, which on an HDLU is not the brightest. */
  private readonly startLevels: readonly number[];

  constructor(
    private readonly part: Part,
    private readonly columns: number,
  ) {
    this.startLevels = [...part.levels, 1].filter((level) => level >= part.levels[0]);
    this.readings = this.startLevels.map((level) => ({ level, cursors: [], isBlanked: false }));
  }

  apply([call, argument]: Request): void {
    if (call === "setBrightness") this.change({ level: argument / 100 });
    else if (call === "setCursor") this.change({ cursors: argument });
    else if (call === "blank") this.change({ isBlanked: argument });
    else {
      this.isPrinted = call === "print";
      this.codes = encode(argument ?? " ".repeat(this.columns), { part: this.part }).codes;
    }
    if (call !== "clear") return;
    this.change({}, ...this.startLevels.map((level) => ({ level })));
    this.change({}, { cursors: [] });
    this.change({}, { isBlanked: false });
  }

  assertMet(seen: Shown): void {
    const misses = this.readings.map(
      (settings) => differences(seen, this.shownWith(settings), this.part).length,
    );
    const nearest = this.readings.filter((_, at) => misses[at] === Math.min(...misses));
    assertShown(seen, this.shownWith(nearest[0]), this.part);
    if (this.isPrinted) this.readings = nearest;
  }

  /** Any one of the changes may have been made. */
  private change(...changes: Partial<Settings>[]): void {
    const all = this.readings.flatMap((old) => changes.map((change) => ({ ...old, ...change })));
    this.readings = [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
  }

  private shownWith({ level, cursors, isBlanked }: Settings): Partial<Shown> {
    const isCursor = integers(this.columns).map((column) => cursors.includes(column));
    const cursorLevel = cursorLevelOf(this.part);
    const levels = isCursor.map((isOn) => (isBlanked ? 0 : level * (isOn ? cursorLevel : 1)));
    return { codes: this.codes, levels, cursors: isCursor };
  }
}
