// A file's content, as the caller of a public entry may give it.
import { HdlxError } from "./errors.js";
import { quote } from "./text.js";

/** Undefined for anything but bytes. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return value instanceof Uint8Array ? value : undefined;
}

/** `hdlx` takes content where `hdlx/node` takes a path, so the two are easily mixed up. */
export function checkNotPath(what: string, value: unknown): void {
  if (typeof value !== "string" || !/^[^\r\n{$]{1,1000}\.[a-z]{1,4}$/i.test(value)) return;
  const advice = "To read a file, import from hdlx/node";
  throw new HdlxError(`${what} must be a file's content, not the path ${quote(value)}. ${advice}`);
}
