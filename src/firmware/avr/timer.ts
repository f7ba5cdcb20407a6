// A timer/counter of 8 or 16 bits: its registers and its clock. It does work only at the clocks
// where something happens, or when the program looks.
//
// Not emulated: the few cycles that the Tn and ICPn inputs and the noise canceler take.
import type { Alarm } from "./clock.js";
import type { TimerConfig } from "./config.js";
import type { Core } from "./core.js";
import { CompareUnit, Counter, DISCONNECTED, TOGGLE } from "./counter.js";
import { flagRegister, type Interrupt, type InterruptBits, maskRegister } from "./interrupts.js";
import type { Prescaler, Prescalers } from "./prescaler.js";
import type { Register } from "./registers.js";
import { MODES_8_BIT, MODES_16_BIT, type TimerMode } from "./timer-modes.js";
import { UPDATE_BUSY, WatchCrystal } from "./watch-crystal.js";

// TCCRnB
const [ICES, CS] = [0x40, 0x07];
const [T_FALLING, T_RISING] = [6, 7];
/** FOCnA, in TCCRnC if there is one and otherwise in TCCRnB. FOCnB and FOCnC follow it. */
const FOCA = 0x80;
// The bits of TIFRn and TIMSKn
const [TOV, OCFA, ICF] = [0, 1, 5];

const SET_UP_CYCLES = 1000;

const normalMode = (bits: number): TimerMode => ({ waveform: "plain", TOP: 2 ** bits - 1 });

export class Timer {
  private readonly counter: Counter;
  private readonly prescaler: Prescaler;
  private readonly crystal: WatchCrystal | undefined;
  private readonly alarm: Alarm;
  private readonly reservedModeNotice: Alarm;
  private TCCRA = 0;
  private TCCRB = 0;
  /** The high byte of every 16-bit access. */
  private TEMP = 0;
  /** 0 while the prescaler does not clock it. */
  private divisor = 0;
  /** The prescaler's clocks that have been counted. */
  private counted = 0;

  constructor(
    private readonly core: Core,
    private readonly config: TimerConfig,
    prescalers: Prescalers,
  ) {
    const { number, bits, compare, capture, crystal } = config;
    const { interrupts, ports, clocks } = core;
    const prescaler = crystal ? prescalers.own : prescalers.shared;
    const interruptAt = (vector: number): Interrupt => interrupts.add(vector, prescaler.source);
    const owner = {
      name: `Timer ${number}`,
      pulsesDisplays: true,
      cure: `disconnect the timer: do not use analogWrite() there, and clear the COM${number} bits in TCCR${number}A`,
    };
    const units = compare.map(({ pin, vector }, index) => {
      const output = ports.pinFunction(pin, `OC${number}${"ABC"[index]}`, owner);
      return new CompareUnit(output, interruptAt(vector));
    });
    const overflow = interruptAt(config.overflowVector);
    const captured = capture && interruptAt(capture.vector);
    this.counter = new Counter(normalMode(bits), 2 ** bits - 1, units, overflow, captured);
    this.prescaler = prescaler;
    this.crystal =
      crystal &&
      new WatchCrystal(core, crystal, prescaler, {
        name: `Timer ${number}'s oscillator`,
        cure: `clear AS${number} in ASSR`,
      });
    this.alarm = prescaler.clock.alarm(() => this.refresh());
    this.reservedModeNotice = prescaler.clock.alarm(() =>
      core.notEmulated(`a reserved mode of Timer ${number}`, "it counts as in normal mode"),
    );
    prescaler.timers.push(this);
    clocks.onPowerChange(() => this.refresh());

    this.defineControls();
    this.defineValues();
    this.defineInterrupts([
      [TOV, overflow],
      ...units.map(({ interrupt }, index) => [OCFA + index, interrupt] as const),
      ...(captured ? [[ICF, captured] as const] : []),
    ]);
    if (config.T) ports.pin(config.T).onChange((isHigh) => this.onClockPin(isHigh));
    if (capture && captured) {
      ports.pin(capture.pin).onChange((isHigh) => this.onCapturePin(isHigh, captured));
    }
  }

  catchUp(): void {
    if (this.divisor === 0) return;
    const clocks = this.prescaler.clocksAt(this.divisor) - this.counted;
    this.counted += clocks;
    this.counter.count(clocks);
  }

  /** Call after any change, and `catchUp` before it. */
  reschedule(): void {
    const { prescaler } = this;
    const selected = this.config.divisors[this.TCCRB & CS] ?? 0;
    // The undivided clock does not pass through the prescaler.
    const divisor = !this.isPowered() || (prescaler.isHeld && selected > 1) ? 0 : selected;
    this.divisor = divisor;
    if (divisor === 0) {
      this.alarm.cancel();
      return;
    }
    this.counted = prescaler.clocksAt(divisor);
    this.alarm.at(prescaler.tickOf(this.counted + this.counter.quietClocks + 1, divisor));
  }

  private refresh(): void {
    this.catchUp();
    this.reschedule();
  }

  /** PRR does not stop a timer that runs from its crystal. */
  private isPowered(): boolean {
    return this.crystal?.isOn || this.core.clocks.isPowered(this.config.PRR);
  }

  private define(address: number, register: Register): void {
    this.core.registers.define(address, register, () => this.isPowered());
  }

  /** A write that changes how the timer counts. `busyBit` is for one that waits for the crystal. */
  private changing(change: (value: number) => void, busyBit = 0): (value: number) => void {
    const write = (value: number): void => {
      this.catchUp();
      change(value);
      this.reschedule();
    };
    return this.crystal?.latched(busyBit, write) ?? write;
  }

  private defineControls(): void {
    const { TCCRA, TCCRB, TCCRC } = this.config;
    const writeA = (value: number): void => this.configure(value, this.TCCRB);
    const writeB = (value: number): void => {
      this.configure(this.TCCRA, value);
      if (!TCCRC) this.forceMatches(value);
    };
    this.define(TCCRA, { write: this.changing(writeA, UPDATE_BUSY.TCCRA) });
    this.define(TCCRB, {
      read: () => this.core.registers.get(TCCRB) & (TCCRC ? 0xdf : 0x0f),
      write: this.changing(writeB, UPDATE_BUSY.TCCRB),
    });
    if (TCCRC) this.define(TCCRC, { read: () => 0, write: (value) => this.forceMatches(value) });
  }

  private defineValues(): void {
    const { counter, config } = this;
    const readTCNT = (): number => {
      this.catchUp();
      return counter.TCNT;
    };
    const writeTCNT = this.changing((value) => counter.writeTCNT(value), UPDATE_BUSY.TCNT);
    this.defineValue(config.TCNT, writeTCNT, readTCNT);
    for (const [index, unit] of counter.units.entries()) {
      const { OCR } = config.compare[index];
      const write = this.changing((value) => counter.writeOCR(unit, value), UPDATE_BUSY.OCR[index]);
      if (config.bits === 8) this.define(OCR, { write });
      else {
        // Reading a compare register leaves TEMP alone.
        this.defineWord(OCR, write, [() => unit.buffer & 0xff, () => unit.buffer >> 8]);
      }
    }
    if (!config.capture) return;
    const writeICR = this.changing((value) => {
      if (counter.mode.TOP === "ICR") counter.ICR = value;
      else if (value !== 0) {
        this.core.notice(
          `a write to ICR${config.number} was ignored, as the datasheet says. First set a mode that has it as TOP`,
        );
      }
    });
    this.defineValue(config.capture.ICR, writeICR, () => counter.ICR);
  }

  private defineValue(address: number, write: (value: number) => void, read: () => number): void {
    const readLow = (): number => {
      const value = read();
      this.TEMP = value >> 8;
      return value & 0xff;
    };
    if (this.config.bits === 8) this.define(address, { read, write });
    else this.defineWord(address, write, [readLow, () => this.TEMP]);
  }

  private defineWord(
    address: number,
    write: (value: number) => void,
    [readLow, readHigh]: readonly (() => number)[],
  ): void {
    this.define(address, { read: readLow, write: (low) => write((this.TEMP << 8) | low) });
    this.define(address + 1, {
      read: readHigh,
      write: (high) => {
        this.TEMP = high;
      },
    });
  }

  private defineInterrupts(bits: InterruptBits): void {
    this.define(this.config.TIFR, flagRegister(bits));
    this.define(this.config.TIMSK, maskRegister(bits));
  }

  private configure(TCCRA: number, TCCRB: number): void {
    const { bits } = this.config;
    this.TCCRA = TCCRA;
    this.TCCRB = TCCRB;
    const modes = bits === 8 ? MODES_8_BIT : MODES_16_BIT;
    const mode = modes[((TCCRA & 0x03) | ((TCCRB & 0x18) >> 1)) % modes.length];
    this.counter.setMode(mode ?? normalMode(bits));
    // The mode is in two registers, so a running timer may pass through a reserved one.
    if (mode || !(TCCRB & CS)) this.reservedModeNotice.cancel();
    else this.reservedModeNotice.after(SET_UP_CYCLES);
    const { waveform, togglesA } = this.counter.mode;
    for (const [index, unit] of this.counter.units.entries()) {
      const COM = (TCCRA >> (6 - 2 * index)) & 3;
      const canToggle = waveform === "plain" || (index === 0 && togglesA);
      unit.COM = COM === TOGGLE && !canToggle ? DISCONNECTED : COM;
      unit.pin.take(unit.COM === DISCONNECTED ? undefined : "level");
    }
  }

  private forceMatches(FOC: number): void {
    if (this.counter.mode.waveform !== "plain") return;
    for (const [index, unit] of this.counter.units.entries()) {
      if (FOC & (FOCA >> index)) unit.pin.drive(unit.levelAfterMatch(true));
    }
  }

  private get isListening(): boolean {
    return this.isPowered() && this.core.clocks.isRunning("io");
  }

  private onClockPin(isHigh: boolean): void {
    const isSelected = (this.TCCRB & CS) === (isHigh ? T_RISING : T_FALLING);
    if (isSelected && this.isListening) this.counter.count(1);
  }

  private onCapturePin(isHigh: boolean, captured: Interrupt): void {
    const { counter } = this;
    const isSelected = isHigh === ((this.TCCRB & ICES) !== 0);
    if (!isSelected || counter.mode.TOP === "ICR" || !this.isListening) return;
    this.catchUp();
    counter.ICR = counter.TCNT;
    captured.flag();
  }
}
