// What the modules in python/ call, as `_hardware`. Two facts about the interpreter shape it:
// it frees nothing while a script runs, so the busy calls pass only small integers; and an integer
// from 2^31 up wraps on its way in or out.
import { type Alarm, Clock } from "./clock.js";
import { Gpio } from "./gpio.js";
import { I2c } from "./i2c.js";
import type { Link, Setup } from "./link.js";
import { SIGNALS } from "./pin-names.js";
import { transferByte } from "./spi.js";

/** The estimate of what a call, or a turn of a `while` loop, takes. */
export const CALL_NS = 4000;
const PRINTED_BYTE_NS = 1000;
const UPDATE_EVERY_NS = 25e6;
const TICKS_PERIOD = 2 ** 30;
const NONE = -1;

export class Hardware {
  private readonly clock = new Clock();
  private readonly pins: Gpio[];
  /** The handlers that are due. A pin's has the pin's number. */
  private readonly pending = new Set<number>();
  private readonly timers = new Map<number, Alarm>();
  /** When each sleep ends. A handler may sleep within a sleep. */
  private readonly wakeTimes: number[] = [];
  private isMasked = false;

  constructor(
    private readonly setup: Setup,
    private readonly link: Link,
  ) {
    this.pins = SIGNALS.map(
      (signal, pin) => new Gpio(signal, setup, this.clock, link, () => this.pending.add(pin)),
    );
    this.updateHost();
  }

  /** Hands over what the script has done so far. */
  flush(): void {
    this.link.update(this.clock.nowNs);
  }

  print(byte: number): void {
    this.link.print(byte);
    this.clock.spend(PRINTED_BYTE_NS);
  }

  /** Those that give a boolean, and do not say otherwise, give whether a handler is due. */
  calls(): object {
    return {
      ...this.timeCalls(),
      ...this.handlerCalls(),
      ...this.pinCalls(),
      ...this.busCalls(),
      notice: (text: string) => this.link.notice(text),
      typed_count: () => this.link.typed.length,
      take_typed: () => this.link.typed.shift(),
    };
  }

  private updateHost(): void {
    this.flush();
    const nextNs = Math.min(this.clock.nowNs + UPDATE_EVERY_NS, this.setup.durationNs);
    this.clock.at(nextNs, () => this.updateHost());
  }

  private readonly isDue = (): boolean => !this.isMasked && this.pending.size > 0;

  private step(): boolean {
    this.clock.spend(CALL_NS);
    return this.isDue();
  }

  private timeCalls(): object {
    const { clock, wakeTimes } = this;
    return {
      step: () => this.step(),
      ticks: (unitNs: number) => Math.floor(clock.nowNs / unitNs) % TICKS_PERIOD,
      seconds: () => Math.floor(clock.nowNs / 1e9),
      nanoseconds: () => Math.floor(clock.nowNs % 1e9),
      begin_sleep: (count: number, unitNs: number) => {
        wakeTimes.push(clock.nowNs + CALL_NS + Math.max(0, count * unitNs || 0));
      },
      go_on_sleeping: () => {
        if (!this.isDue()) clock.runTo(wakeTimes[wakeTimes.length - 1], this.isDue);
        if (!this.isDue()) wakeTimes.pop();
        return this.isDue();
      },
      idle: (mostUs: number) => {
        if (!this.step()) clock.runTo(clock.nowNs + mostUs * 1000, this.isDue);
        return this.isDue();
      },
    };
  }

  private handlerCalls(): object {
    const { clock, pending, timers } = this;
    const startTimer = (handler: number, periodNs: number, repeats: boolean): void => {
      const ring = (): void => {
        pending.add(handler);
        if (repeats) startTimer(handler, periodNs, repeats);
      };
      timers.set(handler, clock.at(clock.nowNs + periodNs, ring));
    };
    return {
      start_timer: (handler: number, periodS: number, repeats: boolean) =>
        startTimer(handler, Math.max(CALL_NS, Math.round(periodS * 1e9) || 0), repeats),
      stop_timer: (handler: number) => {
        clock.cancel(timers.get(handler));
        timers.delete(handler);
        pending.delete(handler);
      },
      make_due: (handler: number) => {
        pending.add(handler);
      },
      take_due: () => {
        const [handler = NONE] = pending;
        if (pending.delete(handler)) clock.spend(CALL_NS);
        return handler;
      },
      /** Gives the setting from before. */
      mask: (isMasked: boolean) => {
        const wasMasked = this.isMasked;
        this.isMasked = isMasked;
        return wasMasked;
      },
    };
  }

  private pinCalls(): object {
    const { pins } = this;
    return {
      pin_count: pins.length,
      set_mode: (pin: number, mode: number, level: number) =>
        pins[pin].setMode(mode, level === NONE ? undefined : level),
      set_pull: (pin: number, pull: number) => pins[pin].setPull(pull),
      set_triggers: (pin: number, triggers: number) => pins[pin].setTriggers(triggers),
      set_pwm: (pin: number, hertz: number, duty: number) =>
        pins[pin].setWaveform({ periodNs: 1e9 / hertz, highNs: (1e9 / hertz) * (duty / 65_535) }),
      read: (pin: number) => pins[pin].read(),
      write: (pin: number, level: number) => {
        pins[pin].write(level);
        return this.step();
      },
      toggle: (pin: number) => {
        pins[pin].toggle();
        return this.step();
      },
    };
  }

  private busCalls(): object {
    const { clock, pins } = this;
    let i2c: I2c;
    return {
      /** Chooses the bus for the calls that follow. */
      i2c_use: (scl: number, sda: number, hertz: number) => {
        i2c = new I2c(clock, pins[scl], pins[sda], 1e9 / hertz);
      },
      i2c_start: () => i2c.start(),
      i2c_stop: () => i2c.stop(),
      /** Gives whether it is acknowledged. */
      i2c_write: (byte: number) => i2c.write(byte),
      i2c_read: (isLast: boolean) => i2c.read(isLast),
      /** `format` has the phase in bit 0, the polarity in bit 1, and MSB first in bit 2. */
      spi_transfer: (
        sck: number,
        mosi: number,
        miso: number,
        hertz: number,
        format: number,
        byte: number,
      ) => {
        const settings = {
          sck: pins[sck],
          mosi: mosi === NONE ? undefined : pins[mosi],
          miso: miso === NONE ? undefined : pins[miso],
          periodNs: 1e9 / hertz,
          phase: format & 1,
          polarity: (format >> 1) & 1,
          isMsbFirst: (format & 4) !== 0,
        };
        return transferByte(clock, settings, byte);
      },
    };
  }
}
