import fs from "node:fs";
import { figure, hdlx, race, report, reportGrowth, run, scratchFile } from "./measure.js";

const TEXT = "Grüße 21°C";

export async function benchCommands(): Promise<void> {
  const render = (text: string): string => hdlx("render", text, "-o", scratchFile("a.png"));
  const exportC = (...flags: string[]): string =>
    hdlx("export", "c", ...flags, "-o", scratchFile("a.h"));
  const [bare, exported, rendered] = await race(
    41,
    () => run(process.execPath, "-e", "0"),
    exportC,
    () => render(TEXT),
  );
  const figures = (ms: number): string => `${figure(ms, "ms")} against ${figure(bare, "ms")}`;
  report("export c against node -e 0", figures(exported), exported / bare, { most: 2.6 });
  report("render against node -e 0", figures(rendered), rendered / bare, { most: 5 });

  const glyphs = hdlx("export", "yaff").split("\n\n0x");
  for (const size of [1, 10]) {
    fs.writeFileSync(scratchFile(`${size}.yaff`), glyphs.slice(0, 1 + 12 * size).join("\n\n0x"));
  }
  await reportGrowth("glyphs in export c --font", 7, (size) =>
    exportC("--font", scratchFile(`${size}.yaff`)),
  );
  await reportGrowth("text in render", 7, (size) => render(TEXT.repeat(size)));
}
