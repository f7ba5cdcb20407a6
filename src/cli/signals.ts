// The one owner of signals. A handler cannot run during synchronous work, and keeps the system from
// ending the process. So there is one only while something must be cleaned up, or can be stopped.

import { guardCleanups, hasCleanups, runCleanups } from "../node/cleanups.js";

/** What a shell reports for a program that Ctrl-C ended. */
export const INTERRUPTED = 130;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const LINGER_MS = 100;

let isListening = false;
let stopper: AbortController | undefined;

function listen(isWanted: boolean): void {
  if (isWanted === isListening) return;
  isListening = isWanted;
  for (const signal of SIGNALS) process[isWanted ? "on" : "off"](signal, onSignal);
}

function update(): void {
  const isNeeded = (): boolean => hasCleanups() || stopper !== undefined;
  if (isNeeded()) listen(true);
  // A signal that has come, but has yet to be handled, would be lost with its handler.
  else setImmediate(() => setImmediate(() => listen(isNeeded())));
}

/** By the signal itself, since `process.exit` waits for every thread. */
function die(signal: NodeJS.Signals): void {
  runCleanups();
  listen(false);
  process.kill(process.pid, process.platform === "win32" ? "SIGINT" : signal);
}

function onSignal(signal: NodeJS.Signals): void {
  if (signal === "SIGINT" && stopper && !stopper.signal.aborted) stopper.abort();
  else die(signal);
}

export function ownSignals(): void {
  guardCleanups(update);
}

/** For a terminal in raw mode, where Ctrl-C is only a key. */
export function interrupt(): void {
  onSignal("SIGINT");
}

/** The first Ctrl-C during the work aborts `controller`. Any other ends the process. */
export async function stoppable<T>(
  controller: AbortController,
  work: () => Promise<T>,
): Promise<T> {
  stopper = controller;
  update();
  try {
    return await work();
  } finally {
    stopper = undefined;
    update();
    // What follows may be long and synchronous, so the handlers go first.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  }
}

/** Once stopped work has had its say, nothing that it left waiting may keep the process alive. */
export function endInterrupted(): void {
  runCleanups();
  setTimeout(() => die("SIGINT"), LINGER_MS).unref();
}
