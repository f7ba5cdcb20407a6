// Apart from suite.ts, because the command reads that, and must work without fast-check.

import * as arbitraries from "./arbitraries.js";
import { drills } from "./drills.js";
import { chipEnables } from "./own-pins.js";
import { ReferenceModel } from "./reference-model.js";
import { shortClears } from "./waveforms.js";

export const KIT = { ...arbitraries, chipEnables, drills, ReferenceModel, shortClears };
