// The parts of an AVR that are only watched, so that a program which relies on one gets a notice.
import type { AvrConfig } from "./config.js";
import type { Core } from "./core.js";

// ACSR
const [ACD, ACO, ACI, ACIE, ACIC] = [0x80, 0x20, 0x10, 0x08, 0x04];
// SPMCSR
const [SPMIE, SIGRD, BLBSET, SPMEN] = [0x80, 0x20, 0x08, 0x01];
// XMCRA
const SRE = 0x80;
/** A read that is written back within this many cycles only sets a bit, as in `ACSR |= _BV(ACD)`. */
const READ_MODIFY_WRITE_CYCLES = 8;

function watchComparator({ registers, clocks, notEmulated }: Core, ACSR: number): void {
  const notice = (): void => notEmulated("the analogue comparator", "its output stays low");
  const wasRead = clocks.create({ domain: "always" }).alarm(notice);
  registers.define(ACSR, {
    read() {
      const control = registers.get(ACSR);
      if (!(control & ACD) && !wasRead.isSet) wasRead.after(READ_MODIFY_WRITE_CYCLES);
      return control & ~(ACO | ACI);
    },
    write(value) {
      wasRead.cancel();
      if (!(value & ACD) && value & (ACIE | ACIC)) notice();
    },
  });
}

function watchSelfProgramming({ registers, notEmulated }: Core, SPMCSR: number): void {
  registers.define(SPMCSR, {
    read: () => registers.get(SPMCSR) & SPMIE,
    write(value) {
      if (value & SPMEN && value & (SIGRD | BLBSET)) {
        notEmulated("the fuses, lock bits or signature", "reading them gives bytes of flash");
      } else if (value & (SPMEN | SPMIE)) {
        notEmulated("self-programming (SPM)", "the flash does not change");
      }
    },
  });
}

export function watchNotEmulated(core: Core, { ACSR, SPMCSR, OSCCAL, XMCRA }: AvrConfig): void {
  watchComparator(core, ACSR);
  watchSelfProgramming(core, SPMCSR);
  core.registers.define(OSCCAL, {
    write: () => core.notEmulated("oscillator calibration (OSCCAL)", "the clock keeps its rate"),
  });
  if (!XMCRA) return;
  core.registers.define(XMCRA, {
    write(value) {
      if (value & SRE) core.notEmulated("external memory (SRE)", "its pins stay with the ports");
    },
  });
}
