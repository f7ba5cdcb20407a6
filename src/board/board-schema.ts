import { LIMITS } from "../common/limits.js";
import { PIN_GROUPS, PIN_NAMES } from "../parts/pins.js";
import { CHIP_TYPES } from "./chips/chips.js";
import { START_TIME } from "./chips/settings.js";

const WIRE = {
  description: "a signal's name, or 0 or 1 for a rail",
  anyOf: [{ type: "string", minLength: 1 }, { enum: [0, 1] }],
};
const BUS = { description: "the name of a bus", type: "string", minLength: 1 };

const each = (keys: readonly string[], schema: object): object =>
  Object.fromEntries(keys.map((key) => [key, schema]));

const WIRES = {
  description: "an object of pins and their wires",
  type: "object",
  properties: { ...each(PIN_NAMES, WIRE), ...each(Object.keys(PIN_GROUPS), BUS) },
  additionalProperties: false,
};

const CHIP_NAMES = Object.keys(CHIP_TYPES);
const CHIP_INPUTS = Object.values(CHIP_TYPES).flatMap(({ inputs }) => Object.keys(inputs));

const CHIP = {
  description: 'an object with a "type" and a wire for each input',
  type: "object",
  required: ["type"],
  properties: {
    type: { description: `one of ${CHIP_NAMES.join(", ")}`, enum: CHIP_NAMES },
    ...each(CHIP_INPUTS, WIRE),
    address: { description: 'a number, or text such as "0x27"', type: ["integer", "string"] },
    time: { description: START_TIME.description, type: "string" },
  },
  additionalProperties: false,
};

const MOST_CHIPS = LIMITS.modules;

/** Each description completes "must be …", and is what an error says. */
export const BOARD_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "hdlx board file",
  description: 'an object such as { "wires": { "WR": "PD7" } }',
  type: "object",
  properties: {
    $schema: { description: "the path of this schema", type: "string" },
    version: { description: "1, the only version that this release reads", const: 1 },
    part: { description: "a part's name, such as HDLO-2416", type: "string" },
    wires: WIRES,
    modules: {
      description: "a list of 1 to 1,024 modules",
      type: "array",
      minItems: 1,
      maxItems: LIMITS.modules,
      items: WIRES,
    },
    rows: { description: "a whole number from 1 up", type: "integer", minimum: 1 },
    chips: {
      description: 'an object of at most 1,024 glue chips by name, as in { "U1": { "type": … } }',
      type: "object",
      maxProperties: MOST_CHIPS,
      additionalProperties: CHIP,
    },
    mcu: { description: "a processor's name, such as ATmega328P", type: "string" },
    clockHz: {
      description: "a clock rate from 1000 to 100000000",
      type: "number",
      minimum: 1000,
      maximum: 100_000_000,
    },
  },
  additionalProperties: false,
};
