import type { PinSink } from "../board/signals.js";
import { HdlxError } from "../common/errors.js";
import { SECOND } from "../common/time.js";
import type { ReportBuilder } from "../diagnosis/report-builder.js";
import { Atmega328p } from "./atmega328p.js";
import type { Firmware } from "./hex-file.js";
import { PinBridge } from "./pin-bridge.js";
import { portPinOf } from "./pin-names.js";

export interface RunSettings {
  readonly durationNs: number;
  readonly clockHz?: number;
  readonly onSerial?: (byte: number) => void;
}

const SLICE_CYCLES = 500_000;

/** Runs a slice at a time, and yields the share that is done. `sink` feeds the report's board. */
export function* runSlices(
  firmware: Firmware,
  builder: ReportBuilder,
  sink: PinSink,
  { durationNs, clockHz = 16e6, onSerial }: RunSettings,
): Generator<number> {
  if (!(durationNs > 0 && durationNs <= Number.MAX_SAFE_INTEGER)) {
    throw new HdlxError(`cannot run for ${durationNs} ns`);
  }
  const { board } = builder;
  const chip = new Atmega328p(firmware, clockHz);
  const { cpu, clock } = chip;
  const wired = board.inputs.flatMap((signal) => {
    const pin = portPinOf(signal);
    return pin ? { ...pin, input: board.inputIndex(signal) } : [];
  });
  const bridge = new PinBridge(chip, wired, sink, durationNs);
  chip.usart.onByteTransmit = onSerial ?? null;
  while (clock.timeNanos < durationNs) {
    const cyclesLeft = Math.ceil(((durationNs - clock.timeNanos) * clock.frequency) / SECOND);
    chip.runUntil(cpu.cycles + Math.min(cyclesLeft, SLICE_CYCLES));
    builder.collectFrames();
    yield Math.min(1, clock.timeNanos / durationNs);
  }
  bridge.finish();
}
