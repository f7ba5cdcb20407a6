// One text that was sent, and what showed, which may be typed or clicked.
import { DIGITS } from "../../common/family.js";
import { chunks, integers } from "../../common/lists.js";
import type { Trial } from "../../diagnosis/diagnose.js";
import {
  encodeLiterally,
  readShown,
  type ShownCodes,
  writeShown,
} from "../../diagnosis/trial-text.js";
import { type Charset, charsetOf } from "../../font/charset.js";
import { SPACE } from "../../font/font.js";
import { ROM } from "../../font/rom.js";
import { getPart } from "../../parts/catalogue.js";
import type { Part } from "../../parts/part.js";
import { glyphChoices, glyphName, glyphPicture } from "./diagnosis-picker.js";
import { box, button, card, element, field, roveWithArrows, Status } from "./dom.js";

const AS_TYPED = {
  spellcheck: false,
  autocapitalize: "off",
  autocomplete: "off",
  autocorrect: "off",
};

export class Round {
  readonly node: HTMLElement;
  readonly sent = element("input", { ...AS_TYPED, placeholder: "such as T=21" });
  readonly shows = element("input", { ...AS_TYPED, placeholder: "or click a digit below" });

  private part: Part = getPart();
  private sentCodes: readonly number[] = [];
  private shownCodes: ShownCodes = [];
  /** Digits that clicks have passed over. The text has a placeholder for them, but they are unsaid. */
  private readonly skipped = new Set<number>();
  private digitButtons: HTMLElement[] = [];
  /** The digit that the picker is open for. */
  private chosen: number | undefined;

  private readonly heading = element("span");
  private readonly remove: HTMLElement;
  private readonly displays = [element("hdlx-display"), element("hdlx-display")];
  private readonly digits = box("digit-choices");
  private readonly restBlank = button("", () => this.blankTheRest());
  private readonly prompt = element("p", { class: "note", role: "status" });
  private readonly picker = box("picker");
  private readonly status = new Status();
  private readonly entry: HTMLElement[];

  constructor(
    private readonly onChange: () => void,
    onRemove: () => void,
  ) {
    this.remove = button("Remove", onRemove);
    const stages = this.displays.map((display) => box("stage low", display));
    const clicking = box(
      "picker",
      this.digits,
      this.prompt,
      this.picker,
      box("row", this.restBlank),
    );
    this.entry = [...stages, clicking];
    this.node = card(
      this.heading,
      field("You sent", this.sent),
      stages[0],
      field("It shows", this.shows),
      stages[1],
      clicking,
      this.status.node,
      this.remove,
    );
    this.node.classList.add("round");
    this.node.addEventListener("input", ({ target }) => {
      if (target === this.shows) this.skipped.clear();
      this.choose(undefined);
      onChange();
    });
    this.node.addEventListener("keydown", ({ key }) => key === "Escape" && this.closePicker());
  }

  get trial(): Trial {
    return { sent: this.sent.value, shows: this.shows.value };
  }

  /** What is still to be entered, if anything. */
  get lack(): string | undefined {
    if (this.sent.value === "") return "type the text that you sent";
    const [digit] = this.unsaid;
    return digit === undefined ? undefined : `say what digit ${digit + 1} shows`;
  }

  private get charset(): Charset {
    return charsetOf(ROM, this.part.family);
  }

  private get unsaid(): number[] {
    return integers(this.digitButtons.length).filter(
      (digit) => digit >= this.shownCodes.length || this.skipped.has(digit),
    );
  }

  label(name: string, isRemovable: boolean): void {
    this.heading.textContent = name;
    this.node.setAttribute("aria-label", name);
    this.remove.setAttribute("aria-label", `Remove ${name.toLowerCase()}`);
    this.remove.hidden = !isRemovable;
  }

  /** Reads both texts for a part, and gives the digits that they take. */
  read(part: Part): number {
    if (part !== this.part) this.choose(undefined);
    this.part = part;
    this.sentCodes = encodeLiterally(this.sent.value, this.charset).codes;
    this.shownCodes = readShown(this.shows.value, this.charset);
    return Math.max(this.sentCodes.length, this.shownCodes.length);
  }

  /** Puts away the pictures, which would be of an earlier text. */
  suspend(error?: string): void {
    for (const node of this.entry) node.hidden = true;
    this.status.say(error ? [error] : [], true);
  }

  draw(digitCount: number): void {
    for (const node of this.entry) node.hidden = false;
    this.status.say([]);
    if (digitCount !== this.digitButtons.length) this.makeDigits(digitCount);
    [this.sentCodes, this.shownCodes].forEach((codes, at) => {
      const text = this.charset.decode(codes.map((code) => code ?? SPACE));
      this.displays[at].setAttribute("part", this.part.name);
      this.displays[at].setAttribute("modules", `${digitCount / DIGITS}`);
      this.displays[at].setAttribute("text", text.replaceAll("\\", "\\\\"));
    });
    const { unsaid, part } = this;
    this.digitButtons.forEach((node, digit) => {
      const code = this.shownCodes[digit];
      const isUnsaid = unsaid.includes(digit);
      const name = code !== undefined ? glyphName(part, code) : isUnsaid ? "choose" : "can't tell";
      node.replaceChildren(
        code === undefined || name === "blank" ? name : glyphPicture(part, code),
      );
      node.setAttribute("aria-label", `Digit ${digit + 1}: ${name}`);
      node.classList.toggle("unsaid", isUnsaid);
    });
    this.restBlank.hidden = unsaid.length === 0;
    this.restBlank.textContent =
      unsaid.length < digitCount ? "The rest are blank" : "Nothing shows";
  }

  private makeDigits(count: number): void {
    this.digitButtons = integers(count).map((digit) =>
      button("", () => this.choose(digit === this.chosen ? undefined : digit)),
    );
    roveWithArrows(this.digitButtons);
    this.digits.replaceChildren(
      ...chunks(this.digitButtons, DIGITS).map((module) => box("module", ...module)),
    );
    this.choose(undefined);
  }

  private choose(digit: number | undefined): void {
    if (digit === undefined) this.picker.replaceChildren();
    else if (this.chosen === undefined)
      this.picker.append(...glyphChoices(this.part, (code) => this.pick(code)));
    this.chosen = digit;
    this.prompt.textContent =
      digit === undefined ? "" : `What does digit ${digit + 1} from the left show?`;
    this.digitButtons.forEach((node, at) => {
      node.setAttribute("aria-expanded", `${at === digit}`);
    });
  }

  private closePicker(): void {
    if (this.chosen !== undefined) this.digitButtons[this.chosen].focus();
    this.choose(undefined);
  }

  private pick(code: number | undefined): void {
    const { chosen = 0 } = this;
    this.enter([chosen], code);
    const { unsaid } = this;
    if (unsaid.length === 0) this.closePicker();
    else this.choose(unsaid.find((digit) => digit > chosen) ?? unsaid[0]);
  }

  private blankTheRest(): void {
    const { unsaid } = this;
    // The button is about to go, and would take the keyboard's focus with it.
    this.digitButtons[unsaid[0]].focus();
    this.choose(undefined);
    this.enter(unsaid, SPACE);
  }

  private enter(digits: readonly number[], code: number | undefined): void {
    const { shownCodes, unsaid } = this;
    const length = Math.max(shownCodes.length, Math.max(...digits) + 1);
    this.skipped.clear();
    for (const digit of unsaid)
      if (digit < length && !digits.includes(digit)) this.skipped.add(digit);
    const codes = integers(length).map((digit) =>
      digits.includes(digit) ? code : shownCodes[digit],
    );
    this.shows.value = writeShown(codes, this.charset);
    this.onChange();
  }
}
