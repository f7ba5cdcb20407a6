import { hex, quote } from "../../common/text.js";
import { MILLISECOND } from "../../common/time.js";
import { Display } from "../../display/display.js";
import { hasControlRegister } from "../../display/logic.js";
import type { DigitRegisters } from "../../display/registers.js";
import { decode } from "../../display/text.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import type { Part } from "../../parts/part.js";
import { INACTIVE, pinoutOf } from "../../parts/pinout.js";
import {
  ADDRESS,
  addressOf,
  DATA,
  ENABLES,
  isPinName,
  LINES,
  PIN,
  type PinName,
} from "../../parts/pins.js";
import { box, button, card, element, field, PART_CHOICES, select } from "./dom.js";
import type { Workspace } from "./workspace.js";

/** Each flip is followed by this long, so that no timing rule troubles a hand. */
const FLIP_NS = 100 * MILLISECOND;
/** In standard form: selected, with `A` ready for the leftmost digit, so one pulse of WR shows it. */
const FIRST_PINS = (INACTIVE & ~ENABLES) | ADDRESS | 0x41;
/** Every part is drawn to one scale, at which the widest nearly fills the card. */
const PERCENT_PER_MM = 2.8;

const bit = (isSet: boolean): string => (isSet ? "1" : "0");
const row = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
  element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));

function helpFor(part: Part): string {
  const { activeHighEnables: high = [] } = part;
  const target = hasControlRegister(part) ? "the write goes to the attributes" : "D0 is the cursor";
  return [
    "A lit switch is high, and a bar marks a pin that is active low.",
    high.length > 0 && `${high.join(" and ")} are active high.`,
    "To write, set D and A, then take WR low and high again.",
    pinoutOf(part).has("CU") && `With CU low, ${target}.`,
    part.caveats?.pins,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Empty for data and address pins. */
function polarityOf(part: Part, pin: PinName): string {
  if (PIN[pin] & LINES) return "";
  return pinoutOf(part).activeLevel(pin) ? "active high" : "active low";
}

export class BenchView {
  readonly node: HTMLElement;

  private chip = new Display();
  private switches = new Map<PinName, HTMLElement>();
  private readonly part = select(PART_CHOICES, DEFAULT_PART);
  private readonly picture = element("hdlx-display");
  private readonly package = box("package");
  private readonly bus = element("p", { class: "note" });
  private readonly help = element("p", { class: "note" });
  private readonly digits = element("table", { "aria-label": "Digits" });
  private readonly control = element("table", { "aria-label": "Control register" });
  private readonly violations = element("p", { class: "status error", role: "status" });

  constructor(private readonly workspace: Workspace) {
    const power = box(
      "row",
      field("Bench part", this.part),
      button("Power on cleared", () => this.powerOn()),
      button("Power on at random", () => this.powerOn(Date.now())),
    );
    this.node = box(
      "columns",
      card("Pins", this.package, this.bus, this.help),
      card("Inside", power, this.digits, this.control, this.violations),
    );
    this.part.addEventListener("change", () => this.powerOn());
    this.powerOn();
  }

  refresh(): void {
    const { chip, picture } = this;
    const { part, pins } = chip;
    const { font } = this.workspace;
    const { digits, masterBlank, brightnessCode, extendedDisable } = chip.registers();
    const character = (code: number): string =>
      `0x${hex(code)} ${quote(decode([code], { part, font }))}`;
    picture.setAttribute("part", part.name);
    picture.font = font;
    picture.frame = chip.frame();
    for (const [pin, node] of this.switches)
      node.setAttribute("aria-checked", `${(pins & PIN[pin]) !== 0}`);
    this.bus.textContent = `On the bus: address ${addressOf(pins)}, data ${character(pins & DATA)}`;

    const isExtended = hasControlRegister(part);
    const columns = Object.entries<false | ((digit: DigitRegisters) => string)>({
      Address: ({ address }) => `${address}`,
      Character: ({ code }) => character(code),
      Cursor: pinoutOf(part).has("CU") && (({ cursor }) => bit(cursor)),
      DBD: isExtended && (({ blankDisable }) => bit(blankDisable)),
      Why: ({ reason }) => reason,
    }).flatMap(([heading, cellOf]) => (cellOf ? [{ heading, cellOf }] : []));
    this.digits.replaceChildren(
      row(
        "th",
        columns.map(({ heading }) => heading),
      ),
      ...digits.map((digit) =>
        row(
          "td",
          columns.map(({ cellOf }) => cellOf(digit)),
        ),
      ),
    );
    this.control.hidden = !isExtended;
    this.control.replaceChildren(
      row("th", ["EFD", "Brightness", "MB"]),
      row("td", [
        bit(extendedDisable),
        brightnessCode.toString(2).padStart(3, "0"),
        bit(masterBlank),
      ]),
    );
    this.violations.textContent = chip
      .violations()
      .map(({ rule, message }) => `${rule}: ${message}`)
      .join("\n");
  }

  private powerOn(seed?: number): void {
    this.chip = new Display(this.part.value, { seed });
    this.switches = new Map();
    const { part } = this.chip;
    const pins = part.pins.map((name, at) => {
      const label = element("span", {}, element("small", {}, `${at + 1}`), element("b", {}, name));
      if (!isPinName(name)) return box("pin", label);
      const flip = (): void => this.step(this.chip.pins ^ PIN[name]);
      const node = button(label, flip, {
        class: "pin",
        role: "switch",
        "aria-label": name,
        title: polarityOf(part, name),
      });
      this.switches.set(name, node);
      return node;
    });
    // As seen from the front: pin 1 is at the bottom left, and the numbers run anticlockwise.
    const half = pins.length / 2;
    this.package.replaceChildren(
      box("pins", ...pins.slice(half).reverse()),
      this.picture,
      box("pins", ...pins.slice(0, half)),
    );
    this.picture.style.width = `${PERCENT_PER_MM * part.geometry.bodyWidth}%`;
    this.help.textContent = helpFor(part);
    this.step(pinoutOf(part).toLevels(FIRST_PINS));
  }

  private step(pins: number): void {
    this.chip.step(this.chip.timeNs, pins);
    this.chip.step(this.chip.timeNs + FLIP_NS, pins);
    this.refresh();
  }
}
