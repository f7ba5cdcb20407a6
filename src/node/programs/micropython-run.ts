// Runs a script in a worker, and serves it as its host.

import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { type Fault, fileError, HdlxError } from "../../common/errors.js";
import { formatNs } from "../../common/time.js";
import { VISIBLE_NS } from "../../display/frame.js";
import { CALL_NS } from "../../firmware/micropython/hardware.js";
import { answer, type Setup, type Update } from "../../firmware/micropython/link.js";
import type { Host, Program } from "../../firmware/processor.js";
import { onFile } from "../files.js";
import { readSource } from "./micropython-files.js";
import { Journal } from "./micropython-journal.js";

export interface Job {
  readonly script: string;
  readonly source: string;
  readonly libraries: readonly string[];
  readonly setup: Setup;
  readonly replies: MessagePort;
  /** Set to 1 once a reply has been posted. */
  readonly replied: Int32Array;
  readonly journalMemory: SharedArrayBuffer;
}

export type WorkerMessage = Update | { readonly faults: readonly Fault[] };

const MOST_SILENCE_S = 10;
const TICK_MS = 100;
const TIMING_NOTICE = `MicroPython's pin timing is an estimate: each call to a pin takes ${CALL_NS / 1000} µs here, and your board's will differ`;

/** Found from the package's root, since this module is also bundled into the command. */
function workerFile(): string {
  const { resolve } = createRequire(path.join(import.meta.dirname, "index.js"));
  const root = path.dirname(resolve("hdlx/package.json"));
  return path.join(root, "dist/node/programs/micropython-worker.js");
}

/** `whileSilent` ends the wait by rejecting. */
async function nextMessage(
  worker: Worker,
  script: string,
  timeNs: number,
  whileSilent: () => Promise<void>,
): Promise<WorkerMessage> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const stop = (cause: string): void => reject(fileError(script, undefined, cause));
      let silentMs = 0;
      // Counted in ticks, so that the time for which the process was suspended does not count.
      timer = setInterval(() => {
        whileSilent().catch(reject);
        silentMs += TICK_MS;
        if (silentMs < 1000 * MOST_SILENCE_S) return;
        stop(
          `stopped after computing for ${MOST_SILENCE_S} s with its clock near ${formatNs(timeNs)}. Look for a long loop that neither sleeps nor uses a pin`,
        );
      }, TICK_MS);
      worker.removeAllListeners("error");
      worker.on("error", ({ message }) => stop(`the interpreter stopped: ${message}`));
      worker.once("message", resolve);
    });
  } finally {
    clearInterval(timer);
  }
}

async function run(files: Pick<Job, "script" | "source" | "libraries">, host: Host): Promise<void> {
  const { durationNs, inputs, sensedInputs, presses } = host;
  const { port1: toWorker, port2: replies } = new MessageChannel();
  const replied = new Int32Array(new SharedArrayBuffer(4));
  const setup = { durationNs, inputs, sensedInputs, presses };
  const journal = new Journal();
  const workerData: Job = { ...files, setup, replies, replied, journalMemory: journal.memory };
  // Node's flags for the caller, such as --input-type, may not suit a worker.
  const worker = new Worker(workerFile(), { workerData, transferList: [replies], execArgv: [] });
  host.notice(TIMING_NOTICE);
  try {
    for (let timeNs = 0; ; ) {
      // The host throws from `reached` if the run has been stopped.
      const waiting = nextMessage(worker, files.script, timeNs, () => host.reached(timeNs));
      const message = await waiting.catch((error: unknown) => {
        // It has computed for far longer than an eye needs to see its last write.
        host.steps.begin((journal.playInto(host) ?? timeNs) + VISIBLE_NS);
        throw error;
      });
      if ("faults" in message) throw new HdlxError(message.faults);
      const reply = await answer(host, message);
      timeNs = message.timeNs;
      if (timeNs >= durationNs) break;
      journal.clear();
      toWorker.postMessage(reply);
      Atomics.store(replied, 0, 1);
      Atomics.notify(replied, 0);
    }
  } finally {
    toWorker.close();
    await worker.terminate();
  }
}

export function openScript(script: string, libraries: readonly string[]): Program {
  const source = readSource(script);
  for (const folder of libraries) {
    if (!onFile(folder, () => fs.statSync(folder)).isDirectory()) {
      throw fileError(folder, undefined, "this is a file. Name the folder that holds the modules");
    }
  }
  return { run: (host) => run({ script, source, libraries }, host) };
}
