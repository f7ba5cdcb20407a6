// The time as the DS1307 and DS3231 count it, in BCD.
//
//   00 seconds   00 to 59
//   01 minutes   00 to 59
//   02 hours     00 to 23; or with bit 6 set, 1 to 12, and bit 5 for PM
//   03 day       1 to 7. It starts with 1 for Sunday
//   04 date      01 to 31
//   05 month     01 to 12
//   06 year      00 to 99. Every fourth is a leap year
//
// The datasheets leave an impossible time undefined. Here a field that is too large rolls over.

export type Registers = Record<number, number>;

export const [SECONDS, MINUTES, HOURS, DAY, DATE, MONTH, YEAR] = [0, 1, 2, 3, 4, 5, 6];
const [TWELVE_HOUR, PM] = [0x40, 0x20];
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const toBcd = (value: number): number => (Math.floor(value / 10) << 4) | (value % 10);
const fromBcd = (bcd: number): number => (bcd >> 4) * 10 + (bcd & 0x0f);

/** The seven registers, for a time in seconds since 1970. */
export function registersAt(time: number): number[] {
  const date = new Date(time * 1000);
  return [
    date.getUTCSeconds(),
    date.getUTCMinutes(),
    date.getUTCHours(),
    date.getUTCDay() + 1,
    date.getUTCDate(),
    date.getUTCMonth() + 1,
    date.getUTCFullYear() % 100,
  ].map(toBcd);
}

/** Counts the `bits` of one register up. True if they roll over. */
function count(
  registers: Registers,
  at: number,
  bits: number,
  first: number,
  last: number,
): boolean {
  const value = fromBcd(registers[at] & bits);
  registers[at] = (registers[at] & ~bits) | toBcd(value >= last ? first : value + 1);
  return value >= last;
}

function countHour(registers: Registers): boolean {
  if (!(registers[HOURS] & TWELVE_HOUR)) return count(registers, HOURS, 0x3f, 0, 23);
  count(registers, HOURS, 0x1f, 1, 12);
  if ((registers[HOURS] & 0x1f) !== 0x12) return false;
  registers[HOURS] ^= PM;
  return !(registers[HOURS] & PM);
}

/** True at midnight, when `countDay` must follow. */
export function countSecond(registers: Registers): boolean {
  return (
    count(registers, SECONDS, 0x7f, 0, 59) &&
    count(registers, MINUTES, 0x7f, 0, 59) &&
    countHour(registers)
  );
}

/** True as the year goes from 99 to 00. */
export function countDay(registers: Registers): boolean {
  const month = fromBcd(registers[MONTH] & 0x1f);
  const hasLeapDay = month === 2 && fromBcd(registers[YEAR]) % 4 === 0;
  count(registers, DAY, 0x07, 1, 7);
  return (
    count(registers, DATE, 0x3f, 1, hasLeapDay ? 29 : (DAYS_IN_MONTH[month - 1] ?? 31)) &&
    count(registers, MONTH, 0x1f, 1, 12) &&
    count(registers, YEAR, 0xff, 0, 99)
  );
}
