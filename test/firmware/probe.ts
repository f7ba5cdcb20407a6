// An AVR with no board, and a logic analyser on every pin.
import { UNDRIVEN } from "../../src/board/signals.js";
import { ATMEGA328P } from "../../src/firmware/avr/atmega328p.js";
import { avrProcessor } from "../../src/firmware/avr/avr-processor.js";
import { portPins } from "../../src/firmware/avr/pin-names.js";
import { PinSteps } from "../../src/firmware/pin-steps.js";
import { programOf } from "../support/avr.js";

const NS_PER_CYCLE = 62.5;
export const MS = 16_000;

/** `say` puts a byte on port D, and `mark` toggles PC0; both after `probes()`. */
const PROBES = `
#define probes() (DDRC |= 3)
#define mark() (PINC = 1)
#define say(byte) do { PORTD = (byte); DDRD = 0xff; PINC = 2; } while (0)
`;

/**
 * Times are in cycles of 16 MHz, and a level is 0, 1 or "z". `chips` gives for a pin the function
 * from the edges so far to the level that a chip puts on it. A press is [pin, time, length].
 */
export async function probeHex(hex, cycles, world = {}) {
  const { config = ATMEGA328P, chips = {}, presses = [], typed = "", typedLater = "" } = world;
  const PINS = config.ports.flatMap(({ letter, width }) => portPins(letter, width));
  const [serialInput, later] = [[...Buffer.from(typed)], [...Buffer.from(typedLater)]];
  const edges = Object.fromEntries(PINS.map((pin) => [pin, []]));
  const pending = new Map();
  const sink = {
    drive: (input, level) => pending.set(PINS[input], level === UNDRIVEN ? "z" : level),
    settle(timeNs) {
      for (const [pin, level] of pending) {
        if (level !== (edges[pin].at(-1)?.level ?? "z")) {
          edges[pin].push({ at: timeNs / NS_PER_CYCLE, level });
        }
      }
      pending.clear();
    },
  };
  const durationNs = cycles * NS_PER_CYCLE;
  const steps = new PinSteps(sink, durationNs);
  const [notices, serial] = [new Set(), []];
  const program = await avrProcessor(config).load("firmware.hex", hex);
  await program.run({
    durationNs,
    steps,
    inputs: new Map(PINS.map((pin, input) => [pin, input])),
    onSerial: (byte) => serial.push(byte),
    notice: (text) => notices.add(text),
    serialInput,
    presses: presses.map(([signal, at, length]) => ({
      signal,
      timeNs: at * NS_PER_CYCLE,
      lengthNs: length * NS_PER_CYCLE,
    })),
    sensedInputs: new Set(Object.keys(chips).map((pin) => PINS.indexOf(pin))),
    levelAt(input, timeNs) {
      steps.begin(timeNs);
      const level = chips[PINS[input]](edges);
      return level === "z" ? UNDRIVEN : level;
    },
    report() {},
    usesOf: () => [],
    writesBefore: () => 0,
    async reached() {
      serialInput.push(...later.splice(0));
    },
  });
  steps.finish();

  const levelAt = (pin, time) => edges[pin].findLast(({ at }) => at <= time)?.level ?? "z";
  const toggles = (pin) =>
    edges[pin]
      .filter(({ level }, index) => level !== "z" && (edges[pin][index - 1]?.level ?? "z") !== "z")
      .map(({ at }) => at);
  const byteAt = (time) =>
    portPins("D", 8).reduce((byte, pin, bit) => byte | ((levelAt(pin, time) === 1) << bit), 0);
  return {
    edges,
    levelAt,
    toggles,
    marks: toggles("PC0"),
    said: toggles("PC1").map(byteAt),
    notices: [...notices],
    serial,
  };
}

export const probe = (cycles, main, before = "", world = {}) =>
  probeHex(
    programOf(`probes(); ${main}`, PROBES + before, world.config?.name.toLowerCase()),
    cycles,
    world,
  );

export const gaps = (times) => times.slice(1).map((time, index) => time - times[index]);
