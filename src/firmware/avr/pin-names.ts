import { integers } from "../../common/lists.js";
import type { PinNames } from "../processor.js";
import type { AvrConfig } from "./config.js";

/** The datasheet's names for a port's first pins: PB0, PB1 and so on. */
export function portPins(letter: string, count: number): string[] {
  return integers(count).map((bit) => `P${letter}${bit}`);
}

/** The datasheet's name for `PD7`, or for an Arduino's `D7`, `7` or `A0`, in any case. */
export function portPinOf({ ports, arduino }: AvrConfig, signal: string): string | undefined {
  const [, prefix, digits] = /^(P[A-Z]|[AD]?)(\d\d?)$/.exec(signal.toUpperCase()) ?? [];
  const numbered = [...arduino.digital, ...arduino.analog];
  const groups = new Map<string, readonly string[]>([
    ...ports.map(({ letter, width }) => [`P${letter}`, portPins(letter, width)] as const),
    ["A", arduino.analog],
    ["D", numbered],
    ["", numbered],
  ]);
  return groups.get(prefix)?.[Number(digits)];
}

/** As in "the Uno's D7". */
export function arduinoNameOf({ arduino }: AvrConfig, pin: string): string | undefined {
  const { board, digital, analog } = arduino;
  if (digital.includes(pin)) return `the ${board}'s D${digital.indexOf(pin)}`;
  return analog.includes(pin) ? `the ${board}'s A${analog.indexOf(pin)}` : undefined;
}

function describePins({ ports, arduino: { board, digital, analog } }: AvrConfig): string {
  const span = (prefix: string, count: number): string => `${prefix}0 to ${prefix}${count - 1}`;
  const anyOf = new Intl.ListFormat("en-GB", { type: "disjunction" });
  const own = anyOf.format(ports.map(({ letter, width }) => span(`P${letter}`, width)));
  return `${own}, or the ${board}'s ${span("D", digital.length)} or ${span("A", analog.length)}`;
}

export function pinNamesOf(config: AvrConfig): PinNames {
  const { digital, analog } = config.arduino;
  const { letter, width } = config.ports[config.ports.length - 1];
  return {
    has: (signal) => portPinOf(config, signal) !== undefined,
    all: [
      ...integers(digital.length).map((pin) => `D${pin}`),
      ...integers(analog.length).map((pin) => `A${pin}`),
      ...config.ports
        .flatMap(({ letter, width }) => portPins(letter, width))
        .filter((pin) => !arduinoNameOf(config, pin)),
    ],
    describe: () => describePins(config),
    example: `P${letter}${width - 1}`,
  };
}
