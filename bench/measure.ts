// Timing, and the lines that the benchmarks print.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export type Task = () => unknown;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "hdlx-bench-"));
process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));

export const scratchFile = (name: string): string => path.join(folder, name);

/** The median milliseconds of each task. They take turns, so that a busy spell hits all alike. */
export async function race(rounds: number, ...tasks: Task[]): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [at, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      // Round 0 warms up.
      if (round > 0) times[at].push(performance.now() - start);
    }
  }
  return times.map((all) => all.sort((a, b) => a - b)[rounds >> 1]);
}

/** Settings such as NODE_EXTRA_CA_CERTS slow every start of Node, and would flatter the ratios. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^NODE_/.test(name)),
);

export function run(program: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, {
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}\n${stderr}`);
  return stdout;
}

export const hdlx = (...args: string[]): string => run(process.execPath, "bin/hdlx.js", ...args);

/** On Linux, maxRSS starts from that of the parent, which would hide a smaller peak. */
const PEAK_PROBE = `process.on("exit", () => console.log(process.platform === "linux"
  ? /VmHWM:\\s*(\\d+)/.exec(require("node:fs").readFileSync("/proc/self/status", "utf8"))[1]
  : process.resourceUsage().maxRSS));`;

/** The most memory that a command takes. */
export function peakMegabytes(...args: string[]): number {
  const probe = scratchFile("probe.cjs");
  fs.writeFileSync(probe, PEAK_PROBE);
  const printed = run(process.execPath, "--require", probe, "bin/hdlx.js", ...args);
  return (Number(printed.trim().split("\n").at(-1)) * 1024) / 1e6;
}

export function skip(what: string, howToInstall: string): void {
  console.log(`  skipped: ${what} is not installed (${howToInstall})`);
}

export function has(program: string, debianPackage = program): boolean {
  const isInstalled = !spawnSync(program, ["--version"]).error;
  if (!isInstalled) skip(program, `Debian package ${debianPackage}`);
  return isInstalled;
}

export const figure = (value: number, unit: string): string =>
  `${Number(value.toPrecision(3))} ${unit}`;

export interface Target {
  readonly least?: number;
  readonly most?: number;
}

export function report(
  what: string,
  figures: string,
  ratio: number,
  { least, most }: Target = {},
): void {
  const isMet = ratio >= (least ?? ratio) && ratio <= (most ?? ratio);
  const target = least ? `at least ${least}` : most && `at most ${most}`;
  const verdict = target ? `  (${target}: ${isMet ? "met" : "MISSED"})` : "";
  console.log(`  ${what.padEnd(34)}${figures.padEnd(32)}${ratio.toFixed(2).padStart(6)}${verdict}`);
}

/** Time should grow no faster than the input; the tenth over that allows for noise. */
export async function reportGrowth(
  what: string,
  rounds: number,
  task: (size: 1 | 10) => unknown,
): Promise<void> {
  const [small, large] = await race(
    rounds,
    () => task(1),
    () => task(10),
  );
  report(`${what} × 10`, `${figure(large, "ms")} against ${figure(small, "ms")}`, large / small, {
    most: 11,
  });
}
