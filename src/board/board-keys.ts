// Matches the keys of an object in a board file to the schema, with one fault for each cause.
import type { Schema } from "@cfworker/json-schema";
import type { Node } from "jsonc-parser";
import { listSome, shorten } from "../common/text.js";
import { BOARD_SCHEMA } from "./board-schema.js";
import { describeKey, type KeyPath } from "./board-spec.js";

export interface Member {
  /** As the schema spells it, or else as the file does. */
  readonly key: string;
  readonly offset: number;
  readonly value: Node;
  /** Absent if the key does not belong here. */
  readonly rules?: Schema;
}

const BOARD_KEYS = Object.keys(BOARD_SCHEMA.properties);
const PIN_KEYS = Object.keys(BOARD_SCHEMA.properties.wires.properties);

/** So many unknown keys in one object are another naming, or another file, rather than slips. */
const MANY_KEYS = 3;
const MOST_KEYS_NAMED = 20;

/** The choice that the text spells, in any case. */
export function spellingOf(text: string, choices: readonly string[]): string | undefined {
  const wanted = text.trim().toLowerCase();
  return choices.find((choice) => choice.toLowerCase() === wanted);
}

const pairsOf = (node: Node): Node[][] =>
  node.type === "object" ? (node.children ?? []).map(({ children = [] }) => children) : [];

export function membersOf(node: Node, schema: Schema): Member[] {
  const { properties = {}, additionalProperties } = schema;
  return pairsOf(node).map(([{ value: name, offset }, value]) => {
    const key = spellingOf(name, Object.keys(properties));
    if (key) return { key, offset, value, rules: properties[key] as Schema };
    // A chip may have any name, but a board's key with no type in it is on the wrong side of a brace.
    const isStray =
      spellingOf(name, BOARD_KEYS) &&
      !pairsOf(value).some(([key]) => spellingOf(key.value, ["type"]));
    const rules = additionalProperties && !isStray ? (additionalProperties as Schema) : undefined;
    return { key: name, offset, value, rules };
  });
}

/** True of a chip with no type, and of one chip's keys where the chips' names should be. */
export function isAnotherKind(members: readonly Member[], schema: Schema): boolean {
  const { required = [], additionalProperties } = schema;
  if (!required.every((needed) => members.some(({ key }) => key === needed))) return true;
  const isChipsType = ({ key, value }: Member): boolean =>
    spellingOf(key, ["type"]) !== undefined && value.type === "string";
  return Boolean(additionalProperties) && members.some(isChipsType);
}

/** What to say of the keys that do not belong. Keys with one cause are named at the first of them. */
export function unknownKeyFaults(
  members: readonly Member[],
  schema: Schema,
  path: KeyPath,
): Map<Member, string> {
  const [homeKeys, move] =
    path.length === 0
      ? [PIN_KEYS, 'Pins go inside "wires"']
      : [BOARD_KEYS, "A board's own keys go at the top level: check the braces"];
  const unknown = members.filter(({ rules }) => !rules);
  const misplaced = unknown.filter(({ key }) => spellingOf(key, homeKeys));
  const others = unknown.filter(({ key }) => !spellingOf(key, homeKeys));

  const fault = (group: readonly Member[], advice: string): [Member, string] => {
    const keys = group.map(({ key }) => describeKey([...path, shorten(key)]));
    const noun = keys.length > 1 ? "keys" : "key";
    return [group[0], `unknown ${noun} ${listSome(keys, MOST_KEYS_NAMED)}. ${advice}`];
  };
  const use = `Use ${Object.keys(schema.properties ?? {}).join(", ")}`;
  const groups = others.length >= MANY_KEYS ? [others] : others.map((member) => [member]);
  const faults = groups.map((group) => fault(group, use));
  return new Map(misplaced.length > 0 ? [...faults, fault(misplaced, move)] : faults);
}
