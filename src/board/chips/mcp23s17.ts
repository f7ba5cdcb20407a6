// The MCP23S17, a 16-bit port expander on SPI, in mode 0 or 3. Its registers are in mcp23x17.ts.
//
//         +----------+
//    GPB0 |1       28| GPA7
//    GPB1 |2       27| GPA6
//    GPB2 |3       26| GPA5
//    GPB3 |4       25| GPA4
//    GPB4 |5       24| GPA3
//    GPB5 |6       23| GPA2
//    GPB6 |7       22| GPA1
//    GPB7 |8       21| GPA0
//     VDD |9       20| INTA
//     VSS |10      19| INTB
//      CS |11      18| RESET
//     SCK |12      17| A2
//      SI |13      16| A1
//      SO |14      15| A0
//         +----------+
//
// A transfer begins as CS falls: the opcode 0100 A2 A1 A0 R/W, a register's address, and then data.
// Until HAEN is set, the chip's address is 0. SI is read as SCK rises, and a byte reaches its port
// with its last bit. SO moves as SCK falls, and floats except in a read.
//
// Not emulated: the erratum by which a chip with A2 high wants that bit set even without HAEN.

import { HIGH, LOW, UNDRIVEN } from "../signals.js";
import type { ChipType } from "./chip.js";
import { MCP_AT_RESET, MCP_OUTPUTS, McpRegisters } from "./mcp23x17.js";
import { addressIn } from "./settings.js";

const [CS, SCK, SI] = [0, 1, 2];
const [ASIDE, OPCODE, WRITING, POINTING, READING] = [0, 1, 2, 3, 4];
const OPCODE_PREFIX = 0b0100;

/** CS starts low, so that a capture that begins in a transfer is not read from the middle. */
const SPI_AT_POWER_ON = {
  phase: ASIDE,
  clocks: 0,
  shift: 0,
  answer: UNDRIVEN,
  lastCs: LOW,
  lastSck: LOW,
};

export const MCP23S17: ChipType = {
  inputs: { CS: null, SCK: null, SI: null, SO: 0 },
  outputs: MCP_OUTPUTS,
  stoppers: {
    CS: { effect: "no transfer begins" },
    SCK: { effect: "nothing is shifted in" },
  },
  serial: { bus: "SPI", idleHigh: ["CS"], answersOn: "SO" },
  settings: { address: addressIn([0, 7]) },
  create({ address }, traffic) {
    const state = { ...SPI_AT_POWER_ON, ...MCP_AT_RESET };
    const registers = new McpRegisters(state, traffic);

    function phaseAfter(opcode: number): number {
      if (opcode >> 4 !== OPCODE_PREFIX) return ASIDE;
      const called = (opcode >> 1) & 7;
      const isOwn = called === (registers.HAEN ? address : 0);
      traffic.noteCall(called, isOwn);
      if (!isOwn) return ASIDE;
      registers.begin();
      return opcode & 1 ? POINTING : WRITING;
    }

    function clockRises(si: number): void {
      state.shift = ((state.shift << 1) | si) & 0xff;
      state.clocks = (state.clocks + 1) % 8;
      if (state.clocks > 0 || state.phase === READING) return;
      if (state.phase === OPCODE) state.phase = phaseAfter(state.shift);
      else {
        traffic.bytesTaken++;
        registers.write(state.shift);
        if (state.phase === POINTING) state.phase = READING;
      }
    }

    function clockFalls(): void {
      if (state.clocks === 0) state.shift = registers.read();
      state.answer = state.shift >> 7;
    }

    return {
      state,
      update(inputs, outputs) {
        // In a coarse capture, the first or last clock may share its sample with an edge of CS.
        if (inputs[CS] < state.lastCs) {
          state.phase = OPCODE;
          state.clocks = 0;
        }
        if (state.phase !== ASIDE && inputs[SCK] > state.lastSck) clockRises(inputs[SI]);
        if (state.phase === READING && inputs[SCK] < state.lastSck) clockFalls();
        if (inputs[CS] === HIGH) {
          state.phase = ASIDE;
          state.answer = UNDRIVEN;
        }
        state.lastCs = inputs[CS];
        state.lastSck = inputs[SCK];
        registers.drivePorts(outputs);
      },
    };
  },
};
