// Which faults, alone or in pairs, would give what was seen.

import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import type { Charset } from "../font/charset.js";
import type { Part } from "../parts/part.js";
import { DATA, LINES, PIN } from "../parts/pins.js";
import { FIT, fitOf, type Sighting } from "./sighting.js";
import type { WiringFault } from "./wiring-faults.js";
import { NO_WRITES, together, undrivenAddress, widest, wiringFaults } from "./wiring-faults.js";

export interface FittingFault {
  readonly fault: WiringFault;
  /** It needs a digit that it leaves unwritten to show something older. */
  readonly isLoose: boolean;
  /** The same fault at one module, where that fits too. */
  readonly narrower: readonly WiringFault[];
}

const MOST_PAIRS_LISTED = 40;

/** Two orders of one pair, and some pairs of pairs, do the same thing. */
function distinct(faults: readonly WiringFault[], modules: number): WiringFault[] {
  const effectOf = (fault: WiringFault): string =>
    String([
      integers(LINES + 1).map((lines) => fault.lines(lines, 0)),
      integers(modules).map(fault.modules).join(";"),
    ]);
  const effects = faults.map(effectOf);
  return faults.filter((_, at) => effects.indexOf(effects[at]) === at);
}

/** The pins that are out of order on the package are the ones that people most often cross. */
const isUsualSlip = ({ kind, pins }: WiringFault, part: Part): boolean =>
  kind === "swapped" &&
  pins.every((pin) => PIN[pin] & DATA) &&
  part.pins.indexOf(pins[0]) > part.pins.indexOf(pins[1]);

/** A module that takes no writes fits anything loosely, which says less than any good fit. */
const isVague = ({ kind }: WiringFault): boolean => kind === "no-writes" || kind === "module-dead";

const isFrozen = (sightings: readonly Sighting[]): boolean =>
  sightings.length > 1 && sightings.every(({ seen }) => String(seen) === String(sightings[0].seen));

/** The likeliest first. */
export function faultsThatFit(
  sightings: readonly Sighting[],
  part: Part,
  charset: Charset,
): FittingFault[] {
  const modules = sightings[0].seen.length / DIGITS;
  const howWell = (fault: WiringFault): number => fitOf(fault, sightings, charset);
  const ranked = (faults: readonly WiringFault[], least: number): WiringFault[] =>
    faults
      .map((fault) => ({ fault, fit: howWell(fault) }))
      .filter(({ fit }) => fit >= least)
      .sort(
        (a, b) =>
          b.fit - a.fit || Number(isUsualSlip(b.fault, part)) - Number(isUsualSlip(a.fault, part)),
      )
      .map(({ fault }) => fault);

  const all = wiringFaults(part, modules);
  // If nothing shows, the power is a likelier cause than any slip.
  const singles = [...ranked([NO_WRITES], FIT.exact), ...ranked(all, FIT.loose)];
  if (howWell(NO_WRITES) === FIT.loose) singles.push(NO_WRITES);
  const faults = widest(singles);
  const sure = singles.filter((fault) => howWell(fault) === FIT.exact);
  const described = (fault: WiringFault): FittingFault => ({
    fault,
    isLoose: howWell(fault) === FIT.loose,
    narrower: sure.filter(({ wider }) => wider === fault),
  });
  if (sure.length > 0) {
    // One text may fit another fault well by chance, but a second would not.
    const isWorthListing = (fault: WiringFault): boolean =>
      fault === NO_WRITES ? isFrozen(sightings) : sightings.length === 1 && !isVague(fault);
    const unsure = faults.filter((fault) => !sure.includes(fault) && isWorthListing(fault));
    // On a segment part, many single faults also give the blank digits that these leave.
    const undriven = sure.includes(NO_WRITES) ? [] : ranked(undrivenAddress(part), FIT.exact);
    return [...widest(sure), ...undriven, ...unsure].map(described);
  }

  const shared = all.filter(({ wider, kind }) => !wider && !kind.startsWith("module"));
  const pairs = shared.flatMap((first) => shared.map((second) => together(first, second)));
  const listed = distinct(ranked(pairs, FIT.exact), modules).slice(0, MOST_PAIRS_LISTED);
  const definite = faults.filter((fault) => !isVague(fault));
  return [...definite, ...listed, ...faults.filter(isVague)].map(described);
}
