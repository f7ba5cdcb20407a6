// The I2C interface that the expanders and clocks share.
//
//   SDA  --\___/ A6 .. A0  R/W \ACK/ D7 .. D0 \ACK ... ___/--
//   SCL  ----\___/1\ ../7\  /8\  /9\  /1\ ../8\  /9\ ... /----
//        START                                          STOP
//
// SDA is read as SCL rises, and the slave moves it as SCL falls. If both lines change in one step,
// as they do in a coarse capture, SDA is taken to have moved while SCL was low.
//
// Not emulated: clock stretching, ten-bit addresses, the general call, and limits of speed.

import { HIGH, LOW, UNDRIVEN } from "../signals.js";
import type { ChipType, SerialPort } from "./chip.js";
import type { Traffic } from "./traffic.js";

const I2C: SerialPort = { bus: "I2C", idleHigh: ["SCL", "SDA"], answersOn: "SDA" };
const [SCL, SDA] = [0, 1];

/** What the type of every I2C chip has. */
export const I2C_PINS = {
  inputs: { SCL: null, SDA: null },
  stoppers: {},
  serial: I2C,
} satisfies Partial<ChipType>;

/** The chip behind the interface. */
export interface I2cDevice {
  readonly address: number;
  /** When a byte takes effect: as its eighth clock falls, or as its ninth rises. */
  readonly writesAt: "last bit" | "acknowledge";
  /** A transfer to this chip begins. */
  begin(timeNs: number): void;
  write(byte: number, timeNs: number): void;
  read(timeNs: number): number;
}

/** A slave is ASIDE until the first START, and in a transfer that is not its own. */
const [ASIDE, BUS_FREE, ADDRESS, WRITING, READING] = [0, 1, 2, 3, 4];
const [LAST_BIT, ACKNOWLEDGE] = [8, 9];

/** The lines start low, so that the first sample of a capture cannot pass for a START. */
export const I2C_AT_POWER_ON = {
  phase: ASIDE,
  clocks: 0,
  shift: 0,
  answer: UNDRIVEN,
  lastScl: LOW,
  lastSda: LOW,
};

export class I2cSlave {
  constructor(
    private readonly state: typeof I2C_AT_POWER_ON,
    private readonly traffic: Traffic,
    private readonly device: I2cDevice,
  ) {}

  update(inputs: Uint8Array, timeNs: number): void {
    const { state } = this;
    const { lastScl, lastSda, phase } = state;
    const scl = inputs[SCL];
    const sda = inputs[SDA];
    state.lastScl = scl;
    state.lastSda = sda;
    // On a free bus, a fall of SDA is a START even if SCL falls in the same sample.
    if (sda !== lastSda && lastScl === HIGH && (scl === HIGH || phase === BUS_FREE)) {
      state.phase = sda === LOW ? ADDRESS : BUS_FREE;
      state.clocks = 0;
      state.answer = UNDRIVEN;
    } else if (scl === lastScl || phase === ASIDE || phase === BUS_FREE) return;
    else if (scl === HIGH) this.clockRises(sda, timeNs);
    else this.clockFalls(timeNs);
  }

  private clockRises(sda: number, timeNs: number): void {
    const { state, device } = this;
    if (++state.clocks <= LAST_BIT) state.shift = ((state.shift << 1) | sda) & 0xff;
    else if (state.phase === ADDRESS) this.endAddress(sda === LOW, timeNs);
    else if (state.phase === READING && sda === HIGH) state.phase = ASIDE;
    else if (state.phase === WRITING && device.writesAt === "acknowledge") this.write(timeNs);
  }

  private clockFalls(timeNs: number): void {
    const { state, device } = this;
    if (state.clocks === ACKNOWLEDGE) {
      state.clocks = 0;
      if (state.phase === READING) state.shift = device.read(timeNs);
    }
    const isByteIn = state.clocks === LAST_BIT;
    if (isByteIn && state.phase === WRITING && device.writesAt === "last bit") this.write(timeNs);
    const pullsLow =
      state.phase === READING
        ? !isByteIn && !(state.shift & 0x80)
        : isByteIn && (state.phase === WRITING || state.shift >> 1 === device.address);
    state.answer = pullsLow ? LOW : UNDRIVEN;
  }

  /** The chip goes by its own address, so a capture of the master's side alone works too. */
  private endAddress(isAnswered: boolean, timeNs: number): void {
    const { state, device } = this;
    const address = state.shift >> 1;
    this.traffic.noteCall(address, isAnswered);
    if (address !== device.address) {
      state.phase = ASIDE;
      return;
    }
    state.phase = state.shift & 1 ? READING : WRITING;
    device.begin(timeNs);
  }

  private write(timeNs: number): void {
    this.traffic.bytesTaken++;
    this.device.write(this.state.shift, timeNs);
  }
}
