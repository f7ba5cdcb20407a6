// Tells what each dropped file is, and reads those that are read whole.
import { decodeFile } from "../../common/decode.js";
import { fileError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { isElf, MOST_ELF_BYTES } from "../../firmware/elf-file.js";
import { readWhole } from "./dom.js";

/** Held as bytes, so that it can be restarted after a build has replaced the file. */
export interface FirmwareFile {
  readonly name: string;
  readonly content: Uint8Array;
}

export interface Dropped {
  readonly boardText?: string;
  /** A `File` is a capture. */
  readonly source?: File | FirmwareFile;
}

const CANNOT_RUN: readonly [ending: RegExp, cause: string][] = [
  [
    /\.(?:ino|pde)$/i,
    "this page cannot build a sketch. In the Arduino IDE choose Sketch > Export Compiled Binary, and drop the .hex file here. Or use hdlx run, which builds it",
  ],
  [
    /\.(?:c|cc|cpp|h|s|asm)$/i,
    "this page cannot build source code. Drop the .hex or .elf file that your build makes",
  ],
  [/\.m?py$/i, "this page does not run MicroPython. Use hdlx run, with the .py file"],
  [/\.(?:uf2|eep)$/i, "not a program for an AVR. Drop the .hex or .elf file that the build makes"],
];
const HEAD_BYTES = 16;

const refusalOf = ({ name }: File): string | undefined =>
  CANNOT_RUN.find(([ending]) => ending.test(name))?.[1];

async function contentOf(file: File, limitBytes: number): Promise<Uint8Array> {
  try {
    return await readWhole(file, limitBytes);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    throw fileError(file.name, undefined, "cannot be read. If it is a folder, drop a file from it");
  }
}

async function isFirmware(file: File): Promise<boolean> {
  if (/\.(?:i?hex|ihx|elf)$/i.test(file.name)) return true;
  const head = await contentOf(new File([file.slice(0, HEAD_BYTES)], file.name), HEAD_BYTES);
  return isElf(head) || /^\s*:[\da-f]{10}/i.test(new TextDecoder().decode(head));
}

async function sourceAmong(files: readonly File[]): Promise<Dropped["source"]> {
  // Source code that comes with its build is passed over.
  const usable = files.filter((file) => !refusalOf(file));
  const [first] = files;
  if (first && usable.length === 0) throw fileError(first.name, undefined, refusalOf(first) ?? "");
  for (const file of usable) {
    if (await isFirmware(file))
      return { name: file.name, content: await contentOf(file, MOST_ELF_BYTES) };
  }
  return usable.at(-1);
}

export async function readDropped(files: readonly File[]): Promise<Dropped> {
  const isBoard = ({ name }: File): boolean => /\.jsonc?$/i.test(name);
  const board = files.findLast(isBoard);
  const { boardBytes } = LIMITS;
  return {
    boardText: board && decodeFile(board.name, await contentOf(board, boardBytes), boardBytes),
    source: await sourceAmong(files.filter((file) => !isBoard(file))),
  };
}

/** Takes files that are dropped anywhere on the page, which the browser would leave to open them. */
export function onFilesDropped(take: (files: File[]) => void): void {
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    take(files);
  });
}
