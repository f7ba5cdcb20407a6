import type { Command } from "commander";
import { HdlxError } from "../../common/errors.js";
import { MILLISECOND, parseDuration } from "../../common/time.js";
import type { Frame } from "../../display/frame.js";
import { checkAnimationSize } from "../../node/animated-image.js";
import { type AnimationOptions, animate } from "../../render/animation.js";
import { type Look, lookOf } from "../../render/look.js";
import { panelPixels } from "../../render/pages.js";
import { renderTerminal } from "../../render/terminal.js";
import {
  addPanelOptions,
  addPictureOptions,
  type Flags,
  type PictureFlags,
  textFrom,
  withExamples,
  withFont,
} from "../options.js";
import { extensionOf, formatOf, notify } from "../output.js";
import { isAnimated, PICTURE_FORMATS, savePicture } from "../pictures.js";
import { Progress } from "../progress.js";
import { play, terminalOptions } from "../terminal.js";

type RenderFlags = Flags<AnimationOptions> & PictureFlags & { readonly step?: number };

/** A picture that will be too big is refused before the rest of it is worked out. */
function animateFor(
  format: string,
  text: string,
  options: AnimationOptions,
  look: Look,
): ReturnType<typeof animate> {
  const progress = new Progress();
  let size: [number, number] | undefined;
  const onStep = (frames: readonly Frame[], share: number): void => {
    progress.showShare("animating", share);
    if (!isAnimated(format)) return;
    size ??= panelPixels(frames[0], look);
    checkAnimationSize(...size, frames.length, format);
  };
  try {
    return animate(text, { ...options, onStep });
  } finally {
    progress.clear();
  }
}

async function render(argument: string | undefined, flags: RenderFlags): Promise<void> {
  const { output, step, scroll, flash, blink, fade } = flags;
  const isStill = output !== undefined && !isAnimated(formatOf(output, PICTURE_FORMATS));
  if (isStill && (scroll || flash || blink || fade)) {
    throw new HdlxError("an animation needs a .gif or .webp file, or no -o to play it here");
  }
  const options = { ...withFont(flags), stepMs: step && step / MILLISECOND };
  const look = lookOf(options);
  const animation = animateFor(extensionOf(output ?? ""), textFrom(argument), options, look);
  notify(animation.notices);
  if (output !== undefined) return savePicture(output, animation, options);
  await play(animation, (frame) => renderTerminal(frame, { ...options, ...terminalOptions() }));
}

export function define(command: Command): void {
  command
    .argument("[text]", "a newline starts a row, and \\x1b gives a code; - or none reads stdin")
    .option("-o, --output <file>", "a .png, .svg, .gif or .webp (default: the terminal)");
  addPictureOptions(addPanelOptions(command))
    .option("--scroll", "move the text through the panel")
    .option("--flash", "flash the panel")
    .option("--blink", "flash the cursor")
    .option("--fade", "go down through the levels from --brightness, and up again")
    .option("--step <time>", "the length of an animation's step (default: 250ms)", parseDuration)
    .action(render);
  withExamples(
    command,
    'render "Grüße 21°C" -o hello.png',
    'render "Next train 12:05" --part HDLG-2416 --modules 2 --scroll -o sign.gif',
  );
}
