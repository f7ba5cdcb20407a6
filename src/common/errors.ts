import { grouped, printable, shorten } from "./text.js";

/** One thing wrong with an input file. */
export interface Fault {
  readonly file: string;
  /** Counted from 1; absent when the fault is not on one line. */
  readonly line?: number;
  readonly cause: string;
  /** The line itself. */
  readonly source?: string;
}

const MOST_FAULTS_SHOWN = 500;

function describeFault({ file, line, cause, source }: Fault): string {
  const heading = printable(`${file}${line === undefined ? "" : `:${line}`}: ${cause}`);
  if (!source?.trim()) return heading;
  return `${heading}\n  | ${printable(shorten(source.trimEnd(), 120).replaceAll("\t", "    "))}`;
}

function describeFaults(faults: readonly Fault[]): string {
  const lines = faults.slice(0, MOST_FAULTS_SHOWN).map(describeFault);
  const rest = faults.length - lines.length;
  if (rest > 0) lines.push(`…and ${grouped(rest)} more faults`);
  return lines.join("\n");
}

/** Bad input or usage. The message is written for the user and says what to do. */
export class HdlxError extends Error {
  override readonly name = "HdlxError";
  /** Every fault found, when the input was a file. */
  readonly faults: readonly Fault[];

  constructor(problem: string | readonly Fault[]) {
    super(typeof problem === "string" ? problem : describeFaults(problem));
    this.faults = typeof problem === "string" ? [] : problem;
  }
}

export function fileError(
  file: string,
  line: number | undefined,
  cause: string,
  source?: string,
): HdlxError {
  return new HdlxError([{ file, line, cause, source }]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
