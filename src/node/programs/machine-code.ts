import { MOST_ELF_BYTES } from "../../firmware/elf-file.js";
import { readLimited } from "../files.js";
import type { ProgramKind } from "./program-kind.js";

/** A file that the processor loads as it is. The processor has a lower limit for HEX. */
export const MACHINE_CODE: ProgramKind = {
  recognises: () => true,
  open: (path, { processor }) => processor.load(path, readLimited(path, MOST_ELF_BYTES)),
};
