import fs from "node:fs";
import { createRequire } from "node:module";
import { pipeline } from "node:stream/promises";
import { replay } from "hdlx/node";
import {
  figure,
  has,
  hdlx,
  peakMegabytes,
  race,
  report,
  reportGrowth,
  run,
  scratchFile,
  skip,
} from "./measure.js";

const MB = 1e6;
const SIZE_MB = 50;
const SIGNALS = "D0 D1 D2 D3 D4 D5 D6 A0 A1 WR".split(" ");
const idOf = (bit: number): string => String.fromCharCode(0x41 + bit);

/** As a logic analyser writes it: a busy bus of random characters, with a rest now and then. */
function writeCapture(megabytes: number): string {
  const file = scratchFile(`${megabytes}.vcd`);
  const variables = SIGNALS.map((name, bit) => `$var wire 1 ${idOf(bit)} ${name} $end\n`);
  const levels = SIGNALS.map((name, bit) => `${name === "WR" ? 1 : 0}${idOf(bit)}\n`);
  const header = `$timescale 1 us $end\n$scope module top $end\n${variables.join("")}$upscope $end\n`;
  fs.writeFileSync(file, `${header}$enddefinitions $end\n#0\n${levels.join("")}`);
  let [time, bus, random] = [1, 0, 1];
  while (fs.statSync(file).size < megabytes * MB) {
    let text = "";
    for (let write = 0; write < 4000; write++, time += 3) {
      random = (random * 48_271) % 0x7fff_ffff;
      const next = ((write & 3) << 7) | (random & 0x7f);
      text += `#${time}\n`;
      for (let bit = 0; bit < 9; bit++) {
        if (((next ^ bus) >> bit) & 1) text += `${(next >> bit) & 1}${idOf(bit)}\n`;
      }
      text += `#${time + 1}\n0${idOf(9)}\n#${time + 2}\n1${idOf(9)}\n`;
      bus = next;
    }
    time += 1500;
    fs.appendFileSync(file, text);
  }
  return file;
}

function countLines(file: string): number {
  const descriptor = fs.openSync(file, "r");
  const buffer = new Uint8Array(256 * 1024);
  let lines = 0;
  for (let size = 1; size > 0; ) {
    size = fs.readSync(descriptor, buffer);
    for (let at = 0; at < size; at++) if (buffer[at] === 0x0a) lines++;
  }
  fs.closeSync(descriptor);
  return lines;
}

function vcdStreamParser(): (() => NodeJS.WritableStream) | undefined {
  try {
    return createRequire(import.meta.url)("vcd-stream").parser;
  } catch {
    skip("vcd-stream", "npm install --no-save vcd-stream");
    return undefined;
  }
}

export async function benchReplay(): Promise<void> {
  const [file, largeFile] = [SIZE_MB, 10 * SIZE_MB].map(writeCapture);
  const { frames, violations } = await replay(file);
  if (frames.length < 100 || violations.length > 0) throw new Error("the capture replays wrongly");
  const rates = (...times: number[]): string =>
    times.map((ms) => figure((1000 * SIZE_MB) / ms, "MB/s")).join(" against ");

  const parser = vcdStreamParser();
  if (parser) {
    const [ours, theirs] = await race(
      5,
      () => replay(file),
      () => pipeline(fs.createReadStream(file), parser()),
    );
    report("replay against vcd-stream", rates(ours, theirs), theirs / ours, { least: 1 });
  }
  if (has("sigrok-cli")) {
    const read = (): string => run("sigrok-cli", "-I", "vcd", "-i", file, "-O", "null");
    const [ours, theirs] = await race(3, () => hdlx("replay", file), read);
    report("the command against sigrok-cli", rates(ours, theirs), theirs / ours, { least: 3 });
  }
  const [ours, scan] = await race(
    5,
    () => replay(file),
    () => countLines(file),
  );
  report("time against a byte scan", rates(ours, scan), ours / scan, { most: 3 });

  await reportGrowth("capture", 3, (size) => replay(size === 1 ? file : largeFile));
  const [small, large] = [file, largeFile].map((name) => peakMegabytes("replay", name, "--json"));
  report("memory at 500 MB against 150 MB", figure(large, "MB"), large / 150, { most: 1 });
  report(
    "memory at 500 MB against at 50",
    `${figure(large, "MB")} against ${figure(small, "MB")}`,
    large / small,
    { most: 1.25 },
  );
}
