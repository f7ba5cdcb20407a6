import { MILLISECOND } from "../../common/time.js";
import { elfToHex, isElf } from "../elf-file.js";
import { type Firmware, parseHex } from "../hex-file.js";
import { missingChipFinding } from "../missing-chip.js";
import { PinConflicts } from "../pin-conflicts.js";
import type { Host, Processor } from "../processor.js";
import { Avr, POWER_ON } from "./avr.js";
import type { AvrConfig } from "./config.js";
import { pinNamesOf } from "./pin-names.js";

/** A slice is short in work, and under a slow clock it is still short in time. */
const [SLICE_CYCLES, SLICE_NS] = [500_000, 40 * MILLISECOND];

async function run(config: AvrConfig, firmware: Firmware, host: Host): Promise<void> {
  const { durationNs } = host;
  const conflicts = new PinConflicts(host);
  const memories = { ...firmware, eeprom: firmware.eeprom.slice() };
  let avr = new Avr(config, memories, host, conflicts, POWER_ON);
  let hasListened = false;
  try {
    while (avr.timeNs < durationNs) {
      avr.runTowards(Math.min(durationNs, avr.timeNs + SLICE_NS), SLICE_CYCLES);
      hasListened ||= avr.hasListenedToSerial;
      const reset = avr.takeReset();
      if (reset) avr = new Avr(config, memories, host, conflicts, reset);
      await host.reached(avr.timeNs);
    }
  } finally {
    // A run that is stopped early has its findings too.
    avr.finish();
    conflicts.report();
    const missingChip = missingChipFinding([...avr.addressesCalledInVain], config.twi);
    if (missingChip) host.report(missingChip);
  }
  if (!hasListened && host.serialInput.length > 0) {
    host.notice(
      "the serial input never arrived, as the program did not turn the receiver on (Serial.begin, or RXEN0)",
    );
  }
}

export function avrProcessor(config: AvrConfig): Processor {
  return {
    name: config.name,
    namePattern: config.namePattern,
    pins: pinNamesOf(config),
    async load(file, content) {
      const firmware = parseHex(file, isElf(content) ? elfToHex(file, content) : content, config);
      return { run: (host) => run(config, firmware, host) };
    },
  };
}
