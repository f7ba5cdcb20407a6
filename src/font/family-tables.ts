// Lays code maps and segment sets over a font's own.

import type { Fault } from "../common/errors.js";
import type { Family } from "../common/family.js";
import { integers } from "../common/lists.js";
import { quote } from "../common/text.js";
import type { CodeTable } from "./code-table.js";
import { readCodeTable, readGlyphCode, readSegmentMask } from "./code-table.js";
import type { Font } from "./font.js";
import { CODE_COUNT, SPACE } from "./font.js";

type CodeMap = Font["codeMaps"][Family];

interface TableFile extends CodeTable {
  readonly file: string;
}

/** The family whose segments all others start from. */
const BASE_SEGMENTS = "hpdl-2416";

/** Makes `HPDL2416`, `hpdl_2416` and `hpdl-2416.map` one name. */
function plainName(name: string): string {
  return name.toLowerCase().replace(/\.(?:map|segments)$|[\s_\p{Pd}](?=\d)/gu, "");
}

export class FamilyTables {
  private readonly families: readonly Family[];
  private readonly segments: number[];
  private readonly familySegments: Record<Family, Record<number, number>>;
  /** Resolved last, because a map may be like one in a later file. */
  private readonly maps = new Map<Family, TableFile & { readonly parent?: Family }>();

  constructor(
    private readonly base: Font,
    private readonly faults: Fault[],
  ) {
    this.families = Object.keys(base.codeMaps);
    this.segments = [...base.segments];
    this.familySegments = { ...base.familySegments };
  }

  /** Without a `like` line the patterns are the HPDL-2416's too, whatever the file's name. */
  readSegments(file: string, text: string): void {
    const table = { file, ...readCodeTable(file, text, readSegmentMask, this.faults) };
    const choices = this.families.filter((family) => this.hasSegments(family));
    const family = this.familyOf(file, choices);
    if (table.like && !family) this.refuseName(file, "segment set with a like line", choices);
    this.parentOf(table, [BASE_SEGMENTS]);

    const values = Object.fromEntries(table.values);
    if (!table.like || family === BASE_SEGMENTS) Object.assign(this.segments, values);
    if (family && family !== BASE_SEGMENTS) {
      this.familySegments[family] = { ...this.familySegments[family], ...values };
    }
  }

  readMap(file: string, text: string): void {
    const table = { file, ...readCodeTable(file, text, readGlyphCode, this.faults) };
    const family = this.familyOf(file, this.families);
    const parent = this.parentOf(table, this.families);
    if (family) this.maps.set(family, { ...table, parent });
    else this.refuseName(file, "code map", this.families);
  }

  /** Reports any maps that are like each other in a circle. */
  finish(): Omit<Font, "glyphs"> {
    const { segments, familySegments } = this;
    const codeMaps = this.families.map((family) => [family, this.resolveMap(family, [])]);
    return { segments, familySegments, codeMaps: Object.fromEntries(codeMaps) };
  }

  /** `heirs` are the families whose like lines led here. */
  private resolveMap(family: Family, heirs: readonly Family[]): CodeMap {
    const table = this.maps.get(family);
    // A map that is like its own family starts from what the font had.
    if (!table || heirs.at(-1) === family) return this.base.codeMaps[family];
    if (heirs.includes(family)) {
      const circle = [...heirs, family].join(" is like ");
      if (heirs[0] === family) this.refuseLike(table, `${circle}. List the codes of one in full`);
      return [];
    }
    const inherited = table.parent ? this.resolveMap(table.parent, [...heirs, family]) : [];
    return integers(CODE_COUNT).map((code) => table.values.get(code) ?? inherited[code] ?? null);
  }

  /** A font knows no parts, but a family of dots shows glyphs that have no segments. */
  private hasSegments(family: Family): boolean {
    const { codeMaps, segments } = this.base;
    return codeMaps[family].every((code) => code === null || code === SPACE || segments[code] > 0);
  }

  /** The longest, because `hpdl-1414` ends with `dl-1414`. */
  private familyOf(file: string, choices: readonly Family[]): Family | undefined {
    return choices
      .toSorted((a, b) => b.length - a.length)
      .find((family) => plainName(file).endsWith(plainName(family)));
  }

  private parentOf(table: TableFile, choices: readonly Family[]): Family | undefined {
    if (!table.like) return undefined;
    const named = table.like.family;
    const parent = choices.find((family) => plainName(family) === plainName(named));
    if (parent) return parent;
    const cause = named ? `cannot be like ${quote(named)}` : "like names no family";
    const allowed = choices.length > 1 ? `and then one of ${choices.join(", ")}` : choices[0];
    this.refuseLike(table, `${cause}. Write like ${allowed}`);
    return undefined;
  }

  private refuseName(file: string, kind: string, families: readonly Family[]): void {
    this.faults.push({ file, cause: `name a ${kind} for one of ${families.join(", ")}` });
  }

  private refuseLike({ file, like }: TableFile, cause: string): void {
    this.faults.push({ file, line: like?.line.number, cause, source: like?.line.text });
  }
}
