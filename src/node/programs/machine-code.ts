import { LIMITS } from "../../common/limits.js";
import { readLimited } from "../files.js";
import type { ProgramKind } from "./program-kind.js";

/** A file that the processor loads as it is. */
export const MACHINE_CODE: ProgramKind = {
  recognises: () => true,
  open: (path, { processor }) => processor.load(path, readLimited(path, LIMITS.firmwareBytes)),
};
