import { integers } from "../common/lists.js";
import type { Frame } from "../display/frame.js";
import { SPACE } from "../font/font.js";
import { ADDRESS, DATA, LINES, maskOfPins } from "../parts/pins.js";
import { Landing } from "./landing.js";
import type { WiringFault } from "./wiring-faults.js";
import type { WriteTally } from "./write-tally.js";

/** One wiring fault, tried against the frames and writes of a run that should show a text. */
export class Suspect {
  /** The latest frame that the fault would explain. */
  match: Frame | undefined;

  private readonly landing: Landing;
  /** Where a character lands then depends on its code, so an older text may show through. */
  private readonly scatters: boolean;

  constructor(
    readonly fault: WiringFault,
    private readonly expected: readonly number[],
  ) {
    this.landing = new Landing(fault, expected);
    const pins = maskOfPins(fault.pins);
    this.scatters = (pins & DATA) !== 0 && (pins & ADDRESS) !== 0;
  }

  /** `isUntouched` says whether a digit is as power-on or a clear left it. */
  see(frame: Frame, isUntouched: (digit: number) => boolean): void {
    const { codes, isWritten } = this.landing;
    const fits = (code: number, digit: number): boolean =>
      codes[digit].includes(code) || (!isWritten[digit] && (this.scatters || isUntouched(digit)));
    const isExplained = (code: number, digit: number): boolean =>
      code !== this.expected[digit] &&
      (this.expected[digit] !== SPACE || codes[digit].includes(code));
    if (frame.codes.every(fits) && frame.codes.some(isExplained)) this.match = frame;
  }

  /** Whether the writes that it needs were made, and none that it makes impossible. */
  fitsWrites(tallies: readonly WriteTally[]): boolean {
    const { fault } = this;
    const { needed } = this.landing;
    if (tallies.every(({ writes }) => writes === 0)) return false;
    if (!needed.every(({ module, lines }) => tallies[module].hasWritten(lines))) return false;
    const reached = new Set(integers(tallies.length).flatMap(fault.modules));
    return tallies.every((tally, module) => {
      const possible = new Set(
        reached.has(module) ? integers(LINES + 1).map((meant) => fault.lines(meant, module)) : [],
      );
      return [...tally.linesWritten(), ...tally.linesWritten(false)].every((lines) =>
        possible.has(lines),
      );
    });
  }
}
