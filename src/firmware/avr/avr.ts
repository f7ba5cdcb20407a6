// An AVR from avr8js's parts, as a config describes it.
//
// Not emulated: a bootloader, self-programming, the analogue comparator, the differences between
// sleep modes, and the reset of the peripherals when the watchdog restarts the program.
// Nothing is connected: I2C gets no acknowledge, and the ADC reads 0 V.
import {
  AVRADC,
  AVRClock,
  AVREEPROM,
  AVRTimer,
  AVRTWI,
  AVRUSART,
  AVRWatchdog,
  avrInstruction,
  CPU,
  EEPROMMemoryBackend,
} from "avr8js";
import type { Firmware } from "../hex-file.js";
import type { Host } from "../processor.js";
import type { AvrConfig } from "./config.js";
import { Ports } from "./ports.js";
import { Sleep } from "./sleep.js";
import { Spi } from "./spi.js";

/** avr8js adds this to the size of RAM that it is given, wherever RAM really starts. */
const REGISTER_BYTES = 0x100;

export class Avr {
  readonly cpu: CPU;
  readonly clock: AVRClock;

  private readonly spi: Spi;
  private readonly sleep: Sleep;
  /** Where the fast loop stops. */
  private readonly awake = { untilCycle: 0 };

  constructor(config: AvrConfig, { flash, eeprom }: Firmware, host: Host) {
    const clockHz = host.clockHz ?? config.defaultClockHz;
    const cpu = new CPU(new Uint16Array(flash.buffer), config.RAMEND + 1 - REGISTER_BYTES);
    this.cpu = cpu;
    this.clock = new AVRClock(cpu, clockHz, config.clock);
    this.spi = new Spi(cpu, config.spi, clockHz, new Ports(cpu, config, this.clock, host));
    this.sleep = new Sleep(cpu, config.sleep, () => {
      this.awake.untilCycle = 0;
    });
    const [serial] = config.usarts.map((usart) => new AVRUSART(cpu, usart, clockHz));
    serial.onByteTransmit = host.onSerial ?? null;
    const storage = new EEPROMMemoryBackend(eeprom.length);
    storage.memory.set(eeprom);
    // These hook themselves into the CPU.
    for (const timer of config.timers) new AVRTimer(cpu, timer);
    new AVREEPROM(cpu, storage, config.eeprom);
    new AVRADC(cpu, config.adc);
    new AVRTWI(cpu, config.twi, clockHz);
    new AVRWatchdog(cpu, config.watchdog, this.clock);
  }

  runUntil(cycle: number): void {
    const { cpu, sleep, awake } = this;
    while (cpu.cycles < cycle) {
      if (sleep.isEnabled) sleep.stepOrSleep(cycle);
      else {
        awake.untilCycle = cycle;
        while (cpu.cycles < awake.untilCycle) {
          avrInstruction(cpu);
          cpu.tick();
        }
      }
    }
  }

  /** Sends the pin changes that are still due. */
  finish(): void {
    this.spi.sendEdges();
  }
}
