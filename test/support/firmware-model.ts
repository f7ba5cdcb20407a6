// Firmware as pin changes in a VCD, so that a property can try hundreds of programs in a second.
import { vcdOf } from "./captures.js";

const DIGITAL_WRITE_NS = 4000;
const DATA_PINS = [0, 1, 2, 3, 4, 5, 6].map((bit) => `D${bit}`);
export const LINE_PINS = [...DATA_PINS, "A0", "A1"];

/** Each pin is on a signal `P_<pin>`. `select` is "WR" or "CE1": the pin that each module has its own of. */
export function boardOf({ part, modules, select, isShifted, controls }) {
  const pins = [...LINE_PINS, "WR", ...controls];
  const wires = Object.fromEntries(
    pins.filter((pin) => pin !== select).map((pin) => [pin, `P_${pin}`]),
  );
  const board = {
    part,
    wires,
    modules: Array.from({ length: modules }, (_, module) => ({
      [select]: `P_${select}_${module}`,
    })),
  };
  if (!isShifted) return board;
  for (const [bit, pin] of DATA_PINS.entries()) wires[pin] = `U1.Q${"ABCDEFG"[bit]}`;
  return {
    ...board,
    chips: { U1: { type: "74HC595", SER: "P_SER", SRCLK: "P_SRCLK", RCLK: "P_RCLK" } },
  };
}

export function signalsOf({ wires, modules, chips = {} }) {
  const all = [wires, ...modules, ...Object.values(chips)].flatMap(Object.values);
  return [...new Set(all.filter((wire) => /^P_/.test(wire)))];
}

export class FirmwareModel {
  timeNs = 0;

  constructor(design) {
    this.design = design;
    this.signals = signalsOf(boardOf(design));
    this.events = [[0, Object.fromEntries(this.signals.map((signal) => [signal, "z"]))]];
  }

  set(signal, level) {
    this.wait(DIGITAL_WRITE_NS);
    this.events.push([this.timeNs, { [signal]: level }]);
  }

  wait(ns) {
    this.timeNs += ns;
  }

  /** A careless set-up makes every pin an output, and so low, before it raises any. */
  setUp(order, isCareless) {
    const idleLevel = (signal) => Number(/^P_(?:WR|CE1|CU$|CLR|BL)/.test(signal));
    if (isCareless) for (const signal of order) this.set(signal, 0);
    for (const signal of order) this.set(signal, idleLevel(signal));
  }

  put(digit, code) {
    const { select, isShifted } = this.design;
    const own = `P_${select}_${digit >> 2}`;
    if (isShifted) this.shiftOut(code);
    else for (const [bit, pin] of DATA_PINS.entries()) this.set(`P_${pin}`, (code >> bit) & 1);
    this.set("P_A0", ~digit & 1);
    this.set("P_A1", (~digit >> 1) & 1);
    const strobes = select === "WR" ? [own] : [own, "P_WR"];
    for (const signal of strobes) this.set(signal, 0);
    for (const signal of strobes.toReversed()) this.set(signal, 1);
  }

  print(text, first = 0) {
    for (const [at, letter] of [...text].entries()) this.put(first + at, letter.charCodeAt(0));
  }

  shiftOut(byte) {
    for (let bit = 7; bit >= 0; bit--) {
      this.set("P_SER", (byte >> bit) & 1);
      for (const level of [1, 0]) this.set("P_SRCLK", level);
    }
    for (const level of [1, 0]) this.set("P_RCLK", level);
  }

  vcd(endNs = this.timeNs) {
    return vcdOf([...this.events.filter(([timeNs]) => timeNs < endNs), [endNs, {}]]);
  }
}
