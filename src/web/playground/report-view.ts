import { formatNs } from "../../common/time.js";
import {
  type Finding,
  type FindingSection,
  type Incident,
  sectionsOf,
  verdictOf,
} from "../../diagnosis/findings.js";
import type { Report } from "../../diagnosis/report-builder.js";
import type { Waveform } from "../../diagnosis/waveforms/waveform.js";
import type { Font } from "../../font/font.js";
import { describeGap, type ViewSettings } from "../../render/page-data.js";
import { columnsOf } from "../../render/panel-scene.js";
import { waveformToSvg } from "../../render/waveform-svg.js";
import { box, button, card, element } from "./dom.js";
import { Player } from "./player.js";

interface ViewOptions extends ViewSettings {
  /** To list after the findings, where they have no other place. */
  readonly notices?: readonly string[];
}

const note = (text: string): HTMLElement => element("p", { class: "note" }, text);

function diagram(waveform: Waveform): HTMLElement {
  const node = box("waveform");
  // The SVG writer escapes all its text.
  node.innerHTML = waveformToSvg(waveform);
  return node;
}

/** A report's frames and findings. Hidden until it has one to present. */
export class ReportView {
  private readonly display = element("hdlx-display");
  private readonly stage = box("stage report", this.display);
  private readonly player = new Player((frame) => {
    this.display.frame = frame;
  });
  private readonly gapNote = note("");
  private readonly findings = box("findings");
  readonly node = element(
    "div",
    { hidden: "" },
    this.stage,
    card("Timeline", this.player.controls, this.player.position, this.gapNote),
    card("Findings", this.findings),
  );

  /** Shows the last frame. */
  present(report: Report, font: Font, options: ViewOptions = {}): void {
    const { substitute, gap, style = "real", background = "", notices = [] } = options;
    this.display.setAttribute("part", report.part);
    this.display.setAttribute("look", style);
    this.display.font = font;
    this.stage.style.background = background;
    this.stage.style.setProperty("--columns", `${columnsOf(report.frames[0])}`);
    this.player.load(report.frames, report.endNs, gap);
    this.gapNote.textContent = gap ? `This page ${describeGap(gap)}.` : "";
    const sections = sectionsOf(report, substitute);
    if (notices.length > 0) sections.push({ heading: "Notices", findings: notices });
    this.findings.replaceChildren(
      element("p", { class: "verdict" }, verdictOf(report, substitute)),
      ...sections.flatMap((section) => this.section(section)),
    );
    this.node.hidden = false;
  }

  play(): void {
    this.player.play();
  }

  private section({ heading, findings }: FindingSection): HTMLElement[] {
    const items = findings.map((finding) => element("li", {}, ...this.finding(finding)));
    return [element("h3", {}, heading), element("ul", {}, ...items)];
  }

  private finding(finding: Finding): (Node | string)[] {
    if (typeof finding === "string") return [finding];
    const { name, place, message, drawing } = finding;
    const words = box(
      "incident",
      element("p", {}, element("strong", {}, name), ` ${place}`),
      element("p", {}, message),
      typeof drawing === "string" ? note(drawing) : "",
      this.wayToFrame(finding),
    );
    return typeof drawing === "object" ? [words, diagram(drawing)] : [words];
  }

  private wayToFrame({ name, timeNs }: Incident): HTMLElement {
    if (!this.player.hasFrameAfter(timeNs)) return note("Its frame is among those left out.");
    const jump = (): void => {
      this.player.stopAfter(timeNs);
      this.stage.scrollIntoView({ block: "nearest" });
    };
    const label = `${name} at ${formatNs(timeNs)}: show the frame`;
    return button("Show the frame", jump, { "aria-label": label });
  }
}
