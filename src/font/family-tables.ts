// Lays code maps and segment sets over a font's own.

import type { Fault } from "../common/errors.js";
import type { Family } from "../common/family.js";
import { integers } from "../common/lists.js";
import { quote } from "../common/text.js";
import type { CodeTable } from "./code-table.js";
import { readCodeTable, readGlyphCode, readSegmentMask } from "./code-table.js";
import type { Font } from "./font.js";
import { CODE_COUNT } from "./font.js";

type CodeMap = Font["codeMaps"][Family];

/** The family whose segments all others start from. */
const BASE_SEGMENTS = "hpdl-2416";

export class FamilyTables {
  private readonly segments: number[];
  private readonly familySegments: Record<Family, Record<number, number>>;
  private readonly codeMaps: Record<Family, CodeMap>;
  /** The maps that are like another, which may itself be in a later file. */
  private readonly derived: [family: Family, like: Family, CodeTable][] = [];

  constructor(
    base: Font,
    private readonly faults: Fault[],
  ) {
    this.segments = [...base.segments];
    this.familySegments = { ...base.familySegments };
    this.codeMaps = { ...base.codeMaps };
  }

  /** Without a `like` line the patterns are for every segment part, whatever the file's name. */
  readSegments(file: string, text: string): void {
    const table = readCodeTable(file, text, readSegmentMask, this.faults);
    const family = this.familyOf(file);
    const isRelative = family !== undefined && family !== BASE_SEGMENTS;
    const values = Object.fromEntries(table.values);
    if (isRelative) this.familySegments[family] = { ...this.familySegments[family], ...values };
    if (!table.like) Object.assign(this.segments, values);
    else if (!isRelative)
      this.refuseName(
        file,
        "segment set",
        this.families.filter((name) => name !== BASE_SEGMENTS),
      );
    else this.checkLike(file, table, [BASE_SEGMENTS]);
  }

  readMap(file: string, text: string): void {
    const table = readCodeTable(file, text, readGlyphCode, this.faults);
    const family = this.familyOf(file);
    if (!family) this.refuseName(file, "code map", this.families);
    else if (!table.like) this.codeMaps[family] = laidOver([], table);
    else if (this.checkLike(file, table, this.families))
      this.derived.push([family, table.like.family, table]);
  }

  finish(): Omit<Font, "glyphs"> {
    const { segments, familySegments } = this;
    const derived = this.derived.map(([family, like, table]) => [
      family,
      laidOver(this.codeMaps[like], table),
    ]);
    return {
      segments,
      familySegments,
      codeMaps: { ...this.codeMaps, ...Object.fromEntries(derived) },
    };
  }

  private get families(): Family[] {
    return Object.keys(this.codeMaps);
  }

  /** The longest, because `hpdl-1414` ends with `dl-1414`. */
  private familyOf(file: string): Family | undefined {
    const stem = file.toLowerCase().replace(/\.\w+$/, "");
    return this.families
      .toSorted((a, b) => b.length - a.length)
      .find((family) => stem.endsWith(family));
  }

  private refuseName(file: string, kind: string, families: readonly Family[]): void {
    this.faults.push({ file, cause: `name a ${kind} for one of ${families.join(", ")}` });
  }

  private checkLike(file: string, { like }: CodeTable, choices: readonly Family[]): boolean {
    if (!like || choices.includes(like.family)) return true;
    const cause = `cannot be like ${quote(like.family)}. Write like and then ${choices.join(", or ")}`;
    this.faults.push({ file, line: like.line.number, cause, source: like.line.text });
    return false;
  }
}

function laidOver(base: CodeMap, { values }: CodeTable): CodeMap {
  return integers(CODE_COUNT).map((code) => values.get(code) ?? base[code] ?? null);
}
