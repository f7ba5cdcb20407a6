// The example sketches, filled in for a board.
import type { Wire } from "../../board/board-spec.js";
import { hasControlRegister } from "../../display/logic.js";
import type { Part } from "../../parts/part.js";
import { safeInComment } from "../source-text.js";
import { powerOnWarnings, railName, shifterWire, type Wiring } from "./wiring.js";

const SHIFTER_PACKAGE_PINS = { SER: 14, SRCLK: 11, RCLK: 12, OE: 13, SRCLR: 10 };
const SUPPLIES = { VDD: "5 V", GND: "GND", NC: "nothing" };

function table(rows: readonly (readonly string[])[]): string[] {
  return rows.map(([from, signal, pin]) => `${from.padEnd(15)}  ${signal.padEnd(16)}  ${pin}`);
}

function describe(wire: Wire): string {
  return typeof wire === "string" ? wire : `tie ${wire ? "high" : "low"} (${railName(wire)})`;
}

function displayRows({ modules }: Wiring, part: Part): string[][] {
  return part.pins.flatMap((pin, at) => {
    const number = `${at + 1}`;
    if (pin === "VDD" || pin === "GND" || pin === "NC") return [[SUPPLIES[pin], pin, number]];
    const wires = modules.map((own) => describe(own[pin] ?? pin));
    if (new Set(wires).size === 1) return [[wires[0], pin, number]];
    return wires.map((wire, module) => [wire, `${pin} of module ${module}`, number]);
  });
}

function wiringTable(wiring: Wiring, part: Part): string {
  const shifters = wiring.chain.flatMap(([name, chip]) => [
    "",
    ...table([
      ["Processor pin", `74HC595 ${name}`, "Package pin"],
      ...Object.entries(SHIFTER_PACKAGE_PINS).map(([input, number]) => [
        describe(shifterWire(chip, input)),
        input,
        `${number}`,
      ]),
    ]),
    "QA is its pin 15, QB to QH are 1 to 7, QH' is 9, GND is 8 and VCC is 16.",
  ]);
  const lines = [
    ...table([["Processor pin", "Signal", "Package pin"], ...displayRows(wiring, part)]),
    wiring.modules.length > 1 ? "Modules count from 0, left to right and row by row." : [],
    part.caveats?.pins ?? [],
    powerOnWarnings(wiring, part),
    shifters,
  ];
  return lines
    .flat()
    .map((line) => `// ${safeInComment(line)}`.trimEnd())
    .join("\n");
}

function declarations({ connections, shifter }: Wiring, name: string, prefix: string): string {
  const inLibrary = (code: string): string => code.replace(/^HDLX_/, `${prefix}_`);
  const rows = connections.map(({ role, source, module }) => {
    const cells = [`${prefix}_PIN_${role}`, inLibrary(source), module ?? []].flat();
    return `  {${cells.join(", ")}},\n`;
  });
  const through =
    shifter.length > 0 ? `, ${name}Shifter(${shifter.map(inLibrary).join(", ")})` : "";
  return `#include <${name}.h>

// The display's signal, its pin, and the module if they do not all share it.
const ${name}Pin pins[] = {
${rows.join("")}};
${name} display(pins${through});`;
}

/** Each sketch's source, by its name. */
export function exampleSketches(wiring: Wiring, part: Part, name: string): Record<string, string> {
  const { modules, rows } = wiring;
  const columns = (modules.length / rows) * 4;
  const sketch = (purpose: string, setup: string, loop: string): string => `// ${purpose}
// Wiring for the ${safeInComment(part.name)}:
//
${wiringTable(wiring, part)}

${declarations(wiring, name, name.toUpperCase())}

void setup() {
  display.begin(${columns}, ${rows});  // Columns and rows.
  ${setup}
}

void loop() {${loop && `\n  ${loop}\n`}}
`;
  const hello = columns < 8 ? "HI!" : "HELLO";
  const news = part.emitters === "dots" ? "Hello, world! It is 21°C" : "HELLO, WORLD!";
  const canDim = hasControlRegister(part) && modules[0].CU !== 1;
  return {
    Hello: sketch("Shows a greeting.", `display.print(F("${hello}"));`, ""),
    Scroller: sketch(
      "Scrolls a message, and leaves loop() free for other work.",
      `display.scroll(F("${news}"), 250);  // Milliseconds a step.`,
      "display.update();",
    ),
    ...(canDim && {
      Dimmer: sketch(
        "Steps through the levels of brightness, and shows each as a percentage.",
        'display.print(F("Dim"));',
        `static const uint8_t levels[] = {${part.levels.map((level) => Math.round(level * 100)).join(", ")}};
  for (uint8_t level : levels) {
    delay(500);
    display.clear();
    display.print(display.brightness(level));
    display.print('%');
  }`,
      ),
    }),
  };
}
