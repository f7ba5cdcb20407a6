import { formatAddress } from "../board/chips/settings.js";
import { listAll } from "../common/text.js";
import type { SignalFinding } from "../diagnosis/hints/hint.js";

/** A program that calls more addresses than this is scanning the bus. */
const MOST_MEANT = 4;

/** For the I2C addresses that a program called on pins that the board gives to no chip. */
export function missingChipFinding(
  addresses: readonly number[],
  { SDA, SCL }: { readonly SDA: string; readonly SCL: string },
): SignalFinding | undefined {
  if (addresses.length === 0 || addresses.length > MOST_MEANT) return undefined;
  const fault = `Nothing answers at I2C address ${listAll(addresses.map(formatAddress))}: the board has no chip on ${SDA} (SDA) and ${SCL} (SCL)`;
  return {
    kind: "i2c-address",
    signals: [],
    message: `${fault}. Add it to "chips" in a board file.`,
  };
}
