// The `metadata` of a sigrok session: a key file with a section for each device.
import { fileError } from "../common/errors.js";
import { integers } from "../common/lists.js";
import { linesOf, listSome, plural, quote } from "../common/text.js";
import { parseRate } from "../common/time.js";
import { type Signal, splitRange } from "./capture.js";

export interface SessionMetadata {
  /** The name of the samples' entry in the zip file, or the stem of their names. */
  readonly sampleFile: string;
  readonly sampleBytes: number;
  readonly sampleRateHz: number | undefined;
  /** The logic channels that were on. A signal's `channel` is its bit of a sample. */
  readonly signals: readonly Signal[];
  readonly notices: readonly string[];
}

type Section = Map<string, string>;

const MOST_SAMPLE_BYTES = 1024;
const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\" };

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  for (const { text: line } of linesOf(text)) {
    const equals = line.indexOf("=");
    if (line.trimStart().startsWith("[")) sections.push(new Map());
    else if (equals > 0) {
      const value = line.slice(equals + 1).replace(/\\([sntr\\])/g, (_, key) => ESCAPES[key]);
      sections.at(-1)?.set(line.slice(0, equals).trim().toLowerCase(), value.trim());
    }
  }
  return sections;
}

/** The keys `probe1`, `probe2` and so on, as pairs of an index from 0 and a name. */
function channelsOf(device: Section, kind: "probe" | "analog"): [number, string][] {
  return [...device]
    .filter(([key]) => key.startsWith(kind) && /^[1-9]\d*$/.test(key.slice(kind.length)))
    .map(([key, name]) => [Number(key.slice(kind.length)) - 1, name]);
}

export function parseMetadata(file: string, text: string): SessionMetadata {
  const refuse = (cause: string): never => {
    throw fileError(file, undefined, cause);
  };
  const devices = sectionsOf(text).filter((section) => section.has("capturefile"));
  const device =
    devices[0] ??
    refuse(
      "the session has no logic channels, and analogue ones are not read. Capture it as logic",
    );
  const unitSize = device.get("unitsize") ?? "";
  const sampleBytes = Number(unitSize);
  if (!(/^\d+$/.test(unitSize) && sampleBytes >= 1 && sampleBytes <= MOST_SAMPLE_BYTES)) {
    const rule = `1 to ${MOST_SAMPLE_BYTES} bytes`;
    refuse(`the session's unitsize must be ${rule}, not ${quote(unitSize)}. Save it again`);
  }

  const bits = 8 * sampleBytes;
  const named = channelsOf(device, "probe");
  const total = Math.min(bits, Number(device.get("total probes")) || 0);
  const probes = named.length > 0 ? named : integers(total).map((bit) => [bit, ""] as const);
  const signals = probes
    .filter(([bit]) => bit < bits)
    .map(([bit, label]): Signal => {
      // A label such as D[6:0] is still on one wire.
      const split = splitRange(label || `${bit}`);
      const { name, range } =
        split.range?.[0] === split.range?.[1] ? split : { name: label, range: undefined };
      return { name, range, path: name, depth: 0, channel: bit };
    });

  const listed = (what: string, channels: (readonly [number, string])[]): string[] => {
    const names = channels.map(([, name]) => quote(name));
    return names.length > 0 ? [`${what}: ${listSome(names, 8)}`] : [];
  };
  return {
    sampleFile: device.get("capturefile") ?? "",
    sampleBytes,
    sampleRateHz: parseRate(device.get("samplerate") ?? ""),
    signals,
    notices: [
      ...listed("analogue channels are not read", channelsOf(device, "analog")),
      ...listed(
        "named, but not in the samples",
        probes.filter(([bit]) => bit >= bits),
      ),
      ...(devices.length > 1 ? [`reading the first of ${plural(devices.length, "device")}`] : []),
    ],
  };
}
