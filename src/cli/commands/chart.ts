import type { Command } from "commander";
import { chartScene } from "../../render/chart.js";
import { lookOf } from "../../render/look.js";
import { renderChartTerminal } from "../../render/terminal.js";
import {
  addPartOptions,
  addPictureOptions,
  type PictureFlags,
  withExamples,
  withFont,
} from "../options.js";
import { print } from "../output.js";
import { saveScene } from "../pictures.js";
import { terminalOptions } from "../terminal.js";

function chart(flags: PictureFlags): void {
  const options = withFont(flags);
  const look = lookOf(options);
  if (flags.output === undefined) print(renderChartTerminal({ ...options, ...terminalOptions() }));
  else saveScene(flags.output, chartScene(look), look);
}

export function define(command: Command): void {
  command.option("-o, --output <file>", "a .png or .svg (default: the terminal)");
  addPictureOptions(addPartOptions(command)).action(chart);
  withExamples(command, "chart --part HPDL-2416 -o chart.svg", "chart --style pixels -o sheet.png");
}
