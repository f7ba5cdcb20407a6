import type { Command } from "commander";
import { toJson } from "../../common/json.js";
import { integers } from "../../common/lists.js";
import { percent } from "../../common/text.js";
import { formatNs } from "../../common/time.js";
import { getPart, PARTS } from "../../parts/catalogue.js";
import type { Bin, Current, Part } from "../../parts/part.js";
import { withExamples } from "../options.js";
import { printLines, table } from "../output.js";

function overview(): string[] {
  const rows = PARTS.map(
    ({ name, colour, dominantNm, emitters, geometry, intensity, currents }) => [
      name,
      colour,
      `${dominantNm}`,
      `${geometry.characterHeight} mm ${emitters}`,
      `${intensity.typicalMcd}`,
      `${currents.characters.typicalMa}`,
    ],
  );
  return table([["Part", "Colour", "nm", "Characters", "Typical mcd", "Typical mA"], ...rows]);
}

function pinout({ pins }: Part): string[] {
  const sides = integers(pins.length / 2).map((row) => {
    const [left, right] = [row + 1, pins.length - row];
    return `  ${pins[left - 1].padStart(4)} ┤${`${left}`.padEnd(8)}${right}├ ${pins[right - 1]}`;
  });
  const edge = "─".repeat(10);
  return [
    `       ┌${edge}┐`,
    ...sides,
    `       └${edge}┘`,
    "  Active low: CE1, CE2, CLR, CU, WR, BL. Address 0 is the rightmost digit.",
  ];
}

function timing({ timing: { setupEdge, ...minimums } }: Part): string[] {
  const edge = setupEdge === "falling" ? "falls" : "rises";
  const meanings: Record<string, string> = {
    tAS: `A0, A1 and CU stable before WR ${edge}`,
    tWD: "A0, A1 and CU stable before WR falls",
    tAH: "A0, A1 and CU stable after WR rises",
    tDS: "data stable before WR rises",
    tDH: "data stable after WR rises",
    tCES: `CE1 and CE2 low before WR ${edge}`,
    tCEH: "CE1 and CE2 low after WR rises",
    tW: "WR low",
    tCLR: "CLR low",
    tCLRD: "CLR high before the next write",
  };
  return table(
    Object.entries(minimums).map(([rule, ns]) => [rule, formatNs(ns), meanings[rule]]),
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
    ["ESD", `${ratings.esdKilovolts} kV`],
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
    row("four cursors", currents.cursors),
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
    ["intensity", `${intensity.typicalMcd} mcd a digit, at least ${intensity.minMcd}`],
    ["levels", levels.map(percent).join(" ")],
    ...bins("mcd bins", part.intensityBins),
    ...bins("nm bins", part.colourBins),
  ];
  return table(rows, "  ");
}

/** Each signal's pin on the 18-pin package and on the 22-pin one. */
function pinMap(): { signal: string; pin2416: number; pin3416: number }[] {
  const [small, large] = ["HDLO-2416", "HDLO-3416"].map((name) => getPart(name).pins);
  return small.map((signal, at) => ({
    signal,
    pin2416: at + 1,
    pin3416: large.indexOf(signal) + 1,
  }));
}

function details(part: Part): string[] {
  const { bodyWidth, bodyHeight, digitPitch, characterWidth, characterHeight } = part.geometry;
  const map = pinMap();
  const sections = {
    Pins: pinout(part),
    "Minimum times": timing(part),
    Ratings: ratings(part),
    "Supply current, mA": currents(part),
    Light: light(part),
    "Size, mm": [
      `  body ${bodyWidth} × ${bodyHeight}, characters ${characterWidth} × ${characterHeight}, digit pitch ${digitPitch}`,
    ],
    "From a 2416 to a 3416": table(
      [
        ["", ...map.map(({ signal }) => signal)],
        ["2416", ...map.map(({ pin2416 }) => `${pin2416}`)],
        ["3416", ...map.map(({ pin3416 }) => `${pin3416}`)],
      ],
      "  ",
    ),
  };
  const body = Object.entries(sections).flatMap(([heading, lines]) => ["", heading, ...lines]);
  return [`${part.name}, from datasheet ${part.datasheet}`, ...body];
}

function run(name: string | undefined, { json }: { readonly json?: boolean }): void {
  if (name === undefined) printLines(json ? [toJson(PARTS, 2)] : overview());
  else
    printLines(json ? [toJson({ ...getPart(name), pinMap: pinMap() }, 2)] : details(getPart(name)));
}

export function define(command: Command): void {
  command
    .argument("[part]", "one part, for its pinout and figures")
    .option("--json", "print JSON")
    .action(run);
  withExamples(command, "parts", "parts hdlg-3416");
}
