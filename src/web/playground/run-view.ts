// Firmware as it runs: the display, its violations so far, the serial port and buttons.
import type { Board } from "../../board/board.js";
import type { BoardSpec } from "../../board/board-spec.js";
import { plural } from "../../common/text.js";
import { SECOND } from "../../common/time.js";
import { type Report, ReportBuilder } from "../../diagnosis/report-builder.js";
import type { Violation } from "../../display/rules/rules.js";
import { LIVE_RUN_NS, Pace } from "../../firmware/pace.js";
import { runProgram } from "../../firmware/run.js";
import type { Font } from "../../font/font.js";
import { box, button, card, element } from "./dom.js";
import type { LoadedFirmware } from "./firmware-loading.js";
import { RecentFrames } from "./held-frames.js";
import { giveWay, untilShown } from "./page-turns.js";
import { PinButtons } from "./pin-buttons.js";
import { SerialConsole } from "./serial-console.js";

/** Text is laid out less often than the display is drawn. */
const TEXT_PERIOD_MS = 200;
const SLOWEST_UNREMARKED = 0.9;
const MOST_VIOLATIONS_LISTED = 8;

const seconds = (timeNs: number): string => `${(timeNs / SECOND).toFixed(1)} s`;

function describe({ rule, module, count, message }: Violation): string {
  return `${rule}: ${message} (module ${module}, ${plural(count, "time")})`;
}

/** Text that is left alone stays selected, and is not read out again. */
function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export class RunView {
  private stopper = new AbortController();
  private readonly display = element("hdlx-display");
  private readonly stage = box("stage", this.display);
  private readonly heading = element("span");
  private readonly stopButton = button("Stop", () => this.stopper.abort(), { class: "primary" });
  private readonly restartButton = button("Restart", () => this.restart());
  private readonly clock = element("span", { class: "note", role: "timer" });
  private readonly slowness = element("p", { class: "note slow" });
  private readonly violations = element("p", { class: "note violations" });
  private readonly buttons = new PinButtons();
  private readonly serial = new SerialConsole();
  readonly node = element(
    "div",
    { class: "run", hidden: "" },
    this.stage,
    card(
      this.heading,
      box("row", this.stopButton, this.restartButton, this.clock),
      this.buttons.node,
      this.serial.node,
      this.slowness,
      this.violations,
    ),
  );

  constructor(private readonly restart: () => void) {}

  /** Runs until Stop, and gives the report. Rejects with the signal's reason if that comes first. */
  async run(
    { name, processor, program }: LoadedFirmware,
    spec: BoardSpec,
    font: Font,
    signal: AbortSignal,
  ): Promise<Report> {
    const recent = new RecentFrames();
    const builder = new ReportBuilder("run", spec, { font, onFrame: (frame) => recent.add(frame) });
    this.open(`${name} on the ${processor.name}`, builder.board, font);
    const pace = new Pace();
    let textMs = 0;
    const notices = await runProgram(program, builder, builder.sink, {
      durationNs: LIVE_RUN_NS,
      clockHz: spec.clockHz,
      onSerial: this.serial.take,
      serialInput: this.serial.typed,
      presses: [],
      keypad: this.buttons,
      stop: this.stopper.signal,
      onProgress: async (timeNs) => {
        this.buttons.timeNs = timeNs;
        const frame = recent.frames.at(-1);
        if (frame && frame !== this.display.frame) this.display.frame = frame;
        if (performance.now() - textMs >= TEXT_PERIOD_MS) {
          textMs = performance.now();
          this.showText(timeNs, pace.speed, builder.board.violations());
        }
        await giveWay(pace.waitMs(timeNs));
        if (document.hidden) await untilShown().then(() => pace.resume());
        signal.throwIfAborted();
      },
    });
    if (recent.dropped > 0) {
      notices.push(
        `the timeline leaves out the first ${plural(recent.dropped, "frame")}. The findings are for the whole run`,
      );
    }
    const report = builder.finish(notices);
    this.close(report.endNs);
    return { ...report, frames: recent.frames };
  }

  private open(heading: string, board: Board, font: Font): void {
    this.stopper = new AbortController();
    this.heading.textContent = heading;
    this.display.setAttribute("part", board.part.name);
    this.display.font = font;
    this.display.frame = board.frame();
    this.buttons.clear();
    this.serial.open();
    this.showText(0, 1, []);
    this.setRunning(true);
    if (!this.node.hidden) return;
    this.node.hidden = false;
    this.stage.scrollIntoView({ block: "nearest" });
  }

  private close(endNs: number): void {
    if (document.activeElement === this.stopButton) this.restartButton.focus();
    this.clock.textContent = `Stopped at ${seconds(endNs)}`;
    this.buttons.clear();
    this.serial.close();
    this.setRunning(false);
  }

  private setRunning(isRunning: boolean): void {
    for (const node of [this.stage, this.slowness, this.violations]) node.hidden = !isRunning;
    this.stopButton.disabled = !isRunning;
  }

  private showText(timeNs: number, speed: number, violations: readonly Violation[]): void {
    this.serial.refresh();
    setText(this.clock, `Running: ${seconds(timeNs)}`);
    const slowness = `This machine cannot keep up: the program runs at ${Math.round(speed * 100)}% of real time. Its timing is still checked exactly.`;
    setText(this.slowness, speed < SLOWEST_UNREMARKED ? slowness : "");
    const faults = violations.filter(({ startup }) => !startup);
    const lines = faults.slice(0, MOST_VIOLATIONS_LISTED).map(describe);
    const summary = faults.length > 0 ? plural(faults.length, "violation") : "No violations";
    setText(
      this.violations,
      [`${summary} so far. Stop gives the full report.`, ...lines].join("\n"),
    );
    this.violations.classList.toggle("error", faults.length > 0);
  }
}
