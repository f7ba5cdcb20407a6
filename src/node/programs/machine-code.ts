import { fileError } from "../../common/errors.js";
import { MOST_ELF_BYTES } from "../../firmware/elf-file.js";
import { readLimited } from "../files.js";
import type { ProgramKind } from "./program-kind.js";
import { isFolder } from "./sketch/folders.js";

/** A file that the processor loads as it is. The processor has a lower limit for HEX. */
export const MACHINE_CODE: ProgramKind = {
  recognises: () => true,
  async open(path, { processor }) {
    if (isFolder(path)) {
      const cause = "this is a folder with no .ino file in it. Name a file, or a sketch's folder";
      throw fileError(path, undefined, cause);
    }
    return processor.load(path, readLimited(path, MOST_ELF_BYTES));
  },
};
