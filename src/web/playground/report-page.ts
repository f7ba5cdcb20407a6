// The script of the page that `-o report.html` writes.

import "../element.js";
import { partAndFont } from "../../display/text.js";
import { type PageData, unpackFrame } from "../../render/page-data.js";
import { ReportView } from "./report-view.js";

const data: PageData = JSON.parse(document.querySelector("#report")?.textContent ?? "");
const origin = partAndFont({ part: data.report.part, font: data.font });
const frames = data.frames.map((frame) => unpackFrame(frame, origin, data.rows));

const view = new ReportView();
document.querySelector("main")?.append(view.node);
view.present({ ...data.report, frames }, origin.font, {
  ...data.settings,
  notices: data.report.notices,
});
if (!matchMedia("(prefers-reduced-motion: reduce)").matches) view.play();
