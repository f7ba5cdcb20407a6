// Chips on I2C and SPI: calls that nobody answers, and an expander that nothing gets through.

import { formatAddress } from "../../board/chips/settings.js";
import type { WiredChip } from "../../board/glue.js";
import { UNDRIVEN } from "../../board/signals.js";
import { listAll, listSome, printable } from "../../common/text.js";
import { LINES } from "../../parts/pins.js";
import { type Evidence, isBusy } from "./evidence.js";
import type { Finding } from "./hint.js";
import type { Reach } from "./reach.js";

const MOST_NAMED = 8;

/** The chips that hear the same transfers as this one, itself among them. */
function chipsOnBus({ board }: Evidence, chip: WiredChip): WiredChip[] {
  // SCL and SDA, or CS and SCK.
  const busOf = ({ type, inputSignals }: WiredChip): string =>
    String([type.serial?.bus, inputSignals[0], inputSignals[1]]);
  return board.chips.filter((other) => busOf(other) === busOf(chip));
}

const describe = ({ name, spec, settings }: WiredChip): string =>
  `${printable(name)} (${spec.type}) at ${formatAddress(settings.address)}`;

const listAddresses = (addresses: readonly number[]): string =>
  listSome(addresses.map(formatAddress), MOST_NAMED);

/** The addresses that were called in earnest, and that the board gives to no chip. */
function strayAddresses(chips: readonly WiredChip[]): number[] {
  return chips[0].traffic
    .meantAddresses()
    .filter((address) => chips.every(({ settings }) => settings.address !== address));
}

/** The same for each chip of a bus. A device that answers in a capture need not be on the board. */
export function unansweredCalls(evidence: Evidence, chip: WiredChip): Finding[] {
  if (chip.type.serial?.bus !== "I2C") return [];
  const chips = chipsOnBus(evidence, chip);
  const missed = strayAddresses(chips).filter((address) => !chip.traffic.answered.has(address));
  if (missed.length === 0) return [];
  const fault = `Nothing answers at I2C address ${listAddresses(missed)}. The bus has ${listSome(chips.map(describe), MOST_NAMED)}`;
  const cure = `Make the firmware's address and the chip's "address" agree, or add the missing chip to the board`;
  return [["i2c-address", `${fault}. ${cure}.`]];
}

/** In a capture: the chip does not acknowledge, or something else does where it might be. */
function misplacedOnI2c(evidence: Evidence, chip: WiredChip): Finding[] {
  const { traffic, settings, type } = chip;
  if (traffic.bytesTaken > 0) return [];
  const others = strayAddresses(chipsOnBus(evidence, chip)).filter(
    (address) => traffic.answered.has(address) && type.settings?.address?.read(address),
  );
  const isMeant = traffic.meantAddresses().includes(settings.address);
  if (isMeant && !traffic.answered.has(settings.address)) {
    const fault = `The board has ${describe(chip)}, but nothing acknowledges that address`;
    return [["i2c-address", `${fault}. Check the chip's power, its wires and its address pins.`]];
  }
  if (isMeant || others.length === 0) return [];
  const fault = `Nothing is written to ${describe(chip)}, but something answers at ${listAddresses(others)}`;
  return [["i2c-address", `${fault}. If that is this chip, give it that "address".`]];
}

function misplacedOnSpi(evidence: Evidence, chip: WiredChip): Finding[] {
  const chips = chipsOnBus(evidence, chip);
  const missed = [...chip.traffic.called].filter((address) =>
    chips.every(({ traffic }) => !traffic.answered.has(address)),
  );
  if (missed.length === 0 || !isAllInputs(chip)) return [];
  // Drivers send IOCON to addresses that may be vacant, so calls that then succeed are no fault.
  if (chip.settings.address !== 0 && chip.traffic.answered.has(chip.settings.address)) return [];
  const fault = `No chip takes the opcodes for address ${missed.sort().join(", ")}, and the pins of ${printable(chip.name)} stay inputs`;
  const rule = `Its "address" is ${chip.settings.address}, and it answers to 0 until IOCON.HAEN is set`;
  return [["spi-address", `${fault}. ${rule}.`]];
}

const isAllInputs = ({ outputs }: WiredChip): boolean =>
  outputs.every((level) => level === UNDRIVEN);

function leftAsInputs(chip: WiredChip): Finding[] {
  if (!isBusy(chip) || !isAllInputs(chip)) return [];
  const fault = `${printable(chip.name)}'s ports are written, but all their pins are inputs, so they float`;
  const cure = "Clear IODIRA and IODIRB first. A capture must begin before the firmware does that";
  return [["undriven-pin", `${fault}. ${cure}.`]];
}

/** An expander may just be unused, so its modules must be written without it, or none at all. */
function neverWritten(evidence: Evidence, chip: WiredChip, { pins }: Reach): Finding[] {
  const isMissed = evidence.tallies.some(
    ({ writes }, module) => pins[module] & LINES && (writes > 0 || !evidence.isAnyWritten),
  );
  if (chip.traffic.bytesTaken > 0 || !evidence.isActive || !isMissed) return [];
  const wires = listAll(Object.keys(chip.type.inputs).filter((pin) => pin !== "SO"));
  const cure = `Check that ${wires} are on the pins that the firmware uses, and not swapped`;
  return [["held-pin", `Nothing is written to ${describe(chip)}. ${cure}.`]];
}

/** The first fault that keeps an expander from its modules. `pinFindings` are those of its inputs. */
export function expanderFindings(
  evidence: Evidence,
  chip: WiredChip,
  reach: Reach,
  pinFindings: Finding[],
): Finding[] {
  const isI2c = chip.type.serial?.bus === "I2C";
  const causes = [
    chip.traffic.bytesTaken === 0 ? [...pinFindings, ...unansweredCalls(evidence, chip)] : [],
    isI2c ? misplacedOnI2c(evidence, chip) : misplacedOnSpi(evidence, chip),
    leftAsInputs(chip),
    neverWritten(evidence, chip, reach),
  ];
  return causes.find((findings) => findings.length > 0) ?? [];
}
