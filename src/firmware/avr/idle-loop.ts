// Skips through a loop that can only wait for an interrupt: `for (;;);`, `while (!flag);`, or an empty
// Arduino `loop()`. If some instructions write nothing but registers, and leave those as they were,
// then every later turn is the same until an event. So whole turns are added to the clock, exactly.
import type { CPU } from "avr8js/dist/cjs/cpu/cpu.js";
import { type Core, GENERAL_REGISTERS } from "./core.js";
import type { TimedEvent } from "./events.js";

const LONGEST_LOOP = 8;
/** The wait before looking again doubles each time, so that a busy program is rarely looked at. */
const [FIRST_WAIT_CYCLES, LONGEST_WAIT_CYCLES] = [128, 65_536];

/** Whether the next instruction uses only the general registers, the flags, and a read of RAM. */
function isQuiet({ progMem, pc }: CPU, RAMSTART: number): boolean {
  const opcode = progMem[pc];
  const isArithmetic = opcode < 0x8000 || (opcode & 0xfe00) === 0x9600;
  // RJMP, LDI, the branches and skips on a register's bit, and JMP.
  const isJumpOrLdi =
    opcode >> 12 === 0xc || (opcode >= 0xe000 && opcode < 0xffff) || opcode === 0x940c;
  const isLds = (opcode & 0xfe0f) === 0x9000 && progMem[pc + 1] >= RAMSTART;
  return isArithmetic || isJumpOrLdi || isLds;
}

export class IdleLoop implements TimedEvent {
  cycle = Infinity;
  /** It is time to look. */
  isDue = true;

  private waitCycles = FIRST_WAIT_CYCLES;
  private readonly registers: Uint8Array;
  private readonly registersBefore = new Uint8Array(GENERAL_REGISTERS);

  /** `step` runs one instruction. */
  constructor(
    private readonly core: Core,
    private readonly RAMSTART: number,
    private readonly step: (cpu: CPU) => void,
  ) {
    this.registers = core.cpu.data.subarray(0, GENERAL_REGISTERS);
    core.events.add(this);
  }

  fire(): void {
    this.isDue = true;
  }

  /** Call when an interrupt is taken, since the program may soon be idle again. */
  lookSoon(): void {
    this.waitCycles = FIRST_WAIT_CYCLES;
    this.lookLater();
  }

  /** Runs one turn if the program is in such a loop, and skips those that fit before the next event. */
  skip(): void {
    const { cpu, events } = this.core;
    const start = cpu.cycles;
    if (!this.runsOneTurn()) {
      this.lookLater();
      return;
    }
    const period = cpu.cycles - start;
    cpu.cycles += period * Math.max(0, Math.floor((events.dueCycle - cpu.cycles) / period));
    this.waitCycles = FIRST_WAIT_CYCLES;
    this.lookAt(events.dueCycle);
  }

  private runsOneTurn(): boolean {
    const { cpu, events } = this.core;
    const { registers, registersBefore } = this;
    const { pc, SREG } = cpu;
    registersBefore.set(registers);
    for (let count = 0; count < LONGEST_LOOP; count++) {
      if (cpu.cycles >= events.dueCycle || !isQuiet(cpu, this.RAMSTART)) return false;
      this.step(cpu);
      if (cpu.pc === pc) {
        return cpu.SREG === SREG && registers.every((value, at) => value === registersBefore[at]);
      }
    }
    return false;
  }

  private lookLater(): void {
    this.lookAt(this.core.cpu.cycles + this.waitCycles);
    this.waitCycles = Math.min(2 * this.waitCycles, LONGEST_WAIT_CYCLES);
  }

  private lookAt(cycle: number): void {
    this.isDue = false;
    this.core.events.move(this, cycle);
  }
}
