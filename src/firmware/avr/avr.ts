// An AVR as a config describes it, from one reset until the next. avr8js executes the instructions.
//
// Not emulated: the fuses, a bootloader, and the delay after a reset.

// avr8js is imported by file, since its index would bring its own peripherals into a bundle.
import { CPU } from "avr8js/dist/cjs/cpu/cpu.js";
import { avrInstruction } from "avr8js/dist/cjs/cpu/instruction.js";
import { avrInterrupt } from "avr8js/dist/cjs/cpu/interrupt.js";
import type { Firmware } from "../hex-file.js";
import type { PinConflicts } from "../pin-conflicts.js";
import type { Host } from "../processor.js";
import { Adc } from "./adc.js";
import { Buttons } from "./buttons.js";
import { ClockSystem } from "./clock-system.js";
import type { AvrConfig } from "./config.js";
import { type Core, GENERAL_REGISTERS } from "./core.js";
import { Eeprom } from "./eeprom.js";
import { Events } from "./events.js";
import { addExternalInterrupts, addPinChangeInterrupts } from "./external-interrupts.js";
import { IdleLoop } from "./idle-loop.js";
import { type Interrupt, Interrupts } from "./interrupts.js";
import { LiveButtons } from "./live-buttons.js";
import { watchNotEmulated } from "./not-emulated.js";
import { Ports } from "./ports.js";
import { addPrescalers } from "./prescaler.js";
import { Registers } from "./registers.js";
import { Sleep } from "./sleep.js";
import { Spi } from "./spi.js";
import { Timer } from "./timer.js";
import { Twi } from "./twi.js";
import { Usart } from "./usart.js";
import type { UsartReceiver } from "./usart-receiver.js";
import { PORF, Watchdog } from "./watchdog.js";

/** avr8js adds this to the size of RAM that it is given, wherever RAM really starts. */
const REGISTER_BYTES = 0x100;
const [SREG, I] = [0x5f, 0x80];
// MCUCR
const [BODS, BODSE, PUD, IVSEL] = [0x40, 0x20, 0x10, 0x02];
// Opcodes. CBI is the high byte alone.
const [SEI, RET, RETI, SLEEP, CBI, ERASED] = [0x9478, 0x9508, 0x9518, 0x9588, 0x98, 0xffff];
const VECTOR_WORDS = 2;
/** In the CommonJS bundle, each use of the import itself calls two getters. */
const runInstruction = avrInstruction;

/** What a reset leaves behind. */
export interface Reset {
  readonly timeNs: number;
  readonly MCUSR: number;
  /** The data memory. Absent at power-on. */
  readonly data?: Uint8Array;
}

export const POWER_ON: Reset = { timeNs: 0, MCUSR: PORF };

export class Avr {
  private readonly core: Core;
  private readonly sleep: Sleep;
  private readonly idleLoop: IdleLoop;
  private readonly twi: Twi;
  private readonly buttons: Buttons;
  private readonly liveButtons: LiveButtons | undefined;
  /** That of the serial port. */
  private readonly receiver: UsartReceiver;
  /** After RETI, or an instruction that enables interrupts, one more runs before any is taken. */
  private isInterruptDelayed = false;
  /** MCUSR, once the watchdog has called for a reset. */
  private resetFlags: number | undefined;

  constructor(
    config: AvrConfig,
    { flash, eeprom }: Firmware,
    host: Host,
    conflicts: PinConflicts,
    { timeNs, MCUSR, data }: Reset,
  ) {
    const cpu = new CPU(new Uint16Array(flash.buffer), config.RAMEND + 1 - REGISTER_BYTES);
    if (data) {
      cpu.data.set(data.subarray(0, GENERAL_REGISTERS));
      cpu.data.set(data.subarray(config.RAMSTART), config.RAMSTART);
    }
    const notice = (text: string): void => host.notice(text);
    const notEmulated = (what: string, instead: string): void =>
      notice(`the program uses ${what}, which is not emulated: ${instead}`);
    const events = new Events();
    const registers = new Registers(cpu, events);
    const clockHz = host.clockHz ?? config.defaultClockHz;
    const clocks = new ClockSystem(events, registers, config, clockHz, timeNs, notEmulated);
    const ports = new Ports(config, registers, clocks, host, conflicts);
    const interrupts = new Interrupts();
    const core: Core = { cpu, events, registers, interrupts, clocks, ports, notice, notEmulated };
    this.core = core;

    // These hook themselves into the core.
    const prescalers = addPrescalers(core, config.GTCCR);
    for (const timer of config.timers) new Timer(core, timer, prescalers);
    const [serialPort, ...otherUsarts] = config.usarts;
    this.receiver = new Usart(core, serialPort, host).receiver;
    for (const usart of otherUsarts) new Usart(core, usart);
    new Spi(core, config.spi);
    this.twi = new Twi(core, config.twi);
    new Eeprom(core, config.eeprom, eeprom);
    new Watchdog(core, config.watchdog, MCUSR, (flags) => {
      this.resetFlags = flags;
      events.stopAt(events.now);
    });
    addExternalInterrupts(core, config.externalInterrupts);
    addPinChangeInterrupts(core, config.pinChange);
    watchNotEmulated(core, config);
    const adc = new Adc(core, config.adc);
    this.sleep = new Sleep(core, config.SMCR, () => adc.convert());
    this.idleLoop = new IdleLoop(core, config.RAMSTART, runInstruction);
    registers.define(config.MCUCR, {
      // These two clear themselves within four cycles.
      read: () => registers.get(config.MCUCR) & ~(BODS | BODSE),
      write(value) {
        ports.disablePullUps((value & PUD) !== 0);
        if (value & IVSEL) notEmulated("the boot section's vectors (IVSEL)", "they stay at 0");
      },
    });
    this.buttons = new Buttons(core, config, host.presses);
    this.liveButtons = host.keypad && new LiveButtons(ports, config, host.inputs, host.keypad);
  }

  get hasListenedToSerial(): boolean {
    return this.receiver.hasListened;
  }

  get addressesCalledInVain(): ReadonlySet<number> {
    return this.twi.calledInVain;
  }

  get timeNs(): number {
    return this.core.clocks.timeNs;
  }

  /** Runs until this time, but for no more than `mostCycles`. It may stop sooner. */
  runTowards(endNs: number, mostCycles: number): void {
    const { sleep, idleLoop } = this;
    const { cpu, events, clocks, interrupts } = this.core;
    this.receiver.lookForText();
    this.liveButtons?.update();
    events.stopAt(cpu.cycles + Math.min(clocks.cyclesIn(endNs - clocks.timeNs), mostCycles));
    while (!events.isStopped) {
      const { next } = interrupts;
      if (sleep.isAsleep) sleep.wakeOrWait();
      else if (this.isInterruptDelayed) this.execute();
      else if (next && cpu.data[SREG] & I) this.take(next);
      else if (idleLoop.isDue) idleLoop.skip();
      else this.execute();
      events.advanceTo(cpu.cycles);
    }
  }

  /** If a reset is due, lets go of the pins and gives what the next AVR starts from. */
  takeReset(): Reset | undefined {
    if (this.resetFlags === undefined) return undefined;
    this.core.ports.float();
    return { timeNs: this.timeNs, MCUSR: this.resetFlags, data: this.core.cpu.data };
  }

  /** Call when the run is over. */
  finish(): void {
    this.core.ports.endWatches();
    this.buttons.finish();
  }

  /** Runs one instruction, and more until something else needs doing. */
  private execute(): void {
    const { cpu, events, interrupts } = this.core;
    const { progMem, data } = cpu;
    let opcode: number;
    let sregBefore: number;
    do {
      opcode = progMem[cpu.pc];
      sregBefore = data[SREG];
      runInstruction(cpu);
      // CBI takes two cycles, and avr8js gives it one.
      if (opcode >> 8 === CBI) cpu.cycles++;
    } while (
      cpu.cycles < events.dueCycle &&
      opcode !== SLEEP &&
      opcode !== ERASED &&
      cpu.pc !== 0 &&
      !(interrupts.next !== undefined && data[SREG] & I)
    );
    // avr8js drops the third byte of a return address whose other two are 0.
    if (cpu.pc === 0 && cpu.pc22Bits && (opcode === RET || opcode === RETI)) {
      cpu.pc = (data[cpu.SP - 2] << 16) % progMem.length;
    }
    this.isInterruptDelayed =
      opcode === SEI || opcode === RETI || (data[SREG] & ~sregBefore & I) !== 0;
    if (opcode === SLEEP) {
      events.advanceTo(cpu.cycles);
      this.sleep.enter();
    } else if (opcode === ERASED) {
      this.core.notEmulated("code outside itself, such as a bootloader", "that flash is empty");
    }
  }

  private take(interrupt: Interrupt): void {
    const { cpu } = this.core;
    avrInterrupt(cpu, VECTOR_WORDS * interrupt.vector);
    // The response takes four cycles, or five with a 22-bit address, and avr8js gives it two.
    cpu.cycles += cpu.pc22Bits ? 3 : 2;
    interrupt.flag(false);
    interrupt.onTaken?.();
    this.idleLoop.lookSoon();
  }
}
