// Short ways to copy a datasheet's tables into a family's file.
import type { Bin, Current, Currents, Intensity, Part } from "./part.js";

/** What the parts of a family share. Each adds its name and its LEDs. */
export type FamilyFacts = Omit<Part, "name" | "colour" | "peakNm" | "dominantNm" | "intensity">;

export function current(typicalMa: number, max25Ma: number, maxMa: number): Current {
  return { typicalMa, max25Ma, maxMa };
}

export const NO_CURSORS = current(0, 0, 0);

/** For a part with one level of brightness, whose datasheet gives no peak. */
export function steadyCurrents(
  emitters: Part["emitters"],
  figures: Pick<Currents, "blank" | "characters" | "cursors">,
): Currents {
  const [testCharacter, testEmitters] = emitters === "dots" ? ["#", 20] : ["%", 10];
  const { blank, characters, cursors } = figures;
  const byLevel = [{ level: 1, ...characters }];
  return { blank, characters, testCharacter, testEmitters, cursors, byLevel, peakFactor: 1 };
}

export function bins(limits: Record<string, [number, number]>): Bin[] {
  return Object.entries(limits).map(([bin, [min, max]]) => ({ bin, min, max }));
}

export function mcd(
  minMcd: number,
  typicalMcd: number,
  testEmitters = 19,
): { intensity: Intensity } {
  return { intensity: { minMcd, typicalMcd, testEmitters } };
}

/** From pin 1 on. */
export function pinList(names: string): Part["pins"] {
  return names.split(" ") as Part["pins"];
}
