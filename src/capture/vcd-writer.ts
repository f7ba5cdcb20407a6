// A board's inputs as a value change dump. The board rides along in a comment, so that the file
// replays by itself.

import type { Board } from "../board/board.js";
import { type BoardSpec, renameSignals } from "../board/board-spec.js";
import { type PinSink, UNDRIVEN } from "../board/signals.js";
import type { SignalFinding } from "../diagnosis/hints/hint.js";
import { findingsComment, jsonWord } from "./vcd-findings.js";

/** The first word of the comment that holds the board. */
export const BOARD_COMMENT = "hdlx-board";

const SCOPE = "board";
const TICKS_PER_NS = 1000;
const FLUSH_LENGTH = 65_536;
const FIRST_ID_CHARACTER = 0x30;
const ID_CHARACTERS = 0x7f - FIRST_ID_CHARACTER;

function idOf(index: number): string {
  const last = String.fromCharCode(FIRST_ID_CHARACTER + (index % ID_CHARACTERS));
  return index < ID_CHARACTERS ? last : idOf(Math.floor(index / ID_CHARACTERS) - 1) + last;
}

/** Plain, distinct identifiers for signals whose names may hold anything. */
function plainNames(signals: readonly string[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    signals.map((signal) => {
      let name = signal.replace(/\W+/g, "_").replace(/_$/, "") || "signal";
      while (taken.has(name)) name += "_";
      taken.add(name);
      return [signal, name];
    }),
  );
}

export class VcdWriter implements PinSink {
  private readonly names: ReadonlyMap<string, string>;
  private readonly ids: string[] = [];
  private readonly levels: number[] = [];
  private readonly written: number[] = [];
  private driven: number[] = [];
  private text: string;
  /** A dump has no negative times, so a capture that has them is moved to start at 0. */
  private originNs: number | undefined;
  private lastTick = -1;
  private endTick = 0;

  constructor(
    spec: BoardSpec,
    board: Board,
    sampleRateHz: number | undefined,
    private readonly write: (text: string) => void,
  ) {
    const names = plainNames(board.inputs);
    const variables = board.inputs.map((input, at) => {
      const signal = board.inputIndex(input);
      this.ids[signal] = idOf(at);
      this.drive(signal, UNDRIVEN);
      return `$var wire 1 ${idOf(at)} ${names.get(input)} $end`;
    });
    const renamed = renameSignals(spec, (signal) => names.get(signal) ?? signal);
    const json = jsonWord({ ...renamed, part: board.part.name });
    this.names = names;
    this.text = [
      "$version hdlx $end",
      `$comment ${BOARD_COMMENT} ${json} $end`,
      ...(sampleRateHz ? [`$comment Acquisition at ${sampleRateHz} Hz $end`] : []),
      "$timescale 1ps $end",
      `$scope module ${SCOPE} $end`,
      ...variables,
      "$upscope $end",
      "$enddefinitions $end\n",
    ].join("\n");
  }

  drive(signal: number, level: number): void {
    this.levels[signal] = level;
    this.driven.push(signal);
  }

  settle(timeNs: number): void {
    this.originNs ??= Math.min(0, timeNs);
    this.endTick = Math.round((timeNs - this.originNs) * TICKS_PER_NS);
    for (const signal of this.driven) {
      if (this.written[signal] === this.levels[signal]) continue;
      this.markTime();
      this.written[signal] = this.levels[signal];
      this.text += `${"01z"[this.levels[signal]]}${this.ids[signal]}\n`;
    }
    this.driven = [];
    if (this.text.length >= FLUSH_LENGTH) this.flush();
  }

  finish(findings: readonly SignalFinding[] = []): void {
    const renamed = (signal: string): string => `${SCOPE}.${this.names.get(signal)}`;
    this.markTime();
    this.text += findingsComment(
      findings.map((finding) => ({ ...finding, signals: finding.signals.map(renamed) })),
    );
    this.flush();
  }

  private markTime(): void {
    if (this.endTick !== this.lastTick) this.text += `#${BigInt(this.endTick)}\n`;
    this.lastTick = this.endTick;
  }

  private flush(): void {
    this.write(this.text);
    this.text = "";
  }
}
