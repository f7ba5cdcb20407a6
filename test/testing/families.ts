import { PARTS } from "hdlx";

/** The name of one part of each family. */
export const ONE_OF_EACH = [...new Map(PARTS.map(({ family, name }) => [family, name])).values()];
