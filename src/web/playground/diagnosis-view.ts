import { HdlxError } from "../../common/errors.js";
import { DIGITS } from "../../common/family.js";
import { integers } from "../../common/lists.js";
import { plural, quote } from "../../common/text.js";
import { type DetailedCause, examine } from "../../diagnosis/diagnose.js";
import { ADVICE_TO_SEND, headline, trialNotices } from "../../diagnosis/diagnosis-wording.js";
import { digitsFor, MOST_DIGITS } from "../../diagnosis/trial-text.js";
import { charsetOf } from "../../font/charset.js";
import { ROM } from "../../font/rom.js";
import { DEFAULT_PART, getPart } from "../../parts/catalogue.js";
import type { Part } from "../../parts/part.js";
import { copyCommand, diagnoseCommandLine } from "./command-line.js";
import { Round } from "./diagnosis-round.js";
import { box, button, card, element, field, PART_CHOICES, Status, select } from "./dom.js";

/** A search of pairs of faults would hold up the typing. */
const PAUSE_MS = 250;
const MOST_UNFOLDED = 5;
const HELP =
  "Type a space for a blank digit, ? for one that you cannot name, and \\x3f for a question mark.";

const WIDTHS = integers(MOST_DIGITS / DIGITS, 1).map(
  (modules) =>
    [`${modules * DIGITS}`, `${modules * DIGITS} digits, ${plural(modules, "module")}`] as const,
);

function causeItem({ message, checklist }: DetailedCause): HTMLElement {
  if (!checklist) return element("li", {}, message);
  const checks = checklist.checks.map((check) => element("li", {}, check));
  return element("li", {}, `${checklist.state}. Check that:`, element("ul", {}, ...checks));
}

function causeLists(causes: readonly DetailedCause[]): HTMLElement[] {
  const items = causes.map(causeItem);
  const rest = items.splice(MOST_UNFOLDED);
  const folded = element(
    "details",
    {},
    element("summary", {}, `And ${rest.length} more`),
    element("ol", { start: MOST_UNFOLDED + 1 }, ...rest),
  );
  return [
    ...(items.length > 0 ? [element("ol", {}, ...items)] : []),
    ...(rest.length > 0 ? [folded] : []),
  ];
}

export class DiagnosisView {
  readonly node: HTMLElement;

  private readonly part = select(PART_CHOICES, DEFAULT_PART);
  private readonly width = select([["", "as the texts need"], ...WIDTHS]);
  private readonly rounds: Round[] = [];
  private readonly roundList = box("rounds");
  private readonly verdict = new Status();
  private readonly answer = box("answer");
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    const settings = box("row", field("Your part", this.part), field("Width", this.width));
    settings.addEventListener("input", () => this.update());
    const result = card("Diagnosis", this.verdict.node, this.answer);
    result.classList.add("result");
    this.node = box(
      "columns diagnosis",
      element(
        "div",
        {},
        card("Your display", settings, element("p", { class: "note" }, HELP)),
        this.roundList,
        button("Add a round", () => this.addRound("").sent.focus(), { class: "add-round" }),
      ),
      result,
    );
    this.addRound("");
  }

  private addRound(sent: string): Round {
    const round: Round = new Round(
      () => this.update(),
      () => this.removeRound(round),
    );
    round.sent.value = sent;
    this.rounds.push(round);
    this.roundList.append(round.node);
    this.update();
    return round;
  }

  private removeRound(round: Round): void {
    const at = this.rounds.indexOf(round);
    this.rounds.splice(at, 1);
    round.node.remove();
    this.update();
    this.rounds[Math.max(0, at - 1)].sent.focus();
  }

  /** The old answer goes at once, and a new one comes only when every round is whole. */
  private update(): void {
    const { rounds } = this;
    const part = getPart(this.part.value);
    clearTimeout(this.timer);
    this.answer.replaceChildren();
    const needs = rounds.map((round, at) => {
      round.label(`Round ${at + 1}`, rounds.length > 1);
      return this.digitsOf(round, part);
    });
    const digits = Math.max(Number(this.width.value), ...needs.map((need) => need ?? 0));
    const lacks = rounds.map((round, at) => {
      if (needs[at] === undefined) return "mend the text";
      round.draw(digits);
      return round.lack;
    });
    const waiting = lacks.findIndex(Boolean);
    if (waiting >= 0) this.tell(`In round ${waiting + 1}, ${lacks[waiting]}.`);
    else {
      this.tell("");
      this.timer = setTimeout(() => this.verdict.attempt(() => this.showAnswer(part)), PAUSE_MS);
    }
  }

  /** Undefined if the round cannot be read, and then it says why. */
  private digitsOf(round: Round, part: Part): number | undefined {
    try {
      const length = round.read(part);
      const width = Number(this.width.value);
      if (!width || length <= width) return digitsFor([length]);
      throw new HdlxError(
        `a text of ${length} digits does not fit in ${width}. Shorten it, or change the width`,
      );
    } catch (error) {
      if (!(error instanceof HdlxError)) throw error;
      round.suspend(error.message);
      return undefined;
    }
  }

  /** A screen reader would say the same words again at each key. */
  private tell(words: string): void {
    if (words !== this.verdict.node.textContent) this.verdict.say([words]);
  }

  private showAnswer(part: Part): void {
    const trials = this.rounds.map(({ trial }) => trial);
    const examination = examine(trials, { part });
    const { causes, tryNext } = examination;
    const notices = trialNotices(trials, charsetOf(ROM, part.family));
    this.verdict.say([...notices, headline(examination)]);
    const command = element("code", { class: "command" }, diagnoseCommandLine(part.name, trials));
    const copied = new Status();
    this.answer.append(
      ...causeLists(causes),
      ...(tryNext === null ? [] : this.nextStep(tryNext)),
      command,
      box(
        "row",
        button("Copy command", () => copyCommand(command, copied)),
      ),
      copied.node,
    );
  }

  private nextStep(text: string): HTMLElement[] {
    const add = (): void => this.addRound(text).shows.focus();
    return [
      element("p", {}, `${ADVICE_TO_SEND} `, element("code", {}, quote(text)), "."),
      box("row", button("Add it as the next round", add, { class: "primary" })),
    ];
  }
}
