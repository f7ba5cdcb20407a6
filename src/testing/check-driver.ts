import fc, { type Arbitrary } from "fast-check";
import { checkObject, checkWhole } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { quote } from "../common/text.js";
import { logicOf } from "../display/logic.js";
import { encode } from "../display/text.js";
import { getPart } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { type TextsOptions, texts } from "./arbitraries.js";
import { type DriverPins, EmulatedPins } from "./driver-pins.js";
import { assertShown, type CheckOptions, holdForAll } from "./failure.js";
import { checkSetup } from "./kit-arguments.js";

/** Only `print` is required; what a driver lacks is not asked of it. All are synchronous. */
export interface DriverAdapter {
  /** The text has a character for every digit. */
  print(text: string): unknown;
  /** One of the part's own levels. */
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

interface Asked {
  print: string;
  setBrightness: number;
  setCursor: number[];
  blank: boolean;
}

type Request = { [Call in keyof Asked]: [Call, Asked[Call]] }[keyof Asked] | ["clear"];

function requests(
  part: Part,
  columns: number,
  { characters }: DriverCheckOptions,
): Arbitrary<Request[]> {
  const percents = part.levels.map((level) => Math.round(level * 100));
  const request = fc.oneof(
    fc.tuple(fc.constant("print"), texts({ part, length: columns, characters })),
    fc.tuple(fc.constant("setBrightness"), fc.constantFrom(...percents)),
    fc.tuple(fc.constant("setCursor"), fc.uniqueArray(fc.nat(columns - 1), { maxLength: 2 })),
    fc.tuple(fc.constant("blank"), fc.boolean()),
    fc.tuple(fc.constant("clear")),
  );
  return fc.array(request, { minLength: 1, maxLength: 16, size: "max" });
}

/** One driver on one panel, and all that has been asked of it. */
class Trial {
  /** A setting is absent until it is asked for, since drivers differ in how they start and clear. */
  private asked: Partial<Asked> = {};

  constructor(
    private readonly driver: DriverAdapter,
    private readonly pins: EmulatedPins,
    private readonly log: string[],
  ) {}

  ask([call, argument]: Request): void {
    const method: ((argument: never) => unknown) | undefined = this.driver[call];
    if (!method) return;
    const shown = typeof argument === "string" ? quote(argument) : (JSON.stringify(argument) ?? "");
    this.log.push(`${call}(${shown})`);
    if (method.call(this.driver, structuredClone(argument) as never) instanceof Promise) {
      throw new Error(
        `${call} returned a promise. Wait with the delay function, which returns at once`,
      );
    }
    if (call !== "clear") Object.assign(this.asked, { [call]: argument });
    else {
      const { blank, setCursor } = this.asked;
      this.asked = { print: " ".repeat(this.pins.displays.length * DIGITS) };
      if (blank) this.ask(["blank", false]);
      if (setCursor?.length) this.ask(["setCursor", []]);
    }
    this.check();
  }

  private check(): void {
    const { part } = this.pins;
    const [violation] = this.pins.violations().filter(({ startup }) => !startup);
    if (violation) {
      const { rule, module, message } = violation;
      throw new Error(`expected no violation\nseen     ${rule} on module ${module}: ${message}`);
    }
    const { print, setBrightness, setCursor = [], blank } = this.asked;
    const seen = this.pins.frame();
    const cursors = integers(seen.codes.length).map((column) => setCursor.includes(column));
    const levels = cursors.map((isCursor, column) => {
      if (blank) return 0;
      if (setBrightness === undefined) return seen.levels[column] || part.levels[0];
      return (setBrightness / 100) * (isCursor ? logicOf(part).cursorLevel : 1);
    });
    const codes = print === undefined ? undefined : encode(print, { part }).codes;
    assertShown(seen, { codes, levels, cursors }, part);
  }
}

/** Holds a driver to "it shows what was asked, with no violation", over random text and settings. */
export function checkDriver(
  create: (pins: DriverPins) => DriverAdapter,
  options: DriverCheckOptions = {},
): void {
  checkSetup(create, options);
  const { modules = 1, randomPowerOn } = options;
  checkWhole("the number of modules", modules, 1, LIMITS.modules);
  const part = getPart(options.part);
  const cases = fc.tuple(requests(part, modules * DIGITS, options), fc.nat());
  holdForAll(cases, options, `Driving ${modules} × ${part.name}:`, ([sequence, seed], log) => {
    const pins = new EmulatedPins(part, modules, randomPowerOn ? { seed } : {});
    const driver = create(pins);
    checkObject("what create returns", driver);
    const trial = new Trial(driver, pins, log);
    for (const request of sequence) trial.ask(request);
  });
}
