import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished, vi } from "vitest";
import { BIN } from "./scratch.js";

/** Starts a program in a scratch folder, to be fed, watched and signalled as it runs. */
export function start(dir, program, args, options = {}) {
  const child = spawn(program, args, { cwd: dir.folder, ...options });
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.on("error", () => undefined);
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      seen[name] += text;
    });
  }
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, ...seen }));
  return {
    child,
    ended,
    shows: (text, stream = "stdout") => until(() => seen[stream].includes(text)),
    interrupt() {
      child.kill("SIGINT");
      return ended;
    },
  };
}

export const startHdlx = (dir, args, options = {}) =>
  start(dir, process.execPath, [BIN, ...args], options);

/** Starts it on a terminal of its own, whose output comes on stdout. It needs python3. */
export const startInTerminal = (dir, command) =>
  start(dir, "python3", ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", ...command]);

export const until = (condition) => vi.waitUntil(condition, { timeout: 50_000, interval: 10 });
