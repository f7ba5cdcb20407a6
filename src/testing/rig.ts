import {
  checkChoice,
  checkFunction,
  checkObject,
  isObject,
  listFrom,
  misuse,
} from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { type Attributes, controlWord } from "../display/registers.js";
import { getPart } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import type { DisplayAdapter, Shown } from "./adapter.js";
import {
  assertShown,
  type Cases,
  type CheckOptions,
  holdForAll,
  refusePromise,
} from "./failure.js";
import { checkDisplayAdapter, checkExpected, checkOperation, checkSetup } from "./kit-arguments.js";
import {
  describeOperation,
  type Move,
  powerOn,
  resetOf,
  stepsOf,
  type TimedPins,
  type WriteTiming,
} from "./operations.js";

/** A display under test, with the verbs that properties are written in. It starts cleared. */
export class Rig {
  private readonly display: DisplayAdapter;
  private last: TimedPins;

  /** @internal */
  constructor(
    private readonly create: () => DisplayAdapter,
    private readonly part: Part,
    private readonly log: string[],
  ) {
    this.last = powerOn(part);
    this.display = create();
    checkDisplayAdapter(this.display);
    this.display.step(this.last.timeNs, { ...this.last.pins });
    for (const operation of resetOf(part)) this.send(operation);
  }

  run(operations: readonly Move[], timing?: WriteTiming): void {
    const list = listFrom("the operations", operations);
    for (const operation of list) checkOperation(operation, this.part);
    for (const operation of list) {
      const pace = timing ? `, timed ${JSON.stringify(timing)}` : "";
      this.log.push(describeOperation(operation, this.part) + pace);
      this.send(operation, timing);
    }
  }

  write(address: number, code: number): void {
    this.run([{ kind: "character", address, data: code }]);
  }

  writeAttributes(address: number, attributes: Attributes): void {
    checkObject("the attributes", attributes);
    this.run([{ kind: "attributes", address, data: controlWord(attributes) }]);
  }

  /** The same attributes to all four addresses. */
  writeAllAttributes(attributes: Attributes): void {
    for (const address of integers(DIGITS)) this.writeAttributes(address, attributes);
  }

  set(pin: "BL" | "CUE", level: 0 | 1): void {
    checkChoice("the pin", pin, ["BL", "CUE"]);
    this.run([{ kind: pin, level }]);
  }

  clear(): void {
    this.run([{ kind: "clear" }]);
  }

  /** A copy, in case the adapter reuses its arrays. */
  read(): Shown {
    const { codes = [], levels = [], cursors = [] } = this.display.read();
    return { codes: Array.from(codes), levels: Array.from(levels), cursors: Array.from(cursors) };
  }

  expect(expected: Partial<Shown>): void {
    checkExpected(expected);
    assertShown(this.display.read(), expected, this.part);
  }

  /** A new display of the same kind, to compare with. */
  another(): Rig {
    this.log.push("start again on a cleared display");
    return new Rig(this.create, this.part, this.log);
  }

  private send(operation: Move, timing?: WriteTiming): void {
    for (const step of stepsOf(operation, this.part, this.last, timing)) {
      this.display.step(step.timeNs, { ...step.pins });
      this.last = step;
    }
  }
}

/** Holds `body` to be true of a new display, for every value that the arbitrary makes or the list has. */
export type ForAll = <T>(cases: Cases<T>, body: (display: Rig, value: T) => void) => void;

export function propertyChecker(create: () => DisplayAdapter, options: CheckOptions = {}): ForAll {
  checkSetup(create, options);
  const part = getPart(options.part);
  return (cases, body) => {
    const hasCases = Array.isArray(cases)
      ? cases.length > 0
      : isObject(cases) && "generate" in cases;
    if (!hasCases)
      throw misuse("the arbitrary", "one of fast-check's, or a list of 1 or more", cases);
    checkFunction("the property's body", body);
    holdForAll(cases, options, `On a cleared ${part.name}:`, (value, log) => {
      const result: unknown = body(new Rig(create, part, log), value);
      refusePromise(result, "the property's body", "Make it synchronous");
      if (result === false) throw new Error("the property's body returned false");
    });
  };
}
