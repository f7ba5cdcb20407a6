export { Board, type BoardOptions } from "./board/board.js";
export { parseBoard } from "./board/board-file.js";
export type { BoardSpec, ChipSpec, Wire, Wires } from "./board/board-spec.js";
export type { ChipName } from "./board/chips/chips.js";
export type { ReplayOptions } from "./capture/replay.js";
export { replay } from "./capture/replay-content.js";
export type { CaptureBytes } from "./capture/source.js";
export { type Fault, HdlxError } from "./common/errors.js";
export type { Family } from "./common/family.js";
export {
  compareParts,
  type Difference,
  type PinStep,
} from "./diagnosis/comparison.js";
export { type Cause, type Diagnosis, diagnose, type Trial } from "./diagnosis/diagnose.js";
export type { DifferenceCause } from "./diagnosis/digit-differences.js";
export type { Expectation } from "./diagnosis/expectation.js";
export type { Hint } from "./diagnosis/hints/hint.js";
export type { Report, ReportOptions } from "./diagnosis/report-builder.js";
export {
  type Span,
  type Trace,
  type TraceChange,
  type Waveform,
  waveformOf,
} from "./diagnosis/waveforms/waveform.js";
export type { FaultKind } from "./diagnosis/wiring-faults.js";
export { Display, type DisplayOptions } from "./display/display.js";
export { type Frame, originOf } from "./display/frame.js";
export type { Panel } from "./display/panel.js";
export type { Level, PinChanges } from "./display/pin-levels.js";
export {
  type Attributes,
  controlWord,
  type DigitRegisters,
  type Registers,
} from "./display/registers.js";
export type { Rule, Violation } from "./display/rules/rules.js";
export type { SavedState } from "./display/saved-state.js";
export {
  decode,
  type EncodeOptions,
  encode,
  type PartAndFont,
  type TextOptions,
} from "./display/text.js";
export { Bus, type PanelOptions } from "./driver/bus.js";
export { type Alignment, Driver, type PrintOptions } from "./driver/driver.js";
export { type Mockup, type MockupOptions, mockup } from "./driver/mockup.js";
export { type ExportOptions, exportFont } from "./export/export-font.js";
export type { FormatName } from "./export/formats.js";
export type { Encoded, Replacement } from "./font/charset.js";
export type { SourceFile } from "./font/compile.js";
export type { Font, Glyph } from "./font/font.js";
export type { Packing } from "./font/packing.js";
export { parseFont } from "./font/parse-font.js";
export { CODES, type GlyphCode, type GlyphName, ROM } from "./font/rom.js";
export type { ImportFormatOptions, Sheet } from "./import/format.js";
export { type ImportedFont, type ImportOptions, importFont } from "./import/import-font.js";
export { FrameRecorder } from "./light/frame-recorder.js";
export { type Power, power } from "./light/power.js";
export { getPart, PARTS, type PartLike } from "./parts/catalogue.js";
export type {
  Bin,
  Current,
  Currents,
  FigureGroup,
  Geometry,
  Intensity,
  Part,
  Ratings,
  Ribs,
  Timing,
} from "./parts/part.js";
export { IDLE_PINS, PIN, type PinName } from "./parts/pins.js";
export { type Animation, type AnimationOptions, animate } from "./render/animation.js";
export type { Picture } from "./render/canvas.js";
export type { PictureOptions, Style } from "./render/look.js";
export { renderChartRgba, renderChartSvg, renderRgba, renderSvg } from "./render/render.js";
export {
  renderChartTerminal,
  renderTerminal,
  type TerminalOptions,
} from "./render/terminal.js";
export { waveformToSvg } from "./render/waveform-svg.js";
export { waveformToText } from "./render/waveform-text.js";
