import { readBoardFile } from "../../board/board-file.js";
import { replay } from "../../capture/replay-content.js";
import { decodeFile } from "../../common/decode.js";
import { HdlxError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { grouped, plural } from "../../common/text.js";
import { formatNs } from "../../common/time.js";
import type { Report } from "../../diagnosis/report-builder.js";
import { startupNote } from "../../diagnosis/startup-note.js";
import { describeLight, type Frame } from "../../display/frame.js";
import type { Violation } from "../../display/rules/rules.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import {
  box,
  button,
  card,
  element,
  field,
  filePicker,
  PART_CHOICES,
  readWhole,
  Status,
  select,
} from "./dom.js";
import type { Workspace } from "./workspace.js";

/** The page holds every frame, to scrub through. */
const MOST_FRAMES = 100_000;
const MOST_DIGITS = 8e6;

export class CaptureView {
  readonly node: HTMLElement;

  private file: File | undefined;
  private frames: Frame[] = [];
  /** Stops a slow read, which gives way to a newer one. */
  private reading = new AbortController();
  private readonly part = select([["", `the board's, or ${DEFAULT_PART}`], ...PART_CHOICES]);
  private readonly board = element("textarea", {
    rows: 3,
    spellcheck: false,
    placeholder: '{ "wires": { "WR": "Channel 3" } }',
  });
  private readonly status = new Status();
  private readonly display = element("hdlx-display");
  private readonly slider = element("input", { type: "range", min: 0, "aria-label": "Frame" });
  private readonly position = element("output");
  private readonly findings = element("ul", { class: "findings" });
  private readonly result = element(
    "div",
    { hidden: "" },
    box("stage", this.display),
    card("Timeline", this.slider, this.position),
    card("Findings", this.findings),
  );

  constructor(private readonly workspace: Workspace) {
    const picker = filePicker("Choose a file", ".vcd,.csv,.sr,.gz,.txt,.json", (file) =>
      this.take(file),
    );
    const dropZone = box(
      "drop",
      element("span", {}, "Drop a VCD, CSV or .sr capture here, and a board file if it needs one"),
      picker,
    );
    const setUp = box(
      "row",
      field("Capture part", this.part),
      field("Board file, if the pins are not found by name", this.board),
    );
    this.node = element("div", {}, this.result, card("Capture", dropZone, this.status.node, setUp));
    this.node.addEventListener("dragover", (event) => event.preventDefault());
    this.node.addEventListener("drop", (event) => {
      event.preventDefault();
      for (const file of event.dataTransfer?.files ?? []) this.take(file);
    });
    for (const input of [this.part, this.board])
      input.addEventListener("change", () => this.read());
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
  }

  private take(file: File): void {
    this.status.attempt(async () => {
      if (/\.json$/i.test(file.name)) {
        const content = await readWhole(file, LIMITS.boardBytes);
        this.board.value = decodeFile(file.name, content, LIMITS.boardBytes);
      } else this.file = file;
      this.read();
    });
  }

  private read(): void {
    const { file } = this;
    if (!file) return;
    this.reading.abort();
    this.reading = new AbortController();
    const { signal } = this.reading;
    this.result.hidden = true;
    this.status.say([`Reading ${file.name}…`]);
    this.status.attempt(async () => {
      try {
        this.present(file, await this.reportOn(file, signal));
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    });
  }

  private async reportOn(file: File, signal: AbortSignal): Promise<Report> {
    const frames: Frame[] = [];
    const report = await replay(file, {
      board: this.board.value.trim()
        ? readBoardFile("the board", this.board.value, this.part.value || undefined).spec
        : undefined,
      part: this.part.value || undefined,
      font: this.workspace.font,
      signal,
      onFrame(frame) {
        const most = Math.min(MOST_FRAMES, Math.floor(MOST_DIGITS / frame.codes.length));
        if (frames.push(frame) <= most) return;
        throw new HdlxError(`over this page's limit of ${grouped(most)} frames. Use hdlx replay`);
      },
    });
    return { ...report, frames };
  }

  private present(
    file: File,
    { part, frames, violations, notMeasurable, hints, notices }: Report,
  ): void {
    this.frames = frames;
    this.slider.max = `${frames.length - 1}`;
    this.display.setAttribute("part", part);
    this.display.font = this.workspace.font;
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
    this.status.say([`${file.name}: ${plural(frames.length, "frame")}`, ...notices]);
    this.result.hidden = false;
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
