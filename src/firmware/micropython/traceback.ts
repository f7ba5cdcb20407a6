export interface Traceback {
  /** The innermost first. */
  readonly calls: readonly { readonly file: string; readonly line: number }[];
  readonly cause: string;
}

const CALL = /^ {2}File "(.*)", line (\d+)/;
const MISSING_MODULE = /^ImportError: no module named '(.*)'$/;
const CIRCUITPYTHON_MODULES = ["board", "busio", "digitalio", "pwmio"];

function explain(exception: string): string {
  const name = MISSING_MODULE.exec(exception)?.[1];
  if (name === undefined) return exception;
  const advice = CIRCUITPYTHON_MODULES.includes(name)
    ? "CircuitPython has one of that name, but only MicroPython is emulated"
    : "If it is a file, put it beside the script or give its folder with --library. If it is built into your board, it is not emulated";
  return `no module named "${name}". ${advice}`;
}

/** Reads what `sys.print_exception` writes. */
export function parseTraceback(text: string): Traceback {
  const rows = text.trimEnd().split("\n");
  const calls = rows
    .map((row) => CALL.exec(row))
    .filter((match) => match !== null)
    .map(([, file, line]) => ({ file, line: Number(line) }));
  const exception = rows.slice(calls.length > 0 ? calls.length + 1 : 0).join(" ");
  return { calls: calls.reverse(), cause: explain(exception.replace(/:$/, "")) };
}
