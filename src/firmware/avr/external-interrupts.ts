// INT0 and its like, and the pin change interrupts. They also see what the firmware itself drives.
import type { ExternalInterruptsConfig, PinChangeConfig } from "./config.js";
import type { Core } from "./core.js";
import { flagRegister, type InterruptBits, maskRegister } from "./interrupts.js";

// ISCn1:0
const [LOW_LEVEL, ANY_CHANGE, FALLING_EDGE, RISING_EDGE] = [0, 1, 2, 3];
const SENSES_PER_REGISTER = 4;

export function addExternalInterrupts(core: Core, config: ExternalInterruptsConfig): void {
  const { registers, interrupts, ports, clocks } = core;
  const levelChecks: (() => void)[] = [];
  const bits: InterruptBits = config.INT.map(({ pin: name, vector, isAsynchronous }, index) => {
    const pin = ports.pin(name);
    const interrupt = interrupts.add(vector, { domain: "always" });
    const EICR = config.EICR[Math.floor(index / SENSES_PER_REGISTER)];
    const sense = (): number => (registers.get(EICR) >> (2 * (index % SENSES_PER_REGISTER))) & 3;
    const checkLevel = (): void => interrupt.hold(sense() === LOW_LEVEL && !pin.isHigh);
    pin.onChange((isHigh) => {
      const isSensed = sense() === ANY_CHANGE || sense() === (isHigh ? RISING_EDGE : FALLING_EDGE);
      if (isSensed && (isAsynchronous || clocks.isRunning("io"))) interrupt.flag();
      if (interrupt.isEnabled) checkLevel();
    });
    levelChecks.push(checkLevel);
    return [index, interrupt];
  });
  const checkLevels = (): void => {
    for (const check of levelChecks) check();
  };
  const mask = maskRegister(bits);
  for (const EICR of config.EICR) registers.define(EICR, { write: checkLevels });
  registers.define(config.EIFR, flagRegister(bits));
  registers.define(config.EIMSK, {
    write(value, ones) {
      checkLevels();
      mask.write?.(value, ones);
    },
  });
}

export function addPinChangeInterrupts(core: Core, config: PinChangeConfig): void {
  const { registers, interrupts, ports } = core;
  const bits: InterruptBits = config.groups.map(({ PCMSK, pins, vector }, index) => {
    const interrupt = interrupts.add(vector, { domain: "always" });
    // Listening slows a port down, so it waits until the program asks for the pin.
    let heard = 0;
    registers.define(PCMSK, {
      write(value) {
        for (const [bit, pin] of pins.entries()) {
          if (!(value & ~heard & (1 << bit))) continue;
          ports.pin(pin).onChange(() => {
            if (registers.isSet([PCMSK, bit])) interrupt.flag();
          });
        }
        heard |= value;
      },
    });
    return [index, interrupt];
  });
  registers.define(config.PCIFR, flagRegister(bits));
  registers.define(config.PCICR, maskRegister(bits));
}
