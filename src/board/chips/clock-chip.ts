// What the DS1307 and DS3231 share. A write is a register's address and then data, and a read goes
// on from the pointer, which wraps from the last register to 00. The time is brought up to date only
// as a transfer begins and as the pointer wraps, so a read cannot straddle a tick. Writing the
// seconds starts a whole second.
//
// Not emulated: the battery, drift, and an alarm that falls over a day before the next transfer.

import { SECOND } from "../../common/time.js";
import { countDay, countSecond, type Registers, registersAt, SECONDS } from "./calendar.js";
import type { ChipType } from "./chip.js";
import { I2C_AT_POWER_ON, I2C_PINS, type I2cDevice, I2cSlave } from "./i2c-slave.js";
import { addressIn, START_TIME } from "./settings.js";

const ADDRESS = 0x68;
const SECONDS_IN_DAY = 86_400;
/** After 1,400 years the date, the day of the week and the century bit all repeat. */
const SECONDS_IN_CYCLE = 1400 * 365.25 * SECONDS_IN_DAY;

export interface ClockConfig {
  /** For each register, the bits that take what is written. */
  readonly writable: readonly number[];
  /** The flags that a written 0 clears, and a 1 leaves alone. */
  readonly clearable?: Readonly<Registers>;
  /** The registers that do not start at 0, other than the time. */
  readonly atPowerOn: Readonly<Registers>;
  isHalted?(registers: Registers): boolean;
  afterSecond?(registers: Registers): void;
  afterCentury?(registers: Registers): void;
}

/** Each register is under its own address. `tickNs` is when the present second began. */
type ClockState = Registers & Record<"pointer" | "hasPointer" | "tickNs", number>;

class Clock implements I2cDevice {
  readonly address = ADDRESS;
  readonly writesAt = "acknowledge";

  constructor(
    private readonly state: ClockState,
    private readonly config: ClockConfig,
  ) {}

  begin(timeNs: number): void {
    this.state.hasPointer = 0;
    this.catchUp(timeNs);
  }

  write(byte: number, timeNs: number): void {
    const { state, config } = this;
    const { pointer } = state;
    if (!state.hasPointer) {
      state.pointer = byte;
      state.hasPointer = 1;
      return;
    }
    if (pointer < config.writable.length) {
      const kept = ~(config.writable[pointer] | ((config.clearable?.[pointer] ?? 0) & ~byte));
      state[pointer] = (state[pointer] & kept) | (byte & config.writable[pointer]);
    }
    if (pointer === SECONDS) state.tickNs = timeNs;
    this.movePointer(timeNs);
  }

  read(timeNs: number): number {
    const byte = this.state[this.state.pointer] ?? 0;
    this.movePointer(timeNs);
    return byte;
  }

  private movePointer(timeNs: number): void {
    if (++this.state.pointer < this.config.writable.length) return;
    this.state.pointer = 0;
    this.catchUp(timeNs);
  }

  private catchUp(timeNs: number): void {
    const { state, config } = this;
    let seconds = Math.floor((timeNs - state.tickNs) / SECOND);
    if (seconds <= 0 || config.isHalted?.(state)) return;
    state.tickNs += seconds * SECOND;
    seconds %= SECONDS_IN_CYCLE;
    for (; seconds >= 2 * SECONDS_IN_DAY; seconds -= SECONDS_IN_DAY) this.passDay();
    for (; seconds > 0; seconds--) {
      if (countSecond(state)) this.passDay();
      config.afterSecond?.(state);
    }
  }

  private passDay(): void {
    if (countDay(this.state)) this.config.afterCentury?.(this.state);
  }
}

export function clockType(config: ClockConfig): ChipType {
  return {
    ...I2C_PINS,
    outputs: [],
    settings: { address: addressIn([ADDRESS, ADDRESS]), time: START_TIME },
    create({ time }, traffic) {
      const start: Registers = { ...config.atPowerOn, ...registersAt(time) };
      const registers: Registers = Object.fromEntries(
        config.writable.map((_, at) => [at, start[at] ?? 0]),
      );
      const state = { ...registers, ...I2C_AT_POWER_ON, pointer: 0, hasPointer: 0, tickNs: 0 };
      const slave = new I2cSlave(state, traffic, new Clock(state, config));
      return { state, update: (inputs, _, timeNs) => slave.update(inputs, timeNs) };
    },
  };
}
