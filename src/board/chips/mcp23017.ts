// The MCP23017, a 16-bit port expander on I2C. Its registers are in mcp23x17.ts.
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
//      NC |11      18| RESET
//     SCL |12      17| A2
//     SDA |13      16| A1
//      NC |14      15| A0
//         +----------+
//
// Its address is 0100 A2 A1 A0, whatever HAEN is. A write is a register's address and then data,
// and each byte reaches its port as its last bit ends. A read goes on from the pointer.

import type { ChipType } from "./chip.js";
import { I2C_AT_POWER_ON, I2C_PINS, I2cSlave } from "./i2c-slave.js";
import { MCP_AT_RESET, MCP_OUTPUTS, McpRegisters } from "./mcp23x17.js";
import { addressIn } from "./settings.js";

export const MCP23017: ChipType = {
  ...I2C_PINS,
  outputs: MCP_OUTPUTS,
  settings: { address: addressIn([0x20, 0x27]) },
  create({ address }, traffic) {
    const state = { ...I2C_AT_POWER_ON, ...MCP_AT_RESET };
    const registers = new McpRegisters(state, traffic);
    const slave = new I2cSlave(state, traffic, {
      address,
      writesAt: "last bit",
      begin: () => registers.begin(),
      write: (byte) => registers.write(byte),
      read: () => registers.read(),
    });
    return {
      state,
      update(inputs, outputs, timeNs) {
        slave.update(inputs, timeNs);
        registers.drivePorts(outputs);
      },
    };
  },
};
