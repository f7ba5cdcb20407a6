import type { Command } from "commander";
import { jsonDocument } from "../../common/json.js";
import { mockup } from "../../driver/mockup.js";
import { power } from "../../light/power.js";
import { addPanelOptions, type PanelFlags, textFrom, withExamples, withFont } from "../options.js";
import { notify, print, printLines, table } from "../output.js";

function run(argument: string | undefined, flags: PanelFlags & { readonly json?: boolean }): void {
  const { driver, notices } = mockup(textFrom(argument), withFont(flags));
  notify(notices);
  const { part, displays } = driver;
  const figures = power(driver.frame(), driver);
  const caveats = [part.caveats?.currents, part.caveats?.light].filter(
    (caveat) => caveat !== undefined,
  );
  if (flags.json) {
    print(
      jsonDocument({
        part: part.name,
        modules: displays.length,
        ...figures,
        ...(caveats.length > 0 && { caveats }),
      }),
    );
    return;
  }

  const mA = (value: number): string => `${value.toFixed(1).padStart(8)} mA`;
  const peaks = [
    ["peak, typical", mA(figures.peakMa)],
    ["peak, maximum", mA(figures.peakMaxMa)],
  ];
  const rows = [
    ["typical", mA(figures.typicalMa)],
    ["maximum at 25 °C", mA(figures.max25Ma)],
    ["maximum over temperature", mA(figures.maxMa)],
    ...(part.currents.peakFactor > 1 ? peaks : []),
    ["light, typical", `${figures.typicalMcd.toFixed(1).padStart(8)} mcd`],
    ...(part.intensity.minMcd > 0
      ? [["light, minimum", `${figures.minMcd.toFixed(1).padStart(8)} mcd`]]
      : []),
  ];
  printLines([`${displays.length} × ${part.name} at 5 V`, ...table(rows, "  "), ...caveats]);
}

export function define(command: Command): void {
  command.argument("[text]", "what the panel shows; - or none reads stdin");
  addPanelOptions(command).option("--json", "print JSON").action(run);
  withExamples(command, 'power "12:45:00" --brightness 40');
}
