import { grouped } from "../../common/text.js";
import { formatNs, MILLISECOND, SECOND } from "../../common/time.js";
import { describeLight, type Frame } from "../../display/frame.js";
import type { Gap } from "../../render/page-data.js";
import { box, button, element, select } from "./dom.js";

const SPEEDS = [
  ["1", "True speed"],
  ["0.1", "10 times slower"],
  ["0.01", "100 times slower"],
] as const;

/** The last frame shows for at least this long, so that a brief capture does not strobe. */
const HOLD_NS = SECOND;

/** Plays frames in their own time, over and over, or goes to one of them. */
export class Player {
  private frames: readonly Frame[] = [];
  private endNs = 0;
  private gap: Gap | undefined;
  private at = 0;
  private timeNs = 0;
  /** Of the next animation frame, while it plays. */
  private request: number | undefined;

  private readonly toggle = button("Play", () => (this.request ? this.pause() : this.play()));
  private readonly slider = element("input", { type: "range", min: 0, "aria-label": "Frame" });
  private readonly speed = select(SPEEDS);
  /** The slider speaks for it, and only when asked. */
  readonly position = element("output", { "aria-live": "off" });
  readonly controls = box("transport", this.toggle, this.slider, this.speed);

  constructor(private readonly onFrame: (frame: Frame) => void) {
    this.speed.setAttribute("aria-label", "Speed");
    this.slider.addEventListener("pointerdown", () => this.pause());
    this.slider.addEventListener("input", () => this.stopAt(this.slider.valueAsNumber));
  }

  /** Stops at the last frame. */
  load(frames: readonly Frame[], endNs: number, gap?: Gap): void {
    this.frames = frames;
    this.endNs = endNs;
    this.gap = gap;
    this.slider.max = `${frames.length - 1}`;
    for (const control of [this.toggle, this.slider, this.speed])
      control.disabled = frames.length < 2;
    this.stopAt(frames.length - 1);
  }

  /** The first frame from a fault on is the one that shows what it did. */
  stopAfter(timeNs: number): void {
    const at = this.frames.findIndex((frame) => frame.timeNs >= timeNs);
    this.stopAt(at < 0 ? this.frames.length - 1 : at);
  }

  /** Whether the frame that `stopAfter` should show is here. */
  hasFrameAfter(timeNs: number): boolean {
    const { gap, frames } = this;
    return !gap || timeNs <= frames[gap.at - 1].timeNs || timeNs > gap.lastNs;
  }

  play(): void {
    if (this.request || this.frames.length < 2) return;
    if (this.at === this.frames.length - 1) this.stopAt(0);
    this.toggle.textContent = "Pause";
    let lastMs: number | undefined;
    const tick = (nowMs: number): void => {
      this.request = requestAnimationFrame(tick);
      const isHidden = this.controls.offsetParent === null;
      if (isHidden) this.pause();
      else this.advance((nowMs - (lastMs ?? nowMs)) * MILLISECOND);
      lastMs = nowMs;
    };
    this.request = requestAnimationFrame(tick);
  }

  private pause(): void {
    if (this.request) cancelAnimationFrame(this.request);
    this.request = undefined;
    this.toggle.textContent = "Play";
  }

  private advance(elapsedNs: number): void {
    const { frames, gap } = this;
    const speed = Number(this.speed.value);
    this.timeNs += elapsedNs * speed;
    if (gap && this.at < gap.at && this.timeNs >= gap.firstNs) this.timeNs = frames[gap.at].timeNs;
    let { at } = this;
    while (at + 1 < frames.length && frames[at + 1].timeNs <= this.timeNs) at++;
    const loopNs = Math.max(this.endNs, frames[frames.length - 1].timeNs + HOLD_NS * speed);
    if (this.timeNs >= loopNs) [at, this.timeNs] = [0, frames[0].timeNs];
    if (at !== this.at) this.show(at);
  }

  private stopAt(at: number): void {
    this.pause();
    this.timeNs = this.frames[at].timeNs;
    this.show(at);
  }

  private show(at: number): void {
    const { frames, gap } = this;
    const frame = frames[at];
    const number = at + 1 + (gap && at >= gap.at ? gap.count : 0);
    const count = frames.length + (gap?.count ?? 0);
    const position = `Frame ${grouped(number)} of ${grouped(count)}, from ${formatNs(frame.timeNs)}: ${describeLight(frame)}`;
    this.at = at;
    this.slider.value = `${at}`;
    this.slider.setAttribute("aria-valuetext", `${position}, ${frame.text}`);
    this.position.textContent = position;
    this.onFrame(frame);
  }
}
