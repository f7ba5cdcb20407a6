import fs from "node:fs";
import { animate, renderRgba } from "hdlx";
import { figure, has, hdlx, peakMegabytes, race, report, run, scratchFile } from "./measure.js";

const MODULES = 4;
const FRAMES = 195;
const ONE_PALETTE = "split[a][b];[a]palettegen[p];[b][p]paletteuse";

/** A scroll takes a frame for each character, and for each digit that it must leave. */
const textFor = (frames: number): string =>
  "".padEnd(frames - 4 * MODULES, "The quick brown fox jumps over the lazy dog 0123456789. ");

const commandFor = (frames: number): string[] => [
  ...["render", textFor(frames), "--modules", `${MODULES}`, "--scroll"],
  ...["-o", scratchFile("ours.gif")],
];

export async function benchGif(): Promise<void> {
  const [long, short] = [5 * FRAMES, FRAMES].map((frames) => peakMegabytes(...commandFor(frames)));
  const peaks = `${figure(long, "MB")} against ${figure(short, "MB")}`;
  report("peak memory, frames × 5", peaks, long / short, { most: 1.25 });
  if (!has("ffmpeg")) return;

  const [raw, theirs] = [scratchFile("frames.rgba"), scratchFile("theirs.gif")];
  const { frames } = animate(textFor(FRAMES), { modules: MODULES, scroll: true });
  for (const frame of frames) fs.appendFileSync(raw, renderRgba(frame).data);
  const { width, height } = renderRgba(frames[0]);
  const input = ["-f", "rawvideo", "-pix_fmt", "rgba", "-s", `${width}x${height}`, "-r", "4"];
  const [ours, ffmpeg] = await race(
    7,
    () => hdlx(...commandFor(FRAMES)),
    () => run("ffmpeg", "-y", ...input, "-i", raw, "-vf", ONE_PALETTE, theirs),
  );
  const times = `${figure(ours, "ms")} against ${figure(ffmpeg, "ms")}`;
  report(`${frames.length} frames against ffmpeg`, times, ours / ffmpeg, { most: 0.5 });
  const [size, theirSize] = [scratchFile("ours.gif"), theirs].map(
    (file) => fs.statSync(file).size / 1e6,
  );
  report(
    "size against ffmpeg's",
    `${figure(size, "MB")} against ${figure(theirSize, "MB")}`,
    size / theirSize,
    { most: 1 },
  );
}
