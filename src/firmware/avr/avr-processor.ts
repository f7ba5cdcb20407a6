import { SECOND } from "../../common/time.js";
import { type Firmware, parseHex } from "../hex-file.js";
import type { Host, Processor } from "../processor.js";
import { Avr } from "./avr.js";
import type { AvrConfig } from "./config.js";
import { pinNamesOf } from "./pin-names.js";

const SLICE_CYCLES = 500_000;

async function run(config: AvrConfig, firmware: Firmware, host: Host): Promise<void> {
  const { durationNs } = host;
  const avr = new Avr(config, firmware, host);
  const { cpu, clock } = avr;
  while (clock.timeNanos < durationNs) {
    const cyclesLeft = Math.ceil(((durationNs - clock.timeNanos) * clock.frequency) / SECOND);
    avr.runUntil(cpu.cycles + Math.min(cyclesLeft, SLICE_CYCLES));
    await host.reached(clock.timeNanos);
  }
  avr.finish();
}

export function avrProcessor(config: AvrConfig): Processor {
  return {
    name: config.name,
    namePattern: config.namePattern,
    pins: pinNamesOf(config),
    async load(file, content) {
      const firmware = parseHex(file, content, config);
      return { run: (host) => run(config, firmware, host) };
    },
  };
}
