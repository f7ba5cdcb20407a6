// A model that only looks things up in the datasheets' truth tables. It shares no logic with the
// emulator, so that each checks the other.

import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import type { ChipEnable, Shown } from "./adapter.js";
import { checkOperation } from "./kit-arguments.js";
import type { Move, Write } from "./operations.js";
import { HDLX_TABLES } from "./truth-tables/hdlx.js";
import { HPDL_TABLES } from "./truth-tables/hpdl.js";
import { LATCH_TABLES } from "./truth-tables/latch.js";
import { SIEMENS_TABLES } from "./truth-tables/siemens.js";
import type { Field, Table, Tables } from "./truth-tables/tables.js";

const TABLES: Record<Part["logic"], Tables> = {
  hdlx: HDLX_TABLES,
  hpdl: HPDL_TABLES,
  siemens: SIEMENS_TABLES,
  latch: LATCH_TABLES,
};

/** Where each field is in the data of a write: its lowest bit, and its width. */
const FIELD_BITS: Record<Field, readonly [number, number]> = {
  code: [0, 7],
  DC: [0, 1],
  DBD: [1, 1],
  MB: [2, 1],
  brightness: [3, 3],
  EFD: [6, 1],
};
const DIGIT_FIELDS: readonly Field[] = ["code", "DC", "DBD"];
const ADDRESSES_LEFT_TO_RIGHT = [3, 2, 1, 0];

function lookUp<Outcome>(table: Table<Outcome>, ...levels: number[]): Outcome {
  const row = table.find(([inputs]) => levels.every((level, at) => inputs[at] !== `${1 - level}`));
  if (!row) throw new Error(`no row of a truth table matches ${levels.join("")}`);
  return row[1];
}

/** What the datasheet says that a part shows after some operations. It starts cleared. */
export class ReferenceModel {
  private readonly part: Part;
  private readonly tables: Tables;
  private readonly cells = new Map<string, number>();
  private readonly pins = { BL: 1, CUE: 0 };

  constructor(part?: PartLike) {
    this.part = getPart(part);
    this.tables = TABLES[this.part.logic];
    this.clear();
  }

  apply(operation: Move): void {
    checkOperation(operation, this.part);
    if (operation.kind === "waveform") for (const each of operation.effect) this.apply(each);
    else if (operation.kind === "clear") this.clear();
    else if ("level" in operation) this.pins[operation.kind] = operation.level;
    else this.write(operation);
  }

  read(): Shown {
    const { tables, pins } = this;
    const digits = ADDRESSES_LEFT_TO_RIGHT.map((address) => {
      const get = (field: Field): number => this.cells.get(cellOf(field, address)) ?? 0;
      const light = lookUp(tables.light, get("EFD"), get("MB"), get("DBD"), pins.BL);
      const level = { dark: 0, dimmed: this.part.levels[get("brightness")], full: 1 }[light];
      const cursor = pins.CUE === 1 && get("DC") === 1;
      const isHalved = cursor && this.part.emitters === "dots";
      return { code: get("code"), level: isHalved ? level / 2 : level, cursor };
    });
    return {
      codes: digits.map(({ code }) => code),
      levels: digits.map(({ level }) => level),
      cursors: digits.map(({ cursor }) => cursor),
    };
  }

  private write({ kind, address, data, against }: Write<ChipEnable>): void {
    if (against === "CLR") this.clear();
    const CLR = Number(against !== "CLR");
    const selected = Number(against === undefined || against === "CLR");
    const CU = Number(kind === "character");
    for (const field of lookUp(this.tables.write, CLR, this.pins.BL, selected, CU)) {
      const [lowest, width] = FIELD_BITS[field];
      this.cells.set(cellOf(field, address), Math.floor(data / 2 ** lowest) % 2 ** width);
    }
  }

  private clear(): void {
    for (const [field, value] of Object.entries(lookUp(this.tables.clear, this.pins.BL))) {
      for (const address of ADDRESSES_LEFT_TO_RIGHT)
        this.cells.set(cellOf(field as Field, address), value);
    }
  }
}

function cellOf(field: Field, address: number): string {
  return DIGIT_FIELDS.includes(field) ? `${field} ${address}` : field;
}
