import "../element.js";
import { BenchView } from "./bench-view.js";
import { CaptureView } from "./capture-view.js";
import { DiagnosisView } from "./diagnosis-view.js";
import { button, element, roveWithArrows } from "./dom.js";
import { EditorView } from "./editor-view.js";
import { MockupView } from "./mockup-view.js";
import { Workspace } from "./workspace.js";

interface View {
  readonly node: HTMLElement;
  /** Called as the view is opened. */
  refresh?(): void;
}

const workspace = new Workspace();
const views: [name: string, view: View][] = [
  ["Mockup", new MockupView(workspace)],
  ["Glyph editor", new EditorView(workspace)],
  ["Bench", new BenchView(workspace)],
  ["Capture", new CaptureView(workspace)],
  ["Diagnose", new DiagnosisView()],
];
const tabs = views.map(([name], at) =>
  button(name, () => openView(at), { role: "tab", id: `tab-${at}`, "aria-controls": `view-${at}` }),
);
const panels = views.map(([, { node }], at) =>
  element("div", { role: "tabpanel", id: `view-${at}`, "aria-labelledby": `tab-${at}` }, node),
);

function openView(chosen: number): void {
  panels.forEach((panel, at) => {
    panel.hidden = at !== chosen;
    tabs[at].setAttribute("aria-selected", `${at === chosen}`);
  });
  views[chosen][1].refresh?.();
}

roveWithArrows(tabs, openView);
document.querySelector("[role=tablist]")?.append(...tabs);
document.querySelector("main")?.append(...panels);
openView(0);
