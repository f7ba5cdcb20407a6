// The Capture tab's fields: what the file was recorded from, or is to run on.
import { type BoardFile, readBoardFile } from "../../board/board-file.js";
import type { Wires } from "../../board/board-spec.js";
import { PROCESSORS } from "../../firmware/processors.js";
import { parseWires } from "../../firmware/typed-wiring.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import { box, element, field, PART_CHOICES, select } from "./dom.js";

export const EXAMPLE_WIRING = "D=D2..D8 A=D9,D10 WR=D11,D12";

/** The wiring is a board file, or pins, or neither. */
export interface SetUp {
  readonly part?: string;
  readonly mcu?: string;
  readonly board?: BoardFile;
  readonly pins?: Wires;
}

export class SetUpFields {
  private readonly part = select([["", `the board's, or ${DEFAULT_PART}`], ...PART_CHOICES]);
  private readonly mcu = select([
    ["", "the board's, or the program's"],
    ...PROCESSORS.map(({ name }) => [name, name] as const),
  ]);
  private readonly wiring = element("textarea", {
    rows: 3,
    spellcheck: false,
    autocapitalize: "off",
    placeholder: `${EXAMPLE_WIRING}\nor { "wires": { "WR": "Channel 3" } }`,
  });
  readonly node = box(
    "set-up",
    box("row", field("Capture part", this.part), field("AVR, for firmware", this.mcu)),
    field("Wiring or board file. A capture needs none if its pins are found by name", this.wiring),
  );
  /** The wiring as it was last read, so that leaving the field does not repeat what Enter did. */
  private wiringRead = "";

  constructor(onChange: () => void) {
    const applyWiring = (): void => {
      if (this.wiring.value !== this.wiringRead) onChange();
    };
    this.part.addEventListener("change", onChange);
    this.mcu.addEventListener("change", onChange);
    this.wiring.addEventListener("change", applyWiring);
    this.wiring.addEventListener("input", (event) => {
      if ((event as InputEvent).inputType === "insertFromPaste") applyWiring();
    });
    this.wiring.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || this.holdsBoardFile) return;
      event.preventDefault();
      applyWiring();
    });
  }

  private get holdsBoardFile(): boolean {
    return this.wiring.value.includes("{");
  }

  setWiring(text: string): void {
    this.wiring.value = text;
  }

  read(): SetUp {
    const text = this.wiring.value;
    this.wiringRead = text;
    const [part, mcu] = [this.part.value || undefined, this.mcu.value || undefined];
    if (this.holdsBoardFile) return { part, mcu, board: readBoardFile("the board", text, part) };
    return { part, mcu, pins: text.trim() ? parseWires(text) : undefined };
  }
}
