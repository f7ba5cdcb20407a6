import type { Trial } from "../../diagnosis/diagnose.js";
import { DEFAULT_PART } from "../../parts/catalogue.js";
import type { Status } from "./dom.js";
import { FONT_FILE, type Workspace } from "./workspace.js";

/** For a POSIX shell. */
function shellWord(text: string): string {
  return /^[\w.,:%/+=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The command that makes the mockup on show. */
export function commandLine({ text, settings, changedGlyphs }: Workspace): string {
  const flags = Object.entries({
    part: settings.part === DEFAULT_PART ? undefined : settings.part,
    modules: settings.modules,
    brightness: settings.brightness,
    cursor: settings.cursor?.join(",") || undefined,
    font: changedGlyphs.length > 0 ? FONT_FILE : undefined,
  }).flatMap(([name, value]) => (value === undefined ? [] : `--${name} ${value}`));
  // A leading dash would be taken for an option, or for stdin.
  return ["hdlx render", shellWord(text.replace(/^-/, "\\x2d")), ...flags, "-o mockup.png"].join(
    " ",
  );
}

export function diagnoseCommandLine(part: string, trials: readonly Trial[]): string {
  return [
    "hdlx diagnose",
    ...(part === DEFAULT_PART ? [] : [`--part ${part}`]),
    ...trials.map(({ sent, shows }) => `--sent=${shellWord(sent)} --shows=${shellWord(shows)}`),
  ].join(" ");
}

export async function copyCommand(command: HTMLElement, status: Status): Promise<void> {
  try {
    await navigator.clipboard.writeText(command.textContent ?? "");
    status.say(["Copied the command."]);
  } catch {
    getSelection()?.selectAllChildren(command);
    status.say(["The browser would not copy it, so it is selected: press Ctrl+C."]);
  }
}
