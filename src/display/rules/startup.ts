// Tells start-up glitches from faults. A breach before the first text is start-up if every memory
// cell that it spoiled is cleared or written again before that text can be seen.

import { DIGITS } from "../../common/family.js";
import { MILLISECOND } from "../../common/time.js";
import type { Charset } from "../../font/charset.js";
import { SPACE } from "../../font/font.js";
import type { Part } from "../../parts/part.js";
import { addressOf, BL, CLR, CU, DATA, GATE, WR } from "../../parts/pins.js";
import { VISIBLE_NS } from "../frame.js";
import { logicOf } from "../logic.js";
import type { DisplayState } from "../memory.js";
import { attributesAt, characterAt, NOT_DUE } from "../memory.js";
import type { Rule } from "./rules.js";
import type { Breaches, BreachKind, ViolationLog } from "./violation-log.js";

/** A mask of cells has the four characters by address, and then the four digits' attributes. */
const CHARACTER_CELLS = 0x0f;
const ALL_CELLS = 0xff;

/** Slow firmware may take this long over its first text, and so to overwrite what a glitch left. */
const FIRST_TEXT_NS = 100 * MILLISECOND;

const cellOf = (pins: number): number => 1 << (addressOf(pins) + (pins & CU ? 0 : DIGITS));

export class StartupTracker {
  readonly marks = {
    /** When a written character was first lit. */
    textSinceNs: NOT_DUE,
    /** Nothing can be mended any more, and `step` is not needed. */
    isOver: false,
    /** The pins driven high before this step. A pin's first low is an accident of its set-up. */
    drivenHigh: 0,
    isAccidentalWrite: false,
    isAccidentalClear: true,
    /** The cells that the last write has reached. */
    writeCells: 0,
    /** The characters that have been written on purpose. */
    writtenCells: 0,
  };

  constructor(
    private readonly state: Readonly<DisplayState>,
    private readonly log: ViolationLog,
    private readonly part: Part,
    private readonly charset: Charset,
  ) {}

  /** Call before a step's rules are checked. */
  step(): void {
    const { marks } = this;
    const { pins, previousPins, undriven, timeNs } = this.state;
    const wasOpen = (previousPins & GATE) === 0;
    const isOpen = (pins & GATE) === 0;
    if (previousPins & ~pins & CLR) marks.isAccidentalClear = (marks.drivenHigh & CLR) === 0;
    if (isOpen && !wasOpen) {
      marks.isAccidentalWrite = (marks.drivenHigh & WR) === 0;
      marks.writeCells = 0;
    }
    if (isOpen) this.reach(pins);
    else if (wasOpen) this.endWrite(previousPins);
    marks.drivenHigh |= pins & ~undriven;

    if (marks.textSinceNs === NOT_DUE && !isOpen && this.isTextLit()) marks.textSinceNs = timeNs;
    marks.isOver = timeNs - marks.textSinceNs >= FIRST_TEXT_NS;
  }

  /** Call before `step`, when a full clear ends. */
  noteClear(): void {
    const cells = this.clearedCells();
    this.marks.writeCells &= ~cells;
    this.mend(cells);
    this.log.closeMended();
  }

  kindOf(rule: Rule): BreachKind {
    const { isOver, isAccidentalClear, isAccidentalWrite } = this.marks;
    const isAccident = isOfClear(rule) ? isAccidentalClear : isOfWrite(rule) && isAccidentalWrite;
    if (isAccident && !isOver) return "glitch";
    return this.hasShownText() ? "fault" : "early";
  }

  /** The cells that a breach now leaves in doubt. */
  cellsOf(rule: Rule): number {
    if (isOfWrite(rule)) return this.marks.writeCells;
    // A clear that was meant was meant to reset the attributes too.
    return isOfClear(rule) && !this.marks.isAccidentalClear ? this.clearedCells() : CHARACTER_CELLS;
  }

  /** Whether these breaches count as start-up, if the steps end here. */
  isStartup({ kind, cells, firstNs }: Breaches): boolean {
    if (kind !== "glitch" && kind !== "early") return kind === "startup";
    // Steps that end before any text has shown leave the firmware no chance to mend a glitch.
    const { pins, timeNs } = this.state;
    const isLeftOpen =
      (pins & GATE) === 0 && this.marks.isAccidentalWrite && timeNs - firstNs >= VISIBLE_NS;
    return cells === 0 || (kind === "glitch" && !this.hasShownText() && !isLeftOpen);
  }

  private hasShownText(): boolean {
    return this.marks.isOver || this.state.timeNs - this.marks.textSinceNs >= VISIBLE_NS;
  }

  private clearedCells(): number {
    return logicOf(this.part).clearKeepsCursors ? CHARACTER_CELLS : ALL_CELLS;
  }

  private reach(pins: number): void {
    const { marks } = this;
    const { clearedCode, attributeBits } = logicOf(this.part);
    const storesCleared = pins & CU ? (pins & DATA) === clearedCode : (pins & attributeBits) === 0;
    if (marks.isAccidentalWrite && storesCleared) return;
    if (!marks.isAccidentalWrite && pins & CLR) this.mend(cellOf(pins) & ~marks.writeCells);
    marks.writeCells |= cellOf(pins);
  }

  /** WR is often left low by its set-up until the first write raises it. That write is sound. */
  private endWrite(pins: number): void {
    const { marks } = this;
    if ((pins & CLR) === 0 || (marks.isAccidentalWrite && (pins & DATA) === 0)) return;
    const closers = this.state.pins & GATE;
    // With WR left low, an enable's first rise is its set-up, and any later one ends a real write.
    if (marks.isAccidentalWrite && (closers & (WR | marks.drivenHigh)) === 0) return;
    if (marks.isAccidentalWrite && closers & WR) this.mend(cellOf(pins));
    marks.writtenCells |= cellOf(pins);
  }

  private mend(cells: number): void {
    if (this.state.timeNs - this.marks.textSinceNs < FIRST_TEXT_NS) this.log.mend("glitch", cells);
    if (!this.hasShownText()) this.log.mend("early", cells);
  }

  private isTextLit(): boolean {
    const { state, part } = this;
    for (let address = 0; address < DIGITS; address++) {
      if (((this.marks.writtenCells >> address) & 1) === 0) continue;
      const glyph = this.charset.glyphs[characterAt(state, address)];
      const level = logicOf(part).level(
        attributesAt(state, address),
        (state.pins & BL) !== 0,
        part,
      );
      if (glyph && glyph.code !== SPACE && level > 0) return true;
    }
    return false;
  }
}

function isOfClear(rule: Rule): boolean {
  return rule === "tCLR" || rule === "clear-blanked";
}

function isOfWrite(rule: Rule): boolean {
  return !isOfClear(rule) && rule !== "flicker" && rule !== "bl-dimming";
}
