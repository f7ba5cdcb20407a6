// The thread in which a script runs. It never ends by itself: its parent stops it.

import fs from "node:fs";
import path from "node:path";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { formatAddress } from "../../board/chips/settings.js";
import { type Fault, fileError, type HdlxError } from "../../common/errors.js";
import { MEGABYTE } from "../../common/limits.js";
import { splitRows } from "../../common/text.js";
import { adaptSource } from "../../firmware/micropython/adapt-source.js";
import { Hardware } from "../../firmware/micropython/hardware.js";
import { Link, type Reply } from "../../firmware/micropython/link.js";
import { parseTraceback } from "../../firmware/micropython/traceback.js";
import { type MemoryFileSystem, readSource, ScriptFiles } from "./micropython-files.js";
import { Journal } from "./micropython-journal.js";
import type { Job, WorkerMessage } from "./micropython-run.js";

interface Interpreter {
  readonly FS: MemoryFileSystem;
  registerJsModule(name: string, module: object): void;
  runPython(code: string): void;
}

/** It has no types. */
const INTERPRETER_PACKAGE: string = "@micropython/micropython-webassembly-pyscript/micropython.mjs";
const OUR_MODULES = path.join(import.meta.dirname, "../../firmware/micropython/python");
const OUR_MOUNT = ".hdlx";
const MOST_MEMORY_MB = 1024;
/** Taken at once, as a heap that grows in pieces gets slow. Pages cost nothing until they are used. */
const HEAP_MB = 1000;
const WASM_PAGE_BYTES = 65_536;
const PYTHON_STACK_WORDS = 16_384;

const { script, source, libraries, setup, replies, replied, journalMemory }: Job = workerData;
const scriptName = path.basename(script);

function exchange(message: WorkerMessage): Reply {
  parentPort?.postMessage(message);
  while (Atomics.exchange(replied, 0, 0) === 0) Atomics.wait(replied, 0, 0);
  return receiveMessageOnPort(replies)?.message;
}

const journal = new Journal(journalMemory);

class JournalledLink extends Link {
  override drive(timeNs: number, input: number, level: number): void {
    super.drive(timeNs, input, level);
    journal.add(timeNs, input, level);
  }

  override print(byte: number): void {
    super.print(byte);
    journal.addPrinted(byte);
  }
}

const link = new JournalledLink(exchange);
const hardware = new Hardware(setup, link);

function fail({ faults }: Pick<HdlxError, "faults">): never {
  hardware.flush();
  for (;;) exchange({ faults });
}

/** The interpreter has no limit of its own. The change is to this thread alone. */
function limitMemory(): void {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  prototype.grow = function (this: WebAssembly.Memory, pages: number): number {
    if (this.buffer.byteLength + pages * WASM_PAGE_BYTES > MOST_MEMORY_MB * MEGABYTE) {
      const cause = `the script needs over ${MOST_MEMORY_MB} MB. This interpreter frees no memory while it runs. Run it for less time, or sleep in its busy loops`;
      fail(fileError(script, undefined, cause));
    }
    return grow.call(this, pages);
  };
}

/** The last I2C call that nothing answered, since the OSError for it says so little. */
let refusal = "";

function noteRefusal(address: number, scl: number, sda: number): void {
  const call = `Nothing answers at I2C address ${formatAddress(address)}, with SCL on GP${scl} and SDA on GP${sda}`;
  refusal = `. ${call}. Give --board a file that has the chip in "chips", with that address and those pins`;
}

/** At the innermost line that is the user's own. */
function faultOf(traceback: string, files: ScriptFiles): Fault {
  const { calls, cause: raised } = parseTraceback(traceback);
  const cause = /^OSError.*(?:EIO|ENODEV)/.test(raised) ? raised + refusal : raised;
  for (const { file: seenAs, line } of calls) {
    if (seenAs === scriptName)
      return { file: script, line, cause, source: splitRows(source)[line - 1] };
    const file = files.onDisk(seenAs);
    if (seenAs.startsWith(`/${OUR_MOUNT}/`) || !fs.existsSync(file)) continue;
    return { file, line, cause, source: splitRows(readSource(file))[line - 1] };
  }
  return { file: script, cause };
}

limitMemory();
const { loadMicroPython } = await import(INTERPRETER_PACKAGE);
const print = ([byte]: Uint8Array): void => hardware.print(byte);
const python: Interpreter = await loadMicroPython({
  heapsize: HEAP_MB * MEGABYTE,
  pystack: PYTHON_STACK_WORDS,
  stdin: () => null,
  stdout: print,
  stderr: print,
  linebuffer: false,
});
const files = new ScriptFiles(python.FS, path.dirname(script), fail);
const ourModules = files.mount(OUR_MOUNT, OUR_MODULES, (file) => fs.readFileSync(file));
python.registerJsModule("_hardware", hardware.calls());
python.registerJsModule("_script", {
  name: scriptName,
  note_refusal: noteRefusal,
  source: adaptSource(source),
  libraries: libraries.map((folder, index) => files.mount(`.library${index}`, folder)).join(" "),
  fail: (traceback: string) => fail({ faults: [faultOf(traceback, files)] }),
  warn(traceback: string) {
    const { file, line, cause } = faultOf(traceback, files);
    link.notice(fileError(file, line, `a task ended with ${cause}`).message);
  },
});
python.runPython(`__import__("sys").path.insert(0, "${ourModules}"); __import__("_start").run()`);
