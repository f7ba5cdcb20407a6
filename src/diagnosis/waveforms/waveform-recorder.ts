import { roundTo } from "../../common/numbers.js";
import type { Display, Probe } from "../../display/display.js";
import type { DisplayState } from "../../display/memory.js";
import type { Rule, Violation } from "../../display/rules/rules.js";
import type { BreachKind } from "../../display/rules/violation-log.js";
import { LINES, PIN, PIN_GROUPS, PIN_NAMES } from "../../parts/pins.js";
import { Channel } from "./channel.js";
import { frameWaveform, namesInvolved } from "./framing.js";
import type { Waveform } from "./waveform.js";

interface Case {
  readonly rule: Rule;
  readonly timeNs: number;
  readonly measuredNs: number | null;
}

/** Keeps a module's pins around the worst case of each rule, in a fixed amount of memory. */
export class WaveformRecorder implements Probe {
  private readonly channels = new Map<string, Channel>();
  /** By the place of a pin's bit. */
  private readonly channelOfBit: (Channel | undefined)[];
  private readonly cases = new Map<string, Case>();
  private undriven = 0;
  /** The pins whose first level has yet to be recorded. */
  private unseen: number;

  constructor(
    private readonly display: Display,
    private readonly module: number,
  ) {
    const { pinout } = display;
    const singles = pinout.inputs.filter((pin) => (PIN[pin] & LINES) === 0);
    const channels = [
      ...Object.entries(PIN_GROUPS).map(([name, pins]) => new Channel(name, pins, pinout)),
      ...singles.map((pin) => new Channel(pin, [pin], pinout)),
    ];
    for (const channel of channels) this.channels.set(channel.name, channel);
    this.channelOfBit = PIN_NAMES.map((pin) => channels.find(({ mask }) => mask & PIN[pin]));
    this.unseen = pinout.mask;
    display.attach(this);
  }

  onStep(state: Readonly<DisplayState>): void {
    let moved = (state.pins ^ state.previousPins) | (state.undriven ^ this.undriven) | this.unseen;
    this.undriven = state.undriven;
    this.unseen = 0;
    while (moved !== 0) {
      const channel = this.channelOfBit[31 - Math.clz32(moved)] as Channel;
      channel.record(state);
      moved &= ~channel.mask;
    }
  }

  /** Each kind has its own worst, since start-up's must not hide a fault's. */
  onWorst(rule: Rule, kind: BreachKind, measuredNs: number | null): void {
    const bookmark = `${kind} ${rule}`;
    this.cases.set(bookmark, { rule, timeNs: this.display.timeNs, measuredNs });
    for (const name of namesInvolved(rule)) this.channels.get(name)?.bookmark(bookmark);
  }

  finish(): Waveform[] {
    const violations = this.display.violations(this.module);
    return violations.flatMap((violation) => (violation.startup ? [] : this.draw(violation)));
  }

  private draw(violation: Violation): Waveform[] {
    const [worst] = [...this.cases]
      .filter(([, found]) => isWorstOf(violation, found))
      .sort(([, a], [, b]) => a.timeNs - b.timeNs);
    if (!worst) return [];
    const [bookmark, { timeNs }] = worst;
    const traces = namesInvolved(violation.rule)
      .flatMap((name) => this.channels.get(name) ?? [])
      .map((channel) => ({
        name: channel.name,
        isGroup: channel.pins.length > 1,
        changes: channel.changesAround(bookmark),
      }));
    return [frameWaveform(violation, timeNs, traces, this.display)];
  }
}

function isWorstOf(violation: Violation, { rule, timeNs, measuredNs }: Case): boolean {
  return (
    rule === violation.rule &&
    Math.round(timeNs) >= violation.timeNs &&
    (measuredNs === null ? null : roundTo(measuredNs, 3)) === violation.measuredNs
  );
}
