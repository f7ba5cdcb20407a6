/** Rows are tried in order. In a row, X matches either level. */
export type Table<Outcome> = readonly (readonly [inputs: string, outcome: Outcome])[];

export type Field = "code" | "DC" | "DBD" | "MB" | "brightness" | "EFD";

export interface Tables {
  /** By CLR, BL, whether every chip enable is active, and CU: the fields that a pulse on WR stores. */
  readonly write: Table<readonly Field[]>;
  /** By BL: the values that a pulse on CLR gives. */
  readonly clear: Table<Partial<Record<Field, number>>>;
  /** By EFD, MB, DBD and BL. */
  readonly light: Table<"dark" | "dimmed" | "full">;
}
