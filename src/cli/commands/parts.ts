import type { Command } from "commander";
import { toJson } from "../../common/json.js";
import { integers } from "../../common/lists.js";
import { percent } from "../../common/text.js";
import { formatNs } from "../../common/time.js";
import { dimsOnlyByBl } from "../../display/logic.js";
import { getPart, PARTS } from "../../parts/catalogue.js";
import type { Bin, Current, FigureGroup, Part } from "../../parts/part.js";
import { INACTIVE, pinoutOf } from "../../parts/pinout.js";
import { isPinName, PIN } from "../../parts/pins.js";
import { withExamples } from "../options.js";
import { printLines, table } from "../output.js";

function overview(): string[] {
  const rows = PARTS.map(
    ({ name, colour, dominantNm, emitters, geometry, intensity, currents, caveats }) => [
      name,
      colour,
      `${dominantNm}`,
      `${geometry.characterHeight} mm ${emitters}`,
      `${intensity.typicalMcd}`,
      `${currents.characters.typicalMa}`,
      ...(caveats?.currents?.includes("borrowed") ? ["some figures borrowed"] : []),
    ],
  );
  return table([["Part", "Colour", "nm", "Characters", "Typical mcd", "Typical mA"], ...rows]);
}

function pinout(part: Part): string[] {
  const { pins, activeHighEnables: high = [] } = part;
  const low = pins.filter((pin) => isPinName(pin) && PIN[pin] & INACTIVE && !high.includes(pin));
  const sides = integers(pins.length / 2).map((row) => {
    const [left, right] = [row + 1, pins.length - row];
    return `  ${pins[left - 1].padStart(4)} ┤${`${left}`.padEnd(8)}${`${right}`.padStart(2)}├ ${pins[right - 1]}`;
  });
  const edge = "─".repeat(10);
  return [
    `       ┌${edge}┐`,
    ...sides,
    `       └${edge}┘`,
    "  Seen from the lit side, with the pins that run below the digits on the left.",
    `  Active low: ${low.join(", ")}.${high.length > 0 ? ` Active high: ${high.join(", ")}.` : ""} Address 0 is the rightmost digit.`,
  ];
}

function timing(part: Part): string[] {
  const { setupEdge, ...minimums } = part.timing;
  const pinout = pinoutOf(part);
  const target = pinout.has("CU") ? "A0, A1 and CU" : "A0 and A1";
  const applies = ([rule]: [string, number]): boolean =>
    (!rule.startsWith("tCE") || pinout.has("CE1")) &&
    (!rule.startsWith("tCLR") || pinout.has("CLR"));
  const edge = setupEdge === "falling" ? "falls" : "rises";
  const meanings: Record<string, string> = {
    tAS: `${target} stable before WR ${edge}`,
    tWD: `${target} stable before WR falls`,
    tAH: `${target} stable after WR rises`,
    tDS: "data stable before WR rises",
    tDH: "data stable after WR rises",
    tCES: `chip enabled before WR ${edge}`,
    tCEH: "chip enabled after WR rises",
    tW: "WR low",
    tCLR: "CLR low",
    tCLRD: "CLR high before the next write",
  };
  return table(
    Object.entries(minimums)
      .filter(applies)
      .map(([rule, ns]) => [rule, formatNs(ns), meanings[rule]]),
    "  ",
  );
}

function ratings({ ratings }: Part): string[] {
  const rows = [
    [
      "supply",
      `${ratings.supplyVolts.join(" to ")} V; absolute limits ${ratings.absoluteSupplyVolts.join(" to ")} V`,
    ],
    ["inputs", `high from ${ratings.inputHighVolts} V, low up to ${ratings.inputLowVolts} V`],
    [
      "operating",
      `${ratings.operatingCelsius.join(" to ")} °C, up to ${ratings.humidityPercent}% humidity`,
    ],
    ["storage", `${ratings.storageCelsius.join(" to ")} °C`],
    ["ESD", ratings.esdKilovolts > 0 ? `${ratings.esdKilovolts} kV` : "not given"],
  ];
  return table(rows, "  ");
}

function currents({ currents }: Part): string[] {
  const row = (name: string, { typicalMa, max25Ma, maxMa }: Current): string[] => [
    name,
    ...[typicalMa, max25Ma, maxMa].map(String),
  ];
  const rows = [
    ["", "typical", "maximum at 25 °C", "maximum over temperature"],
    row(`four ${currents.testCharacter}`, currents.characters),
    ...(currents.cursors.maxMa > 0 ? [row("four cursors", currents.cursors)] : []),
    row("blank", currents.blank),
  ];
  return table(rows, "  ");
}

function light(part: Part): string[] {
  const { colour, peakNm, dominantNm, intensity, levels } = part;
  const bins = (name: string, list: readonly Bin[]): string[][] =>
    list.length > 0
      ? [[name, list.map(({ bin, min, max }) => `${bin} ${min}–${max}`).join(", ")]]
      : [];
  const rows = [
    ["colour", `${colour}; peak ${peakNm} nm, dominant ${dominantNm} nm`],
    [
      "intensity",
      `${intensity.typicalMcd} mcd a digit${intensity.minMcd > 0 ? `, at least ${intensity.minMcd}` : ""}`,
    ],
    ["levels", dimsOnlyByBl(part) ? "any, by pulses on BL" : levels.map(percent).join(" ")],
    ...bins("mcd bins", part.intensityBins),
    ...bins("nm bins", part.colourBins),
  ];
  return table(rows, "  ");
}

/** For a part with a 2416's signals: each one's pin on that package and on the HDLx-3416's. */
function pinMap(part: Part): { signal: string; pin2416: number; pin3416: number }[] {
  const [small, large] = ["HDLO-2416", "HDLO-3416"].map((name) => getPart(name).pins);
  if (part.pins !== small && part.pins !== large) return [];
  return small.map((signal, at) => ({
    signal,
    pin2416: at + 1,
    pin3416: large.indexOf(signal) + 1,
  }));
}

function pinMapLines(part: Part): string[] {
  const map = pinMap(part);
  if (map.length === 0) return [];
  const rows = [
    ["", ...map.map(({ signal }) => signal)],
    ["2416", ...map.map(({ pin2416 }) => `${pin2416}`)],
    ["3416", ...map.map(({ pin3416 }) => `${pin3416}`)],
  ];
  return ["", "From a 2416 to an HDLx-3416", ...table(rows, "  ")];
}

function size({ geometry }: Part): string[] {
  const { bodyWidth, bodyHeight, digitPitch, characterWidth, characterHeight } = geometry;
  return [
    `  body ${bodyWidth} × ${bodyHeight}, characters ${characterWidth} × ${characterHeight}, digit pitch ${digitPitch}`,
  ];
}

const SECTIONS: readonly [FigureGroup, heading: string, (part: Part) => string[]][] = [
  ["pins", "Pins", pinout],
  ["timing", "Minimum times", timing],
  ["ratings", "Ratings", ratings],
  ["currents", "Supply current, mA", currents],
  ["light", "Light", light],
  ["size", "Size, mm", size],
];

function details(part: Part): string[] {
  const body = SECTIONS.flatMap(([group, heading, linesOf]) => {
    const caveat = part.caveats?.[group];
    return ["", heading, ...linesOf(part), ...(caveat ? [`  ${caveat}`] : [])];
  });
  const source = part.datasheet
    ? `from datasheet ${part.datasheet}`
    : "with no datasheet of its own in hand";
  return [`${part.name}, ${source}`, ...body, ...pinMapLines(part)];
}

function run(name: string | undefined, { json }: { readonly json?: boolean }): void {
  if (name === undefined) printLines(json ? [toJson(PARTS, 2)] : overview());
  else
    printLines(
      json
        ? [toJson({ ...getPart(name), pinMap: pinMap(getPart(name)) }, 2)]
        : details(getPart(name)),
    );
}

export function define(command: Command): void {
  command
    .argument("[part]", "one part, for its pinout and figures")
    .option("--json", "print JSON")
    .action(run);
  withExamples(command, "parts", "parts hdlg-3416");
}
