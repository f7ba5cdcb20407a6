import { DIGITS } from "../common/family.js";
import { SECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { FUSION_PERIOD_NS, VISIBLE_NS } from "../display/frame.js";

/** Longer than the dark half of any flashing text. */
const LONG_DARK_NS = 2 * SECOND;

/** Follows one module's frames, to tell text that is left blanked from text that flashes. */
export class DarkWatch {
  /** Since when it has held text with no digit lit. */
  private darkSinceNs: number | undefined;
  private firstLitNs: number | undefined;

  constructor(private readonly module: number) {}

  /** `characters` is the frame's text, split. */
  see({ levels, timeNs }: Frame, characters: readonly string[]): void {
    const digits = [this.module * DIGITS, (this.module + 1) * DIGITS];
    const hasText = characters.slice(...digits).some((character) => character !== " ");
    const isLit = levels.slice(...digits).some(Boolean);
    if (hasText && isLit) this.firstLitNs ??= timeNs;
    this.darkSinceNs = hasText && !isLit ? (this.darkSinceNs ?? timeNs) : undefined;
  }

  isLeftDarkAt(endNs: number): boolean {
    const { darkSinceNs, firstLitNs } = this;
    if (darkSinceNs === undefined) return false;
    if (firstLitNs === undefined) return endNs - darkSinceNs >= VISIBLE_NS;
    const litNs = darkSinceNs - firstLitNs;
    // Text that only blinks on before it is blanked for good was never readable.
    return (
      endNs - darkSinceNs >
      (litNs < FUSION_PERIOD_NS ? FUSION_PERIOD_NS : Math.max(litNs, LONG_DARK_NS))
    );
  }
}
