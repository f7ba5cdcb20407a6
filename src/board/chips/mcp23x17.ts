// The registers and ports that the MCP23017 and MCP23S17 share.
//
//             BANK = 0   BANK = 1
//              A   B      A   B     at reset
//   IODIR     00  01     00  10     FF   1 makes a pin an input, which floats
//   IPOL      02  03     01  11     00   1 inverts an input as it is read
//   GPINTEN   04  05     02  12     00
//   DEFVAL    06  07     03  13     00
//   INTCON    08  09     04  14     00
//   IOCON     0A  0B     05  15     00   one register: BANK MIRROR SEQOP DISSLW HAEN ODR INTPOL -
//   GPPU      0C  0D     06  16     00   1 pulls an input high
//   INTF      0E  0F     07  17     00   read only
//   INTCAP    10  11     08  18     00   read only
//   GPIO      12  13     09  19          reads the pins, and writes OLAT
//   OLAT      14  15     0A  1A     00
//
// After each byte the pointer moves on, and from the last register to 00. With SEQOP set it stays,
// or with BANK = 0 goes to and fro between A and B.
//
// Not emulated: interrupts, RESET, and anything else that drives a port's pin. One that floats reads 0.

import { integers } from "../../common/lists.js";
import { HIGH, UNDRIVEN } from "../signals.js";
import type { Traffic } from "./traffic.js";

const REGISTERS = [
  "IODIR",
  "IPOL",
  "GPINTEN",
  "DEFVAL",
  "INTCON",
  "IOCON",
  "GPPU",
  "INTF",
  "INTCAP",
  "GPIO",
  "OLAT",
] as const;
// IOCON
const [BANK, SEQOP, HAEN, IOCON_BITS] = [0x80, 0x20, 0x08, 0xfe];
const PORT_B_IN_BANK_1 = 0x10;

export const MCP_OUTPUTS = ["A", "B"].flatMap((port) => integers(8).map((n) => `GP${port}${n}`));

/** A pair of registers is one word, with port B's in the high byte. */
export const MCP_AT_RESET = {
  IODIR: 0xffff,
  IPOL: 0,
  GPINTEN: 0,
  DEFVAL: 0,
  INTCON: 0,
  IOCON: 0,
  GPPU: 0,
  OLAT: 0,
  pointer: 0,
  hasPointer: 0,
};

export class McpRegisters {
  constructor(
    private readonly state: typeof MCP_AT_RESET,
    private readonly traffic: Traffic,
  ) {}

  get HAEN(): boolean {
    return (this.state.IOCON & HAEN) !== 0;
  }

  /** The first byte that is written from now is a register's address. */
  begin(): void {
    this.state.hasPointer = 0;
  }

  write(byte: number): void {
    const { state } = this;
    if (state.hasPointer) {
      this.store(byte);
      this.movePointer();
    } else {
      state.pointer = byte;
      state.hasPointer = 1;
    }
  }

  read(): number {
    const byte = this.load();
    this.movePointer();
    return byte;
  }

  drivePorts(outputs: Uint8Array): void {
    const { IODIR, GPPU, OLAT } = this.state;
    for (let pin = 0; pin < outputs.length; pin++) {
      const asInput = (GPPU >> pin) & 1 ? HIGH : UNDRIVEN;
      outputs[pin] = (IODIR >> pin) & 1 ? asInput : (OLAT >> pin) & 1;
    }
  }

  /** The register at the pointer, if there is one, and its byte's place in the pair's word. */
  private locate(): [name: (typeof REGISTERS)[number] | undefined, shift: number] {
    const { pointer, IOCON } = this.state;
    return IOCON & BANK
      ? [REGISTERS[pointer & ~PORT_B_IN_BANK_1], pointer & PORT_B_IN_BANK_1 ? 8 : 0]
      : [REGISTERS[pointer >> 1], pointer & 1 ? 8 : 0];
  }

  private load(): number {
    const [name, shift] = this.locate();
    const { IODIR, IPOL, GPPU, OLAT, IOCON } = this.state;
    if (name === undefined || name === "INTF" || name === "INTCAP") return 0;
    if (name === "IOCON") return IOCON;
    const word = name === "GPIO" ? (OLAT & ~IODIR) | ((GPPU ^ IPOL) & IODIR) : this.state[name];
    return (word >> shift) & 0xff;
  }

  private store(byte: number): void {
    const { state } = this;
    const [name, shift] = this.locate();
    if (name === undefined || name === "INTF" || name === "INTCAP") return;
    if (name === "IOCON") {
      state.IOCON = byte & IOCON_BITS;
      return;
    }
    const target = name === "GPIO" ? "OLAT" : name;
    const word = (state[target] & ~(0xff << shift)) | (byte << shift);
    if (target === "OLAT") this.traffic.notePortWrite(word ^ state.OLAT);
    state[target] = word;
  }

  private movePointer(): void {
    const { state } = this;
    const { pointer, IOCON } = state;
    if (IOCON & SEQOP) state.pointer = IOCON & BANK ? pointer : pointer ^ 1;
    else if (this.locate()[0] !== "OLAT") state.pointer = (pointer + 1) & 0xff;
    else if (IOCON & BANK) state.pointer = ~pointer & PORT_B_IN_BANK_1;
    else state.pointer = pointer & 1 ? 0 : pointer + 1;
  }
}
