// The keys of a chip that are not wires.
import { hex } from "../../common/text.js";

export interface Setting {
  /** Completes "must be …". */
  readonly description: string;
  readonly fallback: string | number;
  /** Undefined if the chip cannot have this value. */
  read(value: unknown): number | undefined;
}

/** `time` is in seconds since 1970, with no time zone. */
export type Settings = Readonly<Record<"address" | "time", number>>;

export const isSetting = (key: string): key is keyof Settings =>
  key === "address" || key === "time";

export const formatAddress = (address: number): string => `0x${hex(address).toUpperCase()}`;

/** The default is the first address of the first range. */
export function addressIn(...ranges: readonly [first: number, last: number][]): Setting {
  const describe = (format: (address: number) => string): string =>
    ranges.map((ends) => [...new Set(ends)].map(format).join(" to ")).join(" or ");
  return {
    description: `${describe(String)} (${describe((address) => `"${formatAddress(address)}"`)})`,
    fallback: ranges[0][0],
    read(value) {
      const isSpelled = typeof value === "string" && /^(?:0x[\da-f]+|0b[01]+|\d+)$/i.test(value);
      const address = isSpelled ? Number(value) : value;
      if (typeof address !== "number" || !Number.isInteger(address)) return undefined;
      return ranges.some(([first, last]) => address >= first && address <= last)
        ? address
        : undefined;
    },
  };
}

export const START_TIME: Setting = {
  description: 'a date and time from 2000 to 2099, with no zone, such as "2026-01-31T23:59:58"',
  fallback: "2026-01-31T23:59:58",
  read(value) {
    const match = /^(20\d\d-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?$/i.exec(String(value));
    if (!match) return undefined;
    const text = `${match[1]}T${match[2]}${match[3] ?? ":00"}.000Z`;
    const date = new Date(text);
    // Date takes 30 February for a day in March.
    return date.toJSON() === text ? date.getTime() / 1000 : undefined;
  },
};
