// Runs every benchmark, or those named: npm run bench -- replay step
import os from "node:os";
import { benchCommands } from "./commands.js";
import { benchFirmware } from "./firmware.js";
import { benchGif } from "./gif.js";
import { benchMockup } from "./mockup.js";
import { benchReplay } from "./replay.js";
import { benchSketch } from "./sketch.js";
import { benchStep } from "./step.js";

const BENCHMARKS = {
  commands: benchCommands,
  step: benchStep,
  mockup: benchMockup,
  gif: benchGif,
  replay: benchReplay,
  firmware: benchFirmware,
  sketch: benchSketch,
};

const chosen = process.argv.slice(2);
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const [name, bench] of Object.entries(BENCHMARKS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  console.log(`\n${name}`);
  await bench();
}
