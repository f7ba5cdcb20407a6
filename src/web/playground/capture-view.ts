// Takes a capture to replay, or firmware to run, and presents the report.
import { replay } from "../../capture/replay-content.js";
import { WIRING_ADVICE } from "../../capture/wiring.js";
import { HdlxError } from "../../common/errors.js";
import { grouped, plural } from "../../common/text.js";
import type { Report } from "../../diagnosis/report-builder.js";
import type { Frame } from "../../display/frame.js";
import { box, card, element, filePicker, Status } from "./dom.js";
import { type Dropped, type FirmwareFile, onFilesDropped, readDropped } from "./dropped-files.js";
import { loadFirmware } from "./firmware-loading.js";
import { mostFramesLike } from "./held-frames.js";
import { ReportView } from "./report-view.js";
import { RunView } from "./run-view.js";
import { EXAMPLE_WIRING, SetUpFields } from "./set-up.js";
import { SurveyView } from "./survey-view.js";
import type { Workspace } from "./workspace.js";

const ENDINGS = ".vcd,.csv,.sr,.gz,.txt,.json,.hex,.ihex,.ihx,.elf";
const INVITATION =
  "Drop a capture (VCD, CSV or .sr) or AVR firmware (.hex or .elf) here, and a board file if it needs one";
const HOW_TO_WIRE = `Type it below and press Enter, as in ${EXAMPLE_WIRING}: the processor's pins for D and A from bit 0, and a WR for each module. Or drop a board file.`;

/** The page has a field where the command has options, and it outlasts a file. */
function withOwnAdvice(error: unknown, hasWiring: boolean): unknown {
  if (!(error instanceof HdlxError && error.message.includes(WIRING_ADVICE))) return error;
  const advice = hasWiring
    ? "If the wiring below was for another file, clear it. Or replace it with this board file, filled in:"
    : "Type a pin's signal below, as in WR=SIGNAL, or fill in this board file and paste it there:";
  return new HdlxError(error.message.replace(WIRING_ADVICE, advice));
}

export class CaptureView {
  readonly node: HTMLElement;

  private source: Dropped["source"];
  /** Ends a read or a run, which gives way to a newer one. */
  private job = new AbortController();
  private readonly setUp = new SetUpFields(() => this.start());
  private readonly status = new Status();
  private readonly survey = new SurveyView();
  private readonly live = new RunView(() => this.start());
  private readonly result = new ReportView();

  constructor(private readonly workspace: Workspace) {
    const picker = filePicker("Choose a file", ENDINGS, (file) => this.take([file]));
    const dropZone = box("drop", element("span", {}, INVITATION), picker);
    this.node = element(
      "div",
      {},
      this.live.node,
      this.result.node,
      card("Capture or firmware", dropZone, this.status.node, this.setUp.node, this.survey.node),
    );
    onFilesDropped((files) => {
      this.openTab();
      this.take(files);
    });
  }

  private openTab(): void {
    const tab = this.node.closest("[role=tabpanel]")?.getAttribute("aria-labelledby");
    if (tab) document.getElementById(tab)?.click();
  }

  private take(files: readonly File[]): void {
    this.status.attempt(async () => {
      const { boardText, source } = await readDropped(files);
      if (boardText !== undefined) this.setUp.setWiring(boardText);
      this.source = source ?? this.source;
      this.start();
    });
  }

  private start(): void {
    const { source } = this;
    if (!source) return;
    this.job.abort();
    this.job = new AbortController();
    const { signal } = this.job;
    this.result.node.hidden = true;
    this.survey.clear();
    // A run that follows another takes its place, with no jump of the page and no loss of focus.
    if (source instanceof File) this.live.node.hidden = true;
    this.status.say([`Reading ${source.name}…`]);
    this.status.attempt(async () => {
      try {
        await (source instanceof File ? this.replay(source, signal) : this.run(source, signal));
      } catch (error) {
        if (signal.aborted) return;
        this.live.node.hidden = true;
        throw error;
      }
    });
  }

  private async replay(file: File, signal: AbortSignal): Promise<void> {
    const { board, pins, part } = this.setUp.read();
    const frames: Frame[] = [];
    const report = await replay(file, {
      board: board?.spec,
      pins,
      arePinsTyped: true,
      part,
      font: this.workspace.font,
      signal,
      onFrame(frame) {
        const most = mostFramesLike(frame);
        if (frames.push(frame) <= most) return;
        throw new HdlxError(`over this page's limit of ${grouped(most)} frames. Use hdlx replay`);
      },
    }).catch((error: unknown) => {
      throw withOwnAdvice(error, Boolean(board ?? pins));
    });
    signal.throwIfAborted();
    this.present(file.name, { ...report, frames });
  }

  private async run(file: FirmwareFile, signal: AbortSignal): Promise<void> {
    const firmware = await loadFirmware(file, this.setUp.read());
    signal.throwIfAborted();
    const { board, notices } = firmware;
    if (!board) {
      this.live.node.hidden = true;
      this.status.say([`${file.name} needs its wiring. ${HOW_TO_WIRE}`]);
      return this.survey.survey(firmware, signal);
    }
    this.status.say([`Running ${file.name}`, ...notices]);
    const report = await this.live.run(firmware, board, this.workspace.font, signal);
    this.present(file.name, { ...report, notices: [...notices, ...report.notices] });
  }

  private present(name: string, report: Report): void {
    this.status.say([`${name}: ${plural(report.frames.length, "frame")}`, ...report.notices]);
    this.result.present(report, this.workspace.font);
  }
}
