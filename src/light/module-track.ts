// One module over time: its memory cells, and the three things that may be pulsed to dim it.

import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import type { Display } from "../display/display.js";
import type { ModuleView } from "../display/frame.js";
import type { DisplayState } from "../display/memory.js";
import { characterAt, STORED_MB, storeCharacter } from "../display/memory.js";
import { SPACE } from "../font/font.js";
import { ADDRESS_SHIFT, BL, CUE } from "../parts/pins.js";
import { CellTrack } from "./cell-track.js";
import { copyOf } from "./copy.js";
import { PulseTrack } from "./pulse-track.js";

/** Does something to the view, when the time comes. */
export type Schedule = (timeNs: number, apply: (view: ModuleView) => void) => void;

const ATTRIBUTES = DIGITS;
const NO_BLANKS = new Uint8Array(2 ** 16);

export class ModuleTrack {
  /** What the eye has been shown so far, which lags behind. */
  readonly view: ModuleView;
  /** The most changes of any cell in this window. */
  mostChanges: number;
  isInBurst: boolean;

  /** The characters by address, and then the attributes without MB. */
  private readonly cells: readonly CellTrack[];
  private readonly pulses: Readonly<Record<"bl" | "cue" | "mb", PulseTrack>>;
  private readonly state: Readonly<DisplayState>;
  private characters: number;
  private pulsed: number;

  /** It carries on from `earlier`, which it leaves as it is. */
  constructor(
    display: Display,
    timeNs: number,
    private readonly schedule: Schedule,
    earlier?: ModuleTrack,
  ) {
    const view = display.view();
    const blanks = Uint8Array.from(display.charset.glyphs, (glyph) =>
      Number((glyph?.code ?? SPACE) === SPACE),
    );
    const track = (pin: "bl" | "cue" | "mb"): PulseTrack => {
      const share = `${pin}Share` as const;
      const emit = (atNs: number, value: number): void =>
        schedule(atNs, (seen) => Object.assign(seen, { [share]: value }));
      return earlier?.pulses[pin].fork(emit) ?? new PulseTrack(timeNs, view[share] === 1, emit);
    };
    this.view = { ...(earlier?.view ?? view) };
    this.mostChanges = earlier?.mostChanges ?? 0;
    this.isInBurst = earlier?.isInBurst ?? false;
    this.state = display.state;
    this.characters = view.characters;
    this.pulsed = pulsedBits(display.state);
    this.pulses = { bl: track("bl"), cue: track("cue"), mb: track("mb") };
    this.cells = earlier?.cells.map(copyOf) ?? [
      ...integers(DIGITS).map((address) => new CellTrack(characterAt(view, address), blanks)),
      new CellTrack(view.attributes & ~STORED_MB, NO_BLANKS),
    ];
  }

  notePulses(): void {
    const { state, pulses } = this;
    if (pulsedBits(state) === this.pulsed) return;
    this.pulsed = pulsedBits(state);
    pulses.bl.set(state.timeNs, (state.pins & BL) !== 0);
    pulses.cue.set(state.timeNs, (state.pins & CUE) !== 0);
    pulses.mb.set(state.timeNs, (state.attributes & STORED_MB) !== 0);
  }

  hasNewMemory(): boolean {
    const { characters, attributes } = this.state;
    return (
      characters !== this.characters || (attributes & ~STORED_MB) !== this.cells[ATTRIBUTES].value
    );
  }

  noteMemory(): void {
    const { state, cells } = this;
    this.characters = state.characters;
    for (let at = 0; at < cells.length; at++) {
      const value = at === ATTRIBUTES ? state.attributes & ~STORED_MB : characterAt(state, at);
      const cell = cells[at];
      if (value === cell.value) continue;
      cell.set(value, state);
      this.mostChanges = Math.max(this.mostChanges, cell.changes);
    }
  }

  /** No change is dated before `earliestNs`, up to which frames may have been given out. */
  endWindow(earliestNs: number): void {
    this.mostChanges = 0;
    this.cells.forEach((cell, at) => {
      const timeNs = cell.endWindow();
      if (timeNs !== undefined) this.show(at, Math.max(timeNs, earliestNs));
    });
  }

  endBurst(timeNs: number, isCutOff: boolean): void {
    this.mostChanges = 0;
    this.isInBurst = false;
    this.cells.forEach((cell, at) => {
      const { shown } = cell;
      cell.endBurst(isCutOff);
      if (cell.shown !== shown) this.show(at, timeNs);
    });
  }

  drainPulses(nowNs: number, isEnd: boolean): void {
    for (const track of Object.values(this.pulses)) track.drain(nowNs, isEnd);
  }

  private show(at: number, timeNs: number): void {
    const { shown } = this.cells[at];
    this.schedule(timeNs, (view) => {
      if (at === ATTRIBUTES) view.attributes = shown;
      else storeCharacter(view, (at << ADDRESS_SHIFT) | shown);
    });
  }
}

function pulsedBits({ pins, attributes }: Readonly<DisplayState>): number {
  return (pins & (BL | CUE)) | (attributes & STORED_MB ? 1 : 0);
}
