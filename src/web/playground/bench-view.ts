import { hex, quote } from "../../common/text.js";
import { MILLISECOND } from "../../common/time.js";
import { Display } from "../../display/display.js";
import { hasControlRegister } from "../../display/logic.js";
import { decode } from "../../display/text.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import {
  ADDRESS,
  addressOf,
  DATA,
  ENABLES,
  IDLE_PINS,
  isPinName,
  PIN,
  type PinName,
} from "../../parts/pins.js";
import { box, button, card, element, field, PART_CHOICES, select } from "./dom.js";
import type { Workspace } from "./workspace.js";

/** Each flip is followed by this long, so that no timing rule troubles a hand. */
const FLIP_NS = 100 * MILLISECOND;
/** Selected, with `A` on the bus for the leftmost digit, so that one pulse of WR shows something. */
const FIRST_PINS = (IDLE_PINS & ~ENABLES) | ADDRESS | 0x41;

const bit = (isSet: boolean): string => (isSet ? "1" : "0");
const row = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
  element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));

export class BenchView {
  readonly node: HTMLElement;

  private chip = new Display();
  private switches = new Map<PinName, HTMLElement>();
  private readonly part = select(PART_CHOICES, DEFAULT_PART);
  private readonly picture = element("hdlx-display");
  private readonly package = box("package");
  private readonly bus = element("p", { class: "note" });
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
    const help =
      "A lit switch is high. To write, set D and A, then take WR low and high again. With CU low, the write goes to the attributes.";
    this.node = box(
      "columns",
      card("Pins", this.package, this.bus, element("p", { class: "note" }, help)),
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
    this.digits.replaceChildren(
      row("th", ["Address", "Character", "Cursor", "DBD", "Why"]),
      ...digits.map(({ address, code, cursor, blankDisable, reason }) =>
        row("td", [
          `${address}`,
          character(code),
          bit(cursor),
          isExtended ? bit(blankDisable) : "–",
          reason,
        ]),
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
    const pins = this.chip.part.pins.map((name, at) => {
      const label = element("span", {}, element("small", {}, `${at + 1}`), name);
      if (!isPinName(name)) return box("pin", label);
      const flip = (): void => this.step(this.chip.pins ^ PIN[name]);
      const node = button(label, flip, { class: "pin", role: "switch", "aria-label": name });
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
    this.step(FIRST_PINS);
  }

  private step(pins: number): void {
    this.chip.step(this.chip.timeNs, pins);
    this.chip.step(this.chip.timeNs + FLIP_NS, pins);
    this.refresh();
  }
}
