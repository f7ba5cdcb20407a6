import { checkChoice, checkNumber, checkOptions, checkText } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { grouped, splitRows } from "../common/text.js";
import { MILLISECOND } from "../common/time.js";
import { type Frame, isSameFrame } from "../display/frame.js";
import { dimsOnlyByBl } from "../display/logic.js";
import { encode } from "../display/text.js";
import type { Alignment } from "../driver/driver.js";
import { type Mockup, type MockupOptions, mockup, preparePanel } from "../driver/mockup.js";
import { describeReplacements } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { pinoutOf } from "../parts/pinout.js";

/** Each frame lasts until the next one's time, and the last until `endNs`. */
export interface Animation {
  readonly frames: readonly Frame[];
  readonly endNs: number;
}

export interface AnimationOptions extends MockupOptions {
  /** Moves the text left, through two modules unless `modules` says otherwise. */
  readonly scroll?: boolean;
  /** Flashes the panel by BL. */
  readonly flash?: boolean;
  /** Flashes the cursor by CUE. */
  readonly blink?: boolean;
  /** Goes down through the levels and up again, from `brightness` or else the brightest. */
  readonly fade?: boolean;
  /** The length of one step, 250 by default. A flash is two steps on and two off. */
  readonly stepMs?: number;
  /** @internal Told the frames so far, and the share of the steps that they cover. */
  readonly onStep?: (frames: readonly Frame[], share: number) => void;
}

interface Effect {
  readonly steps: number;
  readonly apply: (step: number) => void;
}

/** Viewers play shorter GIF frames at a speed of their own. */
export const SHORTEST_FRAME_MS = 20;
/** The steps of a fade by pulses on BL, which an eye finds about even. */
const PULSED_LEVELS = [1, 0.6, 0.36, 0.22, 0.13, 0.08, 0.05, 0.03];
const LONGEST_STEP_MS = 60_000;

export function checkFrameCount(count: number, advice: string): void {
  if (count <= LIMITS.animationFrames) return;
  const limit = `${grouped(LIMITS.animationFrames)} frames`;
  throw new HdlxError(`the animation is over the limit of ${limit}. ${advice}`);
}

function flashing(stepsOn: number, show: (isOn: boolean) => void): Effect {
  const steps = 2 * stepsOn;
  return { steps, apply: (step) => show(step % steps < stepsOn) };
}

function fading({ driver, notices }: Mockup, brightness = 100): Effect {
  const { name } = driver.part;
  const levels = dimsOnlyByBl(driver.part) ? PULSED_LEVELS : driver.part.levels;
  if (levels.length === 1) throw new HdlxError(`the ${name} has no levels to fade through`);
  const top = driver.setBrightness(brightness);
  const down = [...new Set([top, ...levels.map((level) => Math.round(100 * level))])]
    .filter((percent) => percent <= top)
    .sort((a, b) => b - a);
  if (down.length === 1 && brightness > 0) {
    notices.push(`${top}% is the dimmest level, so there is nothing to fade through`);
  }
  const loop = [...down, ...down.slice(1, -1).reverse()];
  return { steps: loop.length, apply: (step) => driver.setBrightness(loop[step % loop.length]) };
}

function effectsOf(panel: Mockup, options: AnimationOptions): Effect[] {
  const { driver } = panel;
  const { flash, blink, fade, brightness, blank = false, cursor = [] } = options;
  if (blink) pinoutOf(driver.part).require("CUE", "blink a cursor");
  if (flash) pinoutOf(driver.part).require("BL", "flash");
  if (blink && cursor.length === 0) throw new HdlxError("name a cursor's column for it to blink");
  return [
    flash && flashing(2, (isOn) => driver.blank(isOn && brightness !== 0 ? blank : true)),
    // At a flash's own pace, the cursor would be off only while the panel is dark.
    blink && flashing(flash ? 1 : 2, (isOn) => driver.setPin("CUE", isOn ? 1 : 0)),
    fade && fading(panel, brightness),
  ].filter((effect) => typeof effect === "object");
}

/** Says so when the settings leave an effect nothing to show. */
function hiddenEffects(options: AnimationOptions): string[] {
  const { scroll, flash, blink, fade, brightness, blank = [], cursor = [] } = options;
  if (brightness === 0 && (scroll || flash || blink || fade)) {
    return ["brightness 0 blanks the panel, so the animation stays dark"];
  }
  const isCursorDark = blink && cursor.every((column) => blank.includes(column));
  return isCursorDark ? ["the cursor is on a blanked column, so its blink does not show"] : [];
}

const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

function commonMultiple(a: number, b: number): number {
  return integers(b, 1).reduceRight((least, times) => ((a * times) % b ? least : a * times), a * b);
}

/** How much of a short line's spare room comes before it. */
const SHARE_BEFORE: Record<Alignment, number> = { left: 0, center: 0.5, right: 1 };

/** The text leaves at the left and comes round again at the right, after a panel of spaces. */
function scrolling(text: string, options: AnimationOptions): Mockup & { scroll: Scroll } {
  const lines = splitRows(text).map((line) => encode(line, options));
  const longest = lines.reduce((most, { codes }) => Math.max(most, codes.length), 0);
  const { modules = longest > DIGITS ? 2 : 1, align = "left" } = options;
  const { driver, notices } = preparePanel(lines.length, { ...options, modules });
  const scroll: Scroll = (period) => {
    const steps = roundUp(longest + driver.columns, period);
    const window = (codes: number[], step: number): number[] => {
      const spare = Math.max(longest, driver.columns) - codes.length;
      const indent = Math.floor(spare * SHARE_BEFORE[align]);
      return integers(driver.columns, step).map((at) => codes[(at % steps) - indent] ?? SPACE);
    };
    return {
      steps,
      apply: (step) => driver.write(lines.flatMap(({ codes }) => window(codes, step))),
    };
  };
  const replaced = describeReplacements(lines.flatMap(({ replaced }) => replaced));
  return { driver, notices: [...replaced, ...notices], scroll };
}

/** Makes a scroll whose length is a multiple of the other effects' period, so that all loop. */
type Scroll = (period: number) => Effect;

/** One loop of the chosen effects, made by driving the emulator. With none, a single frame. */
export function animate(
  text: string,
  options: AnimationOptions = {},
): Animation & { readonly notices: string[] } {
  checkText("the text", text);
  checkOptions(options);
  for (const effect of ["scroll", "flash", "blink", "fade"] as const) {
    if (options[effect] !== undefined) checkChoice(effect, options[effect], [true, false]);
  }
  const { stepMs = 250 } = options;
  checkNumber("stepMs", stepMs);
  if (!(stepMs >= SHORTEST_FRAME_MS && stepMs <= LONGEST_STEP_MS)) {
    throw new HdlxError(`a step must last from ${SHORTEST_FRAME_MS} ms to 60 s, not ${stepMs} ms`);
  }
  const { driver, notices, scroll } = options.scroll
    ? scrolling(text, options)
    : { ...mockup(text, options), scroll: undefined };
  const effects = effectsOf({ driver, notices }, options);
  notices.push(...hiddenEffects(options));
  const period = effects.map(({ steps }) => steps).reduce(commonMultiple, 1);
  if (scroll) effects.push(scroll(period));
  const steps = Math.max(period, ...effects.map(({ steps }) => steps));
  checkFrameCount(steps, "Shorten the text");

  const frames: Frame[] = [];
  for (const step of integers(steps)) {
    for (const effect of effects) effect.apply(step);
    const frame = { ...driver.frame(), timeNs: step * stepMs * MILLISECOND };
    if (step === 0 || !isSameFrame(frame, frames[frames.length - 1])) frames.push(frame);
    options.onStep?.(frames, (step + 1) / steps);
  }
  return { frames, endNs: steps * stepMs * MILLISECOND, notices };
}
