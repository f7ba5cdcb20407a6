import fs from "node:fs";
import { runFirmware } from "hdlx/node";
import { processorFor } from "../src/node/programs/program-kinds.js";
import { buildSketch } from "../src/node/programs/sketch/build.js";
import { figure, has, race, report, run, scratchFile, skip } from "./measure.js";

const BOARD = { wires: { D: "D2..D8", A: "D9,D10", WR: "D11" } };
const [IDLE_SECONDS, BUSY_SECONDS] = [60, 4];

/** The core's timer interrupts a thousand times a second, whatever `loop` does. */
const sketchWith = (loop: string): string => `#include <avr/sleep.h>
void show(const char *text) {
  for (int column = 0; column < 4; column++) {
    const int lines = text[column] | (3 - column) << 7;
    for (int bit = 0; bit < 9; bit++) digitalWrite(2 + bit, bitRead(lines, bit));
    digitalWrite(11, LOW);
    digitalWrite(11, HIGH);
  }
}
void setup() {
  digitalWrite(11, HIGH);
  for (int pin = 2; pin <= 11; pin++) pinMode(pin, OUTPUT);
  show("Idle");
}
void loop() { ${loop} }
`;

const IDLE_LOOPS = { asleep: "sleep_mode();", "for (;;);": "for (;;);", "an empty loop()": "" };
const BUSY_LOOP = 'char text[8]; snprintf(text, 8, "%4lu", millis() / 100); show(text);';

async function build(loop: string): Promise<Uint8Array> {
  const file = scratchFile("bench/bench.ino");
  fs.mkdirSync(scratchFile("bench"), { recursive: true });
  fs.writeFileSync(file, sketchWith(loop));
  return buildSketch(file, { processor: await processorFor(file, undefined), libraries: [] });
}

const runFor = (elf: Uint8Array, seconds: number): Promise<unknown> =>
  runFirmware(elf, { board: BOARD, durationNs: seconds * 1e9 });

async function benchBusy(): Promise<void> {
  if (!fs.existsSync("/usr/include/simavr")) return skip("simavr", "Debian package libsimavr-dev");
  const [simavr, elfFile, binary] = ["simavr", "busy.elf", "busy.bin"].map(scratchFile);
  run("gcc", "-O2", "bench/simavr.c", "-lsimavr", "-o", simavr);
  const elf = await build(BUSY_LOOP);
  fs.writeFileSync(elfFile, elf);
  run("avr-objcopy", "-O", "binary", elfFile, binary);
  const [ours, theirs] = await race(
    7,
    () => runFor(elf, BUSY_SECONDS),
    () => run(simavr, binary, `${BUSY_SECONDS}`),
  );
  const rate = (ms: number): string => figure((BUSY_SECONDS * 16_000) / ms, "MHz");
  report("busy against simavr", `${rate(ours)} against ${rate(theirs)}`, theirs / ours, {
    least: 1,
  });
}

export async function benchSketch(): Promise<void> {
  if (!has("arduino-builder")) return;
  for (const [what, loop] of Object.entries(IDLE_LOOPS)) {
    const elf = await build(loop);
    const [ms] = await race(5, () => runFor(elf, IDLE_SECONDS));
    const figures = `${figure(ms, "ms")} for ${IDLE_SECONDS} s`;
    report(`${what} against real time`, figures, (1000 * IDLE_SECONDS) / ms, { least: 100 });
  }
  await benchBusy();
}
