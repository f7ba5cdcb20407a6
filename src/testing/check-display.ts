import fc from "fast-check";
import { messageOf } from "../common/errors.js";
import { getPart } from "../parts/catalogue.js";
import type { DisplayAdapter } from "./adapter.js";
import type { CheckOptions } from "./failure.js";
import { checkDisplayAdapter } from "./kit-arguments.js";
import { propertyChecker } from "./rig.js";
import { propertiesOf, type Suite } from "./suite.js";
import { KIT } from "./suite-kit.js";

/**
 * Holds a display's logic to every property of the part. `create` makes a new one for each case.
 * Returns the properties' names, or throws with each that fails.
 */
export function checkDisplay(create: () => DisplayAdapter, options: CheckOptions = {}): string[] {
  const forAll = propertyChecker(create, options);
  // Checked here, or every property would report it as its own failure.
  checkDisplayAdapter(create());
  const part = getPart(options.part);
  const names: string[] = [];
  const failures: string[] = [];
  const test: Suite["test"] = (name, body) => {
    names.push(name);
    try {
      body();
    } catch (error) {
      failures.push(`Failed: ${name}\n${messageOf(error)}`);
    }
  };
  const suite = { test, forAll, part, fc, kit: KIT };
  for (const properties of Object.values(propertiesOf(part))) properties(suite);
  if (failures.length === 0) return names;
  throw new Error(
    [`${failures.length} of ${names.length} properties fail.`, ...failures].join("\n\n"),
  );
}
