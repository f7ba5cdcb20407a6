// The quasi-bidirectional port that the PCF8574 and PCF8575 share. A 0 pulls a pin low, and a 1
// leaves it weakly high, as all are at power-on. A read gives the pins.
//
// Not emulated: INT, and anything else that drives a pin, so a read gives what was written.

import type { ChipType } from "./chip.js";
import { I2C_AT_POWER_ON, I2C_PINS, I2cSlave } from "./i2c-slave.js";
import type { Setting } from "./settings.js";

export function pcfType(pins: readonly string[], address: Setting): ChipType {
  return {
    ...I2C_PINS,
    outputs: pins,
    startsWeaklyHigh: true,
    settings: { address },
    create(settings, traffic) {
      // `place` is where the next byte lies in the port's word.
      const state = {
        ...I2C_AT_POWER_ON,
        port: 2 ** pins.length - 1,
        pending: 0,
        place: 0,
        isWritten: 0,
      };
      const slave = new I2cSlave(state, traffic, {
        address: settings.address,
        writesAt: "acknowledge",
        begin() {
          state.place = 0;
        },
        write(byte) {
          state.pending = state.place === 0 ? byte : state.pending | (byte << state.place);
          state.place = (state.place + 8) % pins.length;
          if (state.place > 0) return;
          traffic.notePortWrite(state.port ^ state.pending);
          state.port = state.pending;
          state.isWritten = 1;
        },
        read() {
          const byte = (state.port >> state.place) & 0xff;
          state.place = (state.place + 8) % pins.length;
          return byte;
        },
      });
      return {
        state,
        update(inputs, outputs, timeNs) {
          slave.update(inputs, timeNs);
          for (let pin = 0; pin < outputs.length; pin++) outputs[pin] = (state.port >> pin) & 1;
        },
      };
    },
  };
}
