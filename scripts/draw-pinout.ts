// A part's face with its pins around it, as the datasheets' top view has them: pin 1 at the bottom
// left, and on from there anticlockwise. Sizes are in millimetres.
import { roundTo } from "../src/common/numbers.js";
import { getPart, mockup, type Part, renderSvg } from "../src/index.js";
import { pinoutOf } from "../src/parts/pinout.js";
import { isPinName } from "../src/parts/pins.js";

const PITCH = 2.54;
const SIDE_MARGIN = 6;
const END_MARGIN = 7;
const PIXELS_PER_MM = 13;

// The picture brings its own paper, so that it reads the same on a dark page.
const PAPER = "#f6f8fa";
const INK = "#1f2328";
const METAL = "#c4cad1";
const ACCENT = "#b3261e";

function tag(name: string, attributes: Record<string, string | number>, content = ""): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? roundTo(value, 3) : value}"`,
  );
  return `<${name}${pairs.join("")}>${content}</${name}>`;
}

/** Centred on the point. It is set large and scaled down, since tiny fonts are spaced badly. */
function label(text: string, x: number, y: number, fill = INK): string {
  const transform = `translate(${roundTo(x, 3)} ${roundTo(y, 3)}) scale(0.05)`;
  return tag("text", { transform, y: 7, fill }, text);
}

function isActiveLow(part: Part, pin: string): boolean {
  return isPinName(pin) && pinoutOf(part).activeLevel(pin) === 0;
}

function drawPin(part: Part, at: number): string[] {
  const pin = part.pins[at];
  const perRow = part.pins.length / 2;
  const [side, column] = at < perRow ? [1, at] : [-1, part.pins.length - 1 - at];
  const x = (column - (perRow - 1) / 2) * PITCH;
  const beyondBody = (distance: number): number => side * (part.geometry.bodyHeight / 2 + distance);
  const [numberY, nameY] = [beyondBody(1.1), beyondBody(3.4)];
  const isFirst = at === 0;
  const fill = isFirst ? ACCENT : METAL;
  const bar = { x: x - 1, y: nameY - 0.7, width: 2, height: 0.1, fill: INK };
  return [
    tag("rect", { x: x - 0.9, y: numberY - 1.1, width: 1.8, height: 2.2, fill }),
    label(`${at + 1}`, x, numberY, isFirst ? PAPER : INK),
    label(pin, x, nameY),
    ...(isActiveLow(part, pin) ? [tag("rect", bar)] : []),
  ];
}

/** The mockup's SVG, centred. Each digit shows its own address. */
function drawFace(part: Part): string {
  const { bodyWidth: width, bodyHeight: height } = part.geometry;
  const frame = mockup("3210", { part }).driver.frame();
  const svg = renderSvg(frame, { margin: 0, background: "transparent" });
  const content = svg.replace(/^[\s\S]*<\/title>|<\/svg>\s*$/g, "");
  return tag("g", { transform: `translate(${-width / 2} ${-height / 2})` }, content);
}

export function drawPinout(name: string): string {
  const part = getPart(name);
  const width = part.geometry.bodyWidth + 2 * SIDE_MARGIN;
  const height = part.geometry.bodyHeight + 2 * END_MARGIN;
  const [x, y] = [-width / 2, -height / 2];
  const content = [
    tag("title", {}, `The pins of the ${part.name}`),
    tag("rect", { x, y, width, height, rx: 1, fill: PAPER }),
    drawFace(part),
    label(`${part.name}, seen from the front`, 0, y + 1.3),
    label("The printed side faces this way", 0, -y - 1.3, ACCENT),
    ...part.pins.flatMap((_, at) => drawPin(part, at)),
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: Math.round(width * PIXELS_PER_MM),
    height: Math.round(height * PIXELS_PER_MM),
    viewBox: [x, y, width, height].map((value) => roundTo(value, 3)).join(" "),
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 20,
    "text-anchor": "middle",
  };
  return `${tag("svg", root, `\n${content.join("\n")}\n`)}\n`;
}
