import { printable } from "../../common/text.js";
import { box, element, field, select } from "./dom.js";

const MOST_CHARACTERS = 20_000;
const LINE_ENDINGS = [
  ["\n", "LF"],
  ["\r", "CR"],
  ["\r\n", "CR LF"],
  ["", "None"],
] as const;

/** One run's serial port: the last of what it sent, and a line to type to it. */
export class SerialConsole {
  /** The bytes that wait to arrive at the port. */
  typed: number[] = [];

  private received: number[] = [];
  private decoder = new TextDecoder();
  private readonly log = element("pre", {
    class: "serial",
    role: "log",
    tabindex: 0,
    "aria-live": "off",
    "aria-label": "Serial output",
  });
  private readonly line = element("input", { autocomplete: "off", autocapitalize: "off" });
  private readonly ending = select(LINE_ENDINGS);
  private readonly form = element(
    "form",
    { class: "row serial-input" },
    field("Serial input", this.line),
    field("Line ending", this.ending),
    element("button", {}, "Send"),
  );
  readonly node = box("console", this.log, this.form);

  constructor() {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      const bytes = new TextEncoder().encode(this.line.value + this.ending.value);
      for (const byte of bytes) this.typed.push(byte);
      this.line.value = "";
    });
  }

  open(): void {
    this.typed = [];
    this.received = [];
    this.decoder = new TextDecoder();
    this.log.textContent = "";
    this.form.hidden = false;
  }

  close(): void {
    this.refresh();
    this.form.hidden = true;
  }

  readonly take = (byte: number): void => {
    this.received.push(byte);
  };

  refresh(): void {
    if (this.received.length === 0) return;
    const { log } = this;
    const text = this.decoder
      .decode(Uint8Array.from(this.received.splice(0)), { stream: true })
      .replaceAll("\r", "")
      .replace(/[^\n\t]+/g, printable);
    // Someone who has scrolled back is left there.
    const isAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 2;
    log.textContent = (log.textContent + text).slice(-MOST_CHARACTERS);
    if (isAtEnd) log.scrollTop = log.scrollHeight;
  }
}
