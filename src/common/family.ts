/**
 * Parts of one family share a package, logic and character set, and differ in their LEDs. Its
 * name, such as `hdlx-2416`, is what joins a part to its code map under `glyphs/`.
 */
export type Family = string;

/** Every module has four digits. */
export const DIGITS = 4;
