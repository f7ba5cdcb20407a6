// The datasheet's tables of waveform generation modes, by the value of the WGM bits.

export interface TimerMode {
  /** `plain` is normal and CTC mode, whose compare registers have no buffer. */
  readonly waveform: "plain" | "fast" | "phase-correct" | "phase-and-frequency-correct";
  readonly TOP: number | "OCRA" | "ICR";
  /** Whether COMnA = 1 toggles OCnA in this PWM mode. Otherwise that leaves the pin to the port. */
  readonly togglesA?: boolean;
}

/** Undefined where reserved. */
export type TimerModes = readonly (TimerMode | undefined)[];

export const MODES_8_BIT: TimerModes = [
  { waveform: "plain", TOP: 0xff },
  { waveform: "phase-correct", TOP: 0xff },
  { waveform: "plain", TOP: "OCRA" },
  { waveform: "fast", TOP: 0xff },
  undefined,
  { waveform: "phase-correct", TOP: "OCRA", togglesA: true },
  undefined,
  { waveform: "fast", TOP: "OCRA", togglesA: true },
];

export const MODES_16_BIT: TimerModes = [
  { waveform: "plain", TOP: 0xffff },
  { waveform: "phase-correct", TOP: 0xff },
  { waveform: "phase-correct", TOP: 0x1ff },
  { waveform: "phase-correct", TOP: 0x3ff },
  { waveform: "plain", TOP: "OCRA" },
  { waveform: "fast", TOP: 0xff },
  { waveform: "fast", TOP: 0x1ff },
  { waveform: "fast", TOP: 0x3ff },
  { waveform: "phase-and-frequency-correct", TOP: "ICR" },
  { waveform: "phase-and-frequency-correct", TOP: "OCRA", togglesA: true },
  { waveform: "phase-correct", TOP: "ICR" },
  { waveform: "phase-correct", TOP: "OCRA", togglesA: true },
  { waveform: "plain", TOP: "ICR" },
  undefined,
  { waveform: "fast", TOP: "ICR", togglesA: true },
  { waveform: "fast", TOP: "OCRA", togglesA: true },
];
