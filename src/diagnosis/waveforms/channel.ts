import { integers } from "../../common/lists.js";
import { hex } from "../../common/text.js";
import type { DisplayState } from "../../display/memory.js";
import type { Pinout } from "../../parts/pinout.js";
import { DATA, maskOfPins, PIN, type PinName } from "../../parts/pins.js";
import type { TraceChange } from "./waveform.js";

/** How many changes are kept on each side of a bookmark. */
const REACH = 32;
const RING = 2 * REACH;

export const UNKNOWN = "";

/** One pin or pin group of a module: its latest changes, and those around each bookmark. */
export class Channel {
  readonly mask: number;

  private readonly times = new Float64Array(RING);
  private readonly levels = new Int32Array(RING);
  private readonly undriven = new Int32Array(RING);
  private next = 0;
  private isFull = false;
  /** The bookmarks that are still in the ring, each with the slot at which it must be copied out. */
  private readonly dueAt = new Map<string, number>();
  private readonly isDue = new Uint8Array(RING);
  private readonly copies = new Map<string, TraceChange[]>();

  constructor(
    readonly name: string,
    readonly pins: readonly PinName[],
    private readonly pinout: Pinout,
  ) {
    this.mask = maskOfPins(pins);
  }

  record(state: Readonly<DisplayState>): void {
    const slot = this.next;
    if (this.isDue[slot]) this.copyOut(slot, state.timeNs);
    this.times[slot] = state.timeNs;
    this.levels[slot] = state.pins;
    this.undriven[slot] = state.undriven;
    this.next = (slot + 1) % RING;
    if (this.next === 0) this.isFull = true;
  }

  /** Marks the present. It takes the place of an earlier bookmark of the same name. */
  bookmark(name: string): void {
    const slot = (this.next + REACH) % RING;
    this.dueAt.set(name, slot);
    this.isDue[slot] = 1;
  }

  changesAround(bookmark: string): TraceChange[] {
    return this.dueAt.has(bookmark) ? this.latest() : (this.copies.get(bookmark) ?? []);
  }

  private copyOut(slot: number, timeNs: number): void {
    this.isDue[slot] = 0;
    for (const [bookmark, dueAt] of this.dueAt) {
      if (dueAt !== slot) continue;
      this.dueAt.delete(bookmark);
      this.copies.set(bookmark, [...this.latest(), { timeNs, level: UNKNOWN }]);
    }
  }

  private latest(): TraceChange[] {
    const slots = this.isFull ? integers(RING, this.next) : integers(this.next);
    return slots.map((slot) => ({
      timeNs: this.times[slot % RING],
      level: this.levelAt(slot % RING),
    }));
  }

  private levelAt(slot: number): string {
    const levels = this.pinout.toLevels(this.levels[slot]);
    const undriven = this.undriven[slot] & this.mask;
    if (undriven === this.mask) return "z";
    const bitOf = (pin: PinName): string =>
      undriven & PIN[pin] ? "z" : levels & PIN[pin] ? "1" : "0";
    const bits = this.pins.map(bitOf).reverse().join("");
    if (undriven) return bits;
    const value = Number.parseInt(bits, 2);
    return this.mask === DATA ? `0x${hex(value)}` : `${value}`;
  }
}
