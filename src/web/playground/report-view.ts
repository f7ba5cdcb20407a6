import { plural } from "../../common/text.js";
import { formatNs } from "../../common/time.js";
import type { Report } from "../../diagnosis/report-builder.js";
import { startupNote } from "../../diagnosis/startup-note.js";
import type { Frame } from "../../display/frame.js";
import { describeLight } from "../../display/frame.js";
import type { Violation } from "../../display/rules/rules.js";
import type { Font } from "../../font/font.js";
import { box, button, card, element } from "./dom.js";

/** A report's frames and findings. Hidden until it has one to present. */
export class ReportView {
  private frames: Frame[] = [];
  private readonly display = element("hdlx-display");
  private readonly slider = element("input", { type: "range", min: 0, "aria-label": "Frame" });
  private readonly position = element("output");
  private readonly findings = element("ul", { class: "findings" });
  readonly node = element(
    "div",
    { hidden: "" },
    box("stage", this.display),
    card("Timeline", this.slider, this.position),
    card("Findings", this.findings),
  );

  constructor() {
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
  }

  present({ part, frames, violations, notMeasurable, hints }: Report, font: Font): void {
    this.frames = frames;
    this.slider.max = `${frames.length - 1}`;
    this.display.setAttribute("part", part);
    this.display.font = font;
    const note = startupNote(violations);
    const items = [
      ...violations
        .filter(({ startup }) => !startup)
        .map((violation) => this.finding(violation, "")),
      ...(note ? [element("li", {}, `Start-up: ${note}`)] : []),
      ...notMeasurable.map((violation) => this.finding(violation, "not measurable")),
      ...hints.map(({ message }) => element("li", {}, `Hint: ${message}`)),
    ];
    this.findings.replaceChildren(
      ...(items.length > 0 ? items : [element("li", {}, "No violations.")]),
    );
    this.node.hidden = false;
    this.show(frames.length - 1);
  }

  private finding({ rule, module, timeNs, count, message }: Violation, note: string): HTMLElement {
    // The first frame from then on is the one that shows what the fault did.
    const jump = (): void => {
      const at = this.frames.findIndex((frame) => frame.timeNs >= timeNs);
      this.show(at < 0 ? this.frames.length - 1 : at);
    };
    const facts = [`module ${module}`, plural(count, "time"), note].filter(Boolean).join(", ");
    const label = button(`${rule} at ${formatNs(timeNs)}`, jump, { class: note ? "" : "fault" });
    return element("li", {}, label, element("span", {}, `${message} (${facts})`));
  }

  private show(at: number): void {
    const frame = this.frames[at];
    this.display.frame = frame;
    this.slider.value = `${at}`;
    this.position.textContent = `Frame ${at + 1} of ${this.frames.length}, from ${formatNs(frame.timeNs)}: ${describeLight(frame)}`;
    this.slider.setAttribute("aria-valuetext", `${this.position.textContent}, ${frame.text}`);
  }
}
