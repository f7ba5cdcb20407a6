// Each property is a sentence of the datasheet. `hdlx export tests` joins whole files of
// properties/ into one, so they have no import statements: a `Suite` hands them all they use.

import type fc from "fast-check";
import type { Part } from "../parts/part.js";
import { commonProperties } from "./properties/common.js";
import { hdlxProperties } from "./properties/hdlx.js";
import { hpdlProperties } from "./properties/hpdl.js";
import { latchProperties } from "./properties/latch.js";
import { siemensProperties } from "./properties/siemens.js";
import type { ForAll } from "./rig.js";
import type { KIT } from "./suite-kit.js";

/** What properties are written with. */
export interface Suite {
  readonly test: (name: string, body: () => void) => void;
  readonly forAll: ForAll;
  readonly part: Part;
  readonly fc: typeof fc;
  readonly kit: typeof KIT;
}

type Properties = (suite: Suite) => void;

const OWN_PROPERTIES: Record<Part["logic"], Properties> = {
  hdlx: hdlxProperties,
  hpdl: hpdlProperties,
  siemens: siemensProperties,
  latch: latchProperties,
};

/** By name: `hdlx` is the function `hdlxProperties` in properties/hdlx.ts. */
export function propertiesOf({ logic }: Part): Record<string, Properties> {
  return { common: commonProperties, [logic]: OWN_PROPERTIES[logic] };
}
