// Boards with one chip, U1, and the masters that talk to it.
import { Board } from "hdlx";

export const I2C = { SCL: "SCL", SDA: "SDA" };
export const SPI = { CS: "CS", SCK: "SCK", SI: "SI" };
export const SHIFTER = { type: "74HC595", SER: "SER", SRCLK: "SRCLK", RCLK: "RCLK" };

export const bitsOf = (byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1);
export const bytesOf = (hex) => [...Buffer.from(hex.replaceAll(" ", ""), "hex")];
const byteOf = (levels) => Number.parseInt(levels.join(""), 2);

/** Steps a board. With `isResumed`, two boards take turns, each from the other's saved state. */
export function boardRig(spec, { stepNs = 5000, isResumed = false } = {}) {
  let board = new Board(spec);
  let other = isResumed && new Board(spec);
  let timeNs = 0;
  return {
    board: () => board,
    traffic: () => board.chips[0].traffic,
    set(...steps) {
      for (const changes of steps) {
        timeNs += stepNs;
        board.set(timeNs, changes);
        if (!isResumed) continue;
        other.restore(board.save());
        [board, other] = [other, board];
      }
    },
    wait(seconds) {
      timeNs += seconds * 1e9;
    },
    /** A chip's outputs as 0, 1 or z, from its last to its first. */
    outputs: (chip = 0) =>
      board.chips[chip].outputSignals
        .map((signal) => "01z"[board.levels[signal]])
        .reverse()
        .join(""),
    /** What the chip puts on SDA or SO. */
    answer: () => "01z"[board.chips[0].chip.state.answer],
  };
}

/** The samples of one I2C clock, by when SDA is seen to move. */
export const SAMPLINGS = {
  "with SCL's rise": (SDA) => [{ SCL: 0 }, { SCL: 1, SDA }],
  "with SCL's fall": (SDA) => [{ SCL: 0, SDA }, { SCL: 1 }],
  "between SCL's edges": (SDA) => [{ SCL: 0 }, {}, { SDA }, { SCL: 1 }, {}],
};

/** SDA has only the master's side, unless `isProbed` merges the chip's answers into it. */
export function i2cRig(type, settings = {}, options = {}) {
  const { wires = {}, sampling = SAMPLINGS["with SCL's rise"], isProbed = false } = options;
  const rig = boardRig({ wires, chips: { U1: { type, ...I2C, ...settings } } }, options);
  const clock = (bit) => {
    if (isProbed) rig.set({ SCL: 0 });
    rig.set(...sampling(isProbed && rig.answer() === "0" ? 0 : bit));
    return rig.answer();
  };
  const condition = (from) => {
    clock(from);
    rig.set({ SDA: 1 - from });
  };
  const start = () => condition(1);
  /** True if the chip acknowledges. */
  const send = (byte) => [...bitsOf(byte), 1].map(clock)[8] === "0";
  const receive = (isLast = false) => {
    const answers = [...bitsOf(0xff), Number(isLast)].map(clock).slice(0, 8);
    return byteOf(answers.map((answer) => (answer === "0" ? 0 : 1)));
  };
  const write = (address, ...bytes) => {
    start();
    return [address << 1, ...bytes].map(send).every(Boolean);
  };
  const read = (address, count, register) => {
    if (register !== undefined) write(address, register);
    start();
    send((address << 1) | 1);
    return Array.from({ length: count }, (_, at) => receive(at === count - 1));
  };
  return { ...rig, clock, start, stop: () => condition(0), send, receive, write, read };
}

/** An MCP23S17. SCK rests low in mode 0, and high in mode 3. */
export function spiRig(settings = {}, options = {}) {
  const rig = boardRig({ chips: { U1: { type: "MCP23S17", ...SPI, ...settings } } }, options);
  const SCK = options.mode === 3 ? 1 : 0;
  /** Gives SO in each clock, as 0, 1 or z. */
  const shift = (bits) =>
    bits
      .map((SI) => {
        rig.set({ SCK: 0 }, { SI }, { SCK: 1 }, {});
        return rig.answer();
      })
      .join("");
  const select = () => rig.set({ CS: 1, SCK }, { CS: 0 });
  const transfer = (...bytes) => {
    select();
    const answers = bytes.map((byte) => shift(bitsOf(byte)));
    rig.set({ SCK }, { CS: 1 });
    return answers;
  };
  return { ...rig, shift, select, transfer };
}
