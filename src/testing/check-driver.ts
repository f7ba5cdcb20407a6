import fc from "fast-check";
import { checkFunction, checkObject, checkWhole } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { quote } from "../common/text.js";
import { FUSION_PERIOD_NS } from "../display/frame.js";
import { getPart } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import type { TextsOptions } from "./arbitraries.js";
import { DriverExpectation } from "./driver-expectation.js";
import { type DriverPins, EmulatedPins } from "./driver-pins.js";
import { fixedRequests, type Request, randomRequests } from "./driver-requests.js";
import { type CheckOptions, holdForAll, refusePromise } from "./failure.js";
import { checkSetup } from "./kit-arguments.js";

/** Only `print` is required; what a driver lacks is not asked of it. All are synchronous. */
export interface DriverAdapter {
  /** The text has a character for every digit. */
  print(text: string): unknown;
  /** One of the part's own levels: only 100 if it dims just by pulses on BL, which take a timer. */
  setBrightness?(percent: number): unknown;
  /** The columns that have a cursor, from 0 at the left; often none. */
  setCursor?(columns: number[]): unknown;
  blank?(isBlanked: boolean): unknown;
  clear?(): unknown;
}

export interface DriverCheckOptions extends CheckOptions, Pick<TextsOptions, "characters"> {
  readonly modules?: number;
  /** Powers on with random memories, to catch a driver that never clears. */
  readonly randomPowerOn?: boolean;
}

/** The pin that a method cannot do without, and what for. `clear` needs none: spaces will do. */
const NEEDS = [
  ["setBrightness", "BL", "be dimmed"],
  ["setCursor", "CU", "show a cursor"],
  ["blank", "BL", "be blanked"],
] as const;

function checkDriverAdapter(driver: DriverAdapter, part: Part): void {
  checkObject("what create returns", driver);
  checkFunction("the driver's print", driver.print);
  for (const name of ["setBrightness", "setCursor", "blank", "clear"] as const) {
    if (driver[name]) checkFunction(`the driver's ${name}`, driver[name]);
  }
  for (const [name, pin, purpose] of NEEDS) {
    if (driver[name]) pinoutOf(part).require(pin, `${purpose}. Leave ${name} out of the driver`);
  }
}

function describeRequest([call, argument]: Request): string {
  const shown = typeof argument === "string" ? quote(argument) : (JSON.stringify(argument) ?? "");
  return `${call}(${shown})`;
}

function ask(driver: DriverAdapter, [call, argument]: Request): void {
  const method: ((argument: never) => unknown) | undefined = driver[call];
  const result = method?.call(driver, structuredClone(argument) as never);
  refusePromise(result, call, "Wait with the delay function, which returns at once");
}

/** Holds a driver to "it shows what was asked, with no violation", over random and fixed requests. */
export function checkDriver(
  create: (pins: DriverPins) => DriverAdapter,
  options: DriverCheckOptions = {},
): void {
  checkSetup(create, options);
  const { modules = 1, randomPowerOn, characters } = options;
  checkWhole("the number of modules", modules, 1, LIMITS.modules);
  const part = getPart(options.part);
  const scope = { part, columns: modules * DIGITS, characters };

  const drive = ([requests, seed]: [Request[], number], log: string[]): void => {
    const pins = new EmulatedPins(part, modules, randomPowerOn ? { seed } : {});
    const driver = create(pins);
    checkDriverAdapter(driver, part);
    pins.endSetUp();
    const expectation = new DriverExpectation(part, scope.columns);
    let isBlanked = false;
    for (const request of requests.filter(([call]) => driver[call])) {
      // Calls follow at once, to catch a missing last wait. But that would make pulses of blanks.
      if (isBlanked) pins.delay(FUSION_PERIOD_NS);
      if (request[0] === "blank") isBlanked = request[1];
      log.push(describeRequest(request));
      ask(driver, request);
      pins.assertSound();
      expectation.apply(request);
      expectation.assertMet(pins.frame());
    }
  };
  const opening = `Driving ${modules} × ${part.name}:`;
  // The random ones go first, because they shrink.
  holdForAll(fc.tuple(randomRequests(scope), fc.nat()), options, opening, drive);
  const fixed = fixedRequests(scope).map((requests, at): [Request[], number] => [requests, at]);
  holdForAll(fixed, options, opening, drive);
}
