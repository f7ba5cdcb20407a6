// Settles which signal of a capture is on each pin, or explains why that cannot be done.

import { type BoardSpec, type PinWires, renameSignals, unlistedPins } from "../board/board-spec.js";
import { HdlxError } from "../common/errors.js";
import { toJson } from "../common/json.js";
import { listSome, printable, quote, shorten } from "../common/text.js";
import type { Part } from "../parts/part.js";
import { type Pinout, pinoutOf } from "../parts/pinout.js";
import { ADDRESS, DATA, ENABLES, PIN, PIN_NAMES, type PinName, pinsIn } from "../parts/pins.js";
import type { Bit, Signal } from "./capture.js";
import { describeSignal, findByName, findPin, type Match } from "./signal-search.js";

export interface Wiring {
  /** The board, with every signal under its full name in the capture. */
  readonly spec: BoardSpec;
  readonly bits: ReadonlyMap<string, Bit>;
  readonly notices: string[];
}

const MOST_SIGNALS_LISTED = 100;
const MOST_CANDIDATES = 8;

const labelsOf = (matches: readonly Match[]): string =>
  listSome(
    matches.map(({ label }) => shorten(label)),
    MOST_CANDIDATES,
  );

class WiringSearch {
  readonly bits = new Map<string, Bit>();
  readonly problems: string[] = [];
  readonly notices: string[] = [];
  readonly found: PinWires = {};
  /** The pins that are missing, with no candidates, or ambiguous. */
  readonly unsettled = new Map<PinName, Match[]>();
  private readonly labels = new Map<string, string>();

  constructor(
    private readonly signals: readonly Signal[],
    private readonly tieOffs: Pinout["tieOffs"],
  ) {}

  private find(pin: PinName, isLoose: boolean): Match[] {
    const lowEnable = pinsIn(ENABLES).find((enable) => this.tieOffs[enable] === 0);
    return findPin(this.signals, pin, isLoose, lowEnable);
  }

  /** The full name of a signal that the board lists. */
  resolve(wire: string): string {
    const known = this.labels.get(wire);
    if (known) return known;
    const matches = findByName(this.signals, wire);
    if (matches.length === 0) this.problems.push(`no one-bit signal is named ${quote(wire)}`);
    if (matches.length > 1) this.problems.push(`${quote(wire)} could be ${labelsOf(matches)}`);
    const label = matches.length === 1 ? this.use(matches[0]) : wire;
    this.labels.set(wire, label);
    return label;
  }

  findUnlisted(pins: readonly PinName[]): void {
    const listed = new Set(this.bits.keys());
    const [guessed, tied]: string[][] = [[], []];
    for (const pin of pins) {
      // Signals named CE1 and CE2 that a board gives to two modules are not also the other enable.
      const isFree = ({ label }: Match): boolean => !(PIN[pin] & ENABLES && listed.has(label));
      const exact = this.find(pin, false).filter(isFree);
      const matches = exact.length > 0 ? exact : this.findLoosely(pin, listed);
      if (matches.length === 1) {
        this.found[pin] = this.use(matches[0]);
        if (exact.length === 0) guessed.push(`${pin} from ${shorten(matches[0].label)}`);
      } else if (matches.length === 0 && pin in this.tieOffs) {
        tied.push(`${pin} ${this.tieOffs[pin] ? "high" : "low"}`);
      } else this.unsettled.set(pin, matches);
    }
    if (guessed.length > 0) this.notices.push(`taking ${guessed.join(", ")}`);
    if (tied.length > 0) this.notices.push(`not in the capture, so tied off: ${tied.join(", ")}`);

    const missing = [...this.unsettled].filter(([, matches]) => matches.length === 0);
    if (missing.length > 0)
      this.problems.push(`not found: ${missing.map(([pin]) => pin).join(", ")}`);
    for (const [pin, matches] of this.unsettled) {
      if (matches.length > 1)
        this.problems.push(`${pin} is ambiguous: it could be ${labelsOf(matches)}`);
    }
  }

  /** In a large design many names have `data` in them, and then none is a likely pin. */
  private findLoosely(pin: PinName, listed: ReadonlySet<string>): Match[] {
    const matches = this.find(pin, true).filter(({ label }) => !listed.has(label));
    return matches.length > (PIN[pin] & (DATA | ADDRESS) ? 1 : MOST_CANDIDATES) ? [] : matches;
  }

  private use(match: Match): string {
    this.bits.set(match.label, match);
    return match.label;
  }
}

/** Several write strobes or chip enables most likely mean one module for each. */
function starterBoard(spec: BoardSpec, { found, unsettled }: WiringSearch): string {
  const [select, strobes] =
    [...unsettled].find(
      ([pin, { length }]) => !spec.modules && length > 1 && /^(?:WR|CE)/.test(pin),
    ) ?? [];
  const guesses = [...unsettled]
    .filter(([pin]) => pin !== select)
    .map(([pin, matches]) => [pin, matches[0]?.label ?? "?"]);
  const modules = strobes?.slice(0, MOST_CANDIDATES).map(({ label }) => ({ [`${select}`]: label }));
  const wires = { ...spec.wires, ...found, ...Object.fromEntries(guesses) };
  return toJson({ ...spec, wires, modules: modules ?? spec.modules }, 2);
}

export const WIRING_ADVICE =
  "Name a pin's signal with --pin WR=SIGNAL, or fill in this board file and pass it with --board:";

export function wireCapture(
  file: string,
  signals: readonly Signal[],
  board: BoardSpec,
  part: Part,
): Wiring {
  const search = new WiringSearch(signals, pinoutOf(part).tieOffs);
  const spec = renameSignals(board, (wire) => search.resolve(wire));
  search.findUnlisted(unlistedPins(spec, part));
  const { problems, found, bits, notices } = search;
  const isSpare = (pin: PinName): boolean =>
    findPin(signals, pin, false).some(({ label }) => !bits.has(label));
  const lacking = PIN_NAMES.filter((pin) => !part.pins.includes(pin) && isSpare(pin));
  if (lacking.length > 0)
    notices.push(`ignoring ${lacking.join(", ")}: the ${part.name} has no such pin`);
  if (problems.length === 0)
    return { spec: { ...spec, wires: { ...spec.wires, ...found } }, bits, notices };

  const names = signals.map((signal) => shorten(describeSignal(signal)));
  const lines = [
    `${file}: cannot tell which signal is on each pin`,
    ...problems.slice(0, 20).map((problem) => `  ${problem}`),
    `Signals in the capture: ${listSome(names, MOST_SIGNALS_LISTED) || "none"}`,
    WIRING_ADVICE,
  ];
  throw new HdlxError(`${lines.map(printable).join("\n")}\n${starterBoard(spec, search)}`);
}
