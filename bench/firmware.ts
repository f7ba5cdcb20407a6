import fs from "node:fs";
import * as avr from "avr8js";
import { loadBoard, runFirmware } from "hdlx/node";
import { figure, has, race, report, reportGrowth, run, scratchFile } from "./measure.js";

const CLOCK_HZ = 16e6;
const SECONDS = 2;

function build(name: string, source: string): { hex: string; binary: Buffer } {
  const [c, elf, hex, binary] = ["c", "elf", "hex", "bin"].map((ending) =>
    scratchFile(`${name}.${ending}`),
  );
  fs.writeFileSync(c, source);
  run("avr-gcc", "-mmcu=atmega328p", "-Os", "-std=gnu99", "-Iout", c, "-o", elf);
  run("avr-objcopy", "-O", "ihex", elf, hex);
  run("avr-objcopy", "-O", "binary", elf, binary);
  return { hex, binary: fs.readFileSync(binary) };
}

/** avr8js with its ports and timers, and nothing listening. */
function runBare(binary: Buffer): void {
  const flash = new Uint16Array(16 * 1024);
  new Uint8Array(flash.buffer).set(binary);
  const cpu = new avr.CPU(flash, 2048);
  for (const port of [avr.portBConfig, avr.portCConfig, avr.portDConfig])
    new avr.AVRIOPort(cpu, port);
  for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config])
    new avr.AVRTimer(cpu, timer);
  while (cpu.cycles < SECONDS * CLOCK_HZ) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
}

export async function benchFirmware(): Promise<void> {
  if (!has("avr-gcc", "gcc-avr")) return;
  const board = await loadBoard("examples/avr/board.json");
  const source = fs.readFileSync("examples/avr/thermometer.c", "utf8");
  const forever = 'for (;;) hdlx_print(&display, "12:45:00");';
  const busy = source.replace(/hdlx_print[\s\S]*for \(;;\) \{\}/, forever);
  const runFor = (hex: string, seconds: number): Promise<unknown> =>
    runFirmware(hex, { board, durationNs: seconds * 1e9 });

  const { hex, binary } = build("busy", busy);
  const [ours, bare] = await race(
    7,
    () => runFor(hex, SECONDS),
    () => runBare(binary),
  );
  const rate = (ms: number): string => figure((SECONDS * CLOCK_HZ) / ms / 1000, "MHz");
  report("nonstop writes against avr8js", `${rate(ours)} against ${rate(bare)}`, bare / ours, {
    least: 0.9,
  });
  await reportGrowth("run time", 3, (size) => runFor(hex, size / 2));
}
