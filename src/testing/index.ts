export {
  type AllPins,
  type BusPins,
  type ChipEnable,
  type DisplayAdapter,
  emulatorAdapter,
  type Pins,
  type Shown,
} from "./adapter.js";
export {
  addresses,
  attributes,
  codes,
  controlWords,
  type FaultyTiming,
  faultyTimings,
  legalTimings,
  operations,
  type TextsOptions,
  texts,
  writes,
} from "./arbitraries.js";
export { checkDisplay } from "./check-display.js";
export { checkDriver, type DriverAdapter, type DriverCheckOptions } from "./check-driver.js";
export { type Drill, drills } from "./drills.js";
export type { DriverPins } from "./driver-pins.js";
export type { Cases, CheckOptions } from "./failure.js";
export {
  type Move,
  type Operation,
  stepsOf,
  type TimedPins,
  type Waveform,
  type Write,
  type WriteTiming,
} from "./operations.js";
export { chipEnables } from "./own-pins.js";
export { ReferenceModel } from "./reference-model.js";
export { type ForAll, propertyChecker, type Rig } from "./rig.js";
export type { Suite } from "./suite.js";
export { shortClears } from "./waveforms.js";
