import type { Family } from "../common/family.js";
import type { PinName } from "./pins.js";

/** Minimum times in nanoseconds, under the datasheets' symbols; 0 for a pin that a part lacks. */
export interface Timing {
  /** The edge of WR that tAS and tCES lead up to. */
  readonly setupEdge: "falling" | "rising";
  readonly tAS: number;
  readonly tAH: number;
  readonly tDS: number;
  readonly tDH: number;
  readonly tCES: number;
  readonly tCEH: number;
  readonly tW: number;
  /** Address stable before WR falls, where tAS leads up to the rising edge. */
  readonly tWD?: number;
  readonly tCLR: number;
  readonly tCLRD?: number;
}

/** Supply current of one module. */
export interface Current {
  readonly typicalMa: number;
  /** The maximum at 25 °C. */
  readonly max25Ma: number;
  /** The maximum over the whole temperature range. */
  readonly maxMa: number;
}

export interface Currents {
  readonly blank: Current;
  /** Four of `testCharacter`, at brightness code 000. */
  readonly characters: Current;
  readonly testCharacter: string;
  /** How many dots or segments the test character lights. */
  readonly testEmitters: number;
  /** Four cursors, at brightness code 000; all 0 for a part with no cursor. */
  readonly cursors: Current;
  /** The datasheet's table of four test characters by level, brightest first. */
  readonly byLevel: readonly (Current & { readonly level: number })[];
  /** The peak over the average at full brightness. */
  readonly peakFactor: number;
}

/** Luminous intensity of one digit showing `*`, at brightness code 000. */
export interface Intensity {
  /** 0 if the datasheet gives none. */
  readonly minMcd: number;
  readonly typicalMcd: number;
  readonly testEmitters: number;
}

/** The two ribs that guard a row of lenses, in millimetres, scaled off the package drawing. */
export interface Ribs {
  /** How far a rib's two sides are from the body's top or bottom edge. */
  readonly from: number;
  readonly to: number;
  /** The length of the bevel that marks pin 1 on the lower rib, or 0. */
  readonly bevel: number;
}

/** In millimetres. The digits are centred in the body. */
export interface Geometry {
  readonly bodyWidth: number;
  readonly bodyHeight: number;
  readonly digitPitch: number;
  readonly characterWidth: number;
  readonly characterHeight: number;
  readonly slantDegrees: number;
  /** The side of a dot's die, or the width of a segment. */
  readonly emitterSize: number;
  /** The height of the window band, or the diameter of a lens. */
  readonly windowHeight: number;
  /** The side of the corner cut off at pin 1, or 0. */
  readonly cornerCut: number;
  readonly ribs?: Ribs;
}

export interface Bin {
  readonly bin: string;
  readonly min: number;
  readonly max: number;
}

export interface Ratings {
  readonly supplyVolts: readonly [number, number];
  readonly absoluteSupplyVolts: readonly [number, number];
  readonly inputHighVolts: number;
  readonly inputLowVolts: number;
  readonly operatingCelsius: readonly [number, number];
  readonly storageCelsius: readonly [number, number];
  readonly humidityPercent: number;
  /** 0 if the datasheet gives none. */
  readonly esdKilovolts: number;
}

export type FigureGroup = "pins" | "timing" | "currents" | "light" | "ratings" | "size";

/** Everything that sets one part apart. Code reads these fields and never the name. */
export interface Part {
  readonly name: string;
  readonly family: Family;
  /** Empty if none is in hand. */
  readonly datasheet: string;
  readonly logic: "hdlx" | "hpdl" | "siemens" | "latch";
  readonly emitters: "dots" | "segments";
  readonly colour: string;
  readonly peakNm: number;
  readonly dominantNm: number;
  /** The share of full brightness for each brightness code. */
  readonly levels: readonly number[];
  /** From pin 1 on. */
  readonly pins: readonly (PinName | "VDD" | "GND" | "NC")[];
  /** The chip enables that select when high. The rest select when low. */
  readonly activeHighEnables?: readonly PinName[];
  readonly timing: Timing;
  readonly currents: Currents;
  readonly intensity: Intensity;
  readonly geometry: Geometry;
  readonly ratings: Ratings;
  /** In millicandela. */
  readonly intensityBins: readonly Bin[];
  /** In nanometres. */
  readonly colourBins: readonly Bin[];
  /** A sentence for each group of figures that is borrowed from a sibling, or estimated. */
  readonly caveats?: Readonly<Partial<Record<FigureGroup, string>>>;
}
