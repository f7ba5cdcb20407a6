import { readBoardFile } from "../../board/board-file.js";
import { replay } from "../../capture/replay-content.js";
import { decodeFile } from "../../common/decode.js";
import { HdlxError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { grouped, plural } from "../../common/text.js";
import type { Report } from "../../diagnosis/report-builder.js";
import type { Frame } from "../../display/frame.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import {
  box,
  card,
  element,
  field,
  filePicker,
  PART_CHOICES,
  readWhole,
  Status,
  select,
} from "./dom.js";
import { ReportView } from "./report-view.js";
import type { Workspace } from "./workspace.js";

/** The page holds every frame, to scrub through. */
const MOST_FRAMES = 100_000;
const MOST_DIGITS = 8e6;

export class CaptureView {
  readonly node: HTMLElement;

  private file: File | undefined;
  /** Stops a slow read, which gives way to a newer one. */
  private reading = new AbortController();
  private readonly part = select([["", `the board's, or ${DEFAULT_PART}`], ...PART_CHOICES]);
  private readonly board = element("textarea", {
    rows: 3,
    spellcheck: false,
    placeholder: '{ "wires": { "WR": "Channel 3" } }',
  });
  private readonly status = new Status();
  private readonly result = new ReportView();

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
    this.node = element(
      "div",
      {},
      this.result.node,
      card("Capture", dropZone, this.status.node, setUp),
    );
    this.node.addEventListener("dragover", (event) => event.preventDefault());
    this.node.addEventListener("drop", (event) => {
      event.preventDefault();
      for (const file of event.dataTransfer?.files ?? []) this.take(file);
    });
    for (const input of [this.part, this.board])
      input.addEventListener("change", () => this.read());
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
    this.result.node.hidden = true;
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

  private present(file: File, report: Report): void {
    this.status.say([`${file.name}: ${plural(report.frames.length, "frame")}`, ...report.notices]);
    this.result.present(report, this.workspace.font);
  }
}
