// The part of the driver that moves the pins.
import { hasControlRegister } from "../display/logic.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { type EnableGroup, enableGroupsOf } from "./c-driver-pins.js";

/** What decides the driver's code. */
interface Bus {
  readonly enables: readonly EnableGroup[];
  readonly hasCu: boolean;
  readonly hasCue: boolean;
  readonly hasClr: boolean;
  readonly hasBl: boolean;
}

/** Indented lines of C. Any that is `false` is left out. */
function statements(...lines: (string | false)[]): string {
  return lines.map((line) => (line ? `  ${line}\n` : "")).join("");
}

function displayType({ hasCu }: Bus): string {
  const attributes = statements(
    "/* The display cannot be read, so its attributes are remembered here. */",
    "uint8_t control;",
    "uint8_t digit_bits[HDLX_MAX_MODULES]; /* Two bits for each column. */",
  );
  return `/* ---- The display ---- */

#ifndef HDLX_MAX_MODULES
#define HDLX_MAX_MODULES 16
#endif

typedef struct {
  hdlx_set_pin_fn set_pin;
  hdlx_delay_fn delay_ns;
  uint8_t modules;
${hasCu ? attributes : ""}} hdlx_display;

static inline uint16_t hdlx_columns(const hdlx_display *display) {
  return (uint16_t)(display->modules * 4u);
}

static inline void hdlx_set_all(const hdlx_display *display, hdlx_pin pin, uint8_t level) {
  for (uint8_t module = 0; module < display->modules; module++) HDLX_PIN_HOOK(display, pin, module, level);
}`;
}

function writeFunctions({ enables, hasCu }: Bus): string {
  const set = (pin: string, level: number): string =>
    `HDLX_PIN_HOOK(display, HDLX_PIN_${pin}, module, ${level});`;
  const strobe = statements(
    ...enables.map(({ name, activeLevel }) => set(name, activeLevel)),
    "display->delay_ns(HDLX_SETUP_NS);",
    set("WR", 0),
    "display->delay_ns(HDLX_PULSE_NS);",
    set("WR", 1),
    "display->delay_ns(HDLX_HOLD_NS);",
    ...enables.map(({ name, activeLevel }) => set(name, 1 - activeLevel)),
  );
  return `/* One write cycle. Address 0 is a module's rightmost digit. */
static inline void hdlx_cycle(const hdlx_display *display, uint16_t column, ${hasCu ? "uint8_t cu, " : ""}uint8_t data) {
  uint8_t module = (uint8_t)(column / 4);
  uint16_t levels = (uint16_t)((data & 0x7f) | (3 - column % 4) << HDLX_PIN_A0${hasCu ? " | cu << HDLX_PIN_CU" : ""});
  if (column >= hdlx_columns(display)) return;
  for (uint8_t pin = HDLX_PIN_D0; pin < HDLX_PIN_WR; pin++, levels >>= 1) {
    HDLX_PIN_HOOK(display, (hdlx_pin)pin, module, levels & 1);
  }
${strobe}}

/* Shows a code in a column, counted from 0 at the left. */
static inline void hdlx_write(const hdlx_display *display, uint16_t column, uint8_t code) {
  hdlx_cycle(display, column, ${hasCu ? "1, " : ""}code);
}`;
}

const PRINT = `/* Shows UTF-8 text from the left, and spaces after it. Returns the columns that the whole text
   needs, which is more than hdlx_columns() if it did not fit. */
static inline size_t hdlx_print(const hdlx_display *display, const char *utf8) {
  hdlx_reader reader = {utf8, NULL};
  size_t count = 0;
  for (uint16_t column = 0; column < hdlx_columns(display); column++) {
    int code = hdlx_next_code(&reader);
    hdlx_write(display, column, code < 0 ? 0x20 : (uint8_t)code);
    count += code >= 0;
  }
  while (hdlx_next_code(&reader) >= 0) count++;
  return count;
}`;

const CURSORS = `/* Every attribute write stores the digit's bits and the control register, so both are sent. */
static inline void hdlx_send_attributes(const hdlx_display *display, uint16_t column) {
  uint8_t bits = (uint8_t)(display->digit_bits[column / 4] >> (column % 4 * 2) & 3);
  hdlx_cycle(display, column, 0, display->control | bits);
}

static inline void hdlx_set_digit_bit(hdlx_display *display, uint16_t column, uint8_t bit, int on) {
  uint8_t mask = (uint8_t)(bit << (column % 4 * 2));
  if (column >= hdlx_columns(display)) return;
  if (on) display->digit_bits[column / 4] |= mask;
  else display->digit_bits[column / 4] &= (uint8_t)~mask;
  hdlx_send_attributes(display, column);
}

/* Shows or hides the cursor in a column. */
static inline void hdlx_cursor(hdlx_display *display, uint16_t column, int on) {
  hdlx_set_digit_bit(display, column, HDLX_DC, on);
}`;

function clearFunction({ hasCu, hasClr, hasBl }: Bus): string {
  const pulse = [
    "hdlx_set_all(display, HDLX_PIN_CLR, 0);",
    "display->delay_ns(HDLX_TCLR_NS);",
    "hdlx_set_all(display, HDLX_PIN_CLR, 1);",
    "display->delay_ns(HDLX_AFTER_CLEAR_NS);",
  ];
  const body = statements(
    hasBl && "hdlx_set_all(display, HDLX_PIN_BL, 1);",
    ...(hasClr ? pulse : []),
    hasCu && "display->control = 0;",
    "for (uint16_t column = 0; column < hdlx_columns(display); column++) {",
    hasCu && "  display->digit_bits[column / 4] = 0;",
    hasCu && "  hdlx_send_attributes(display, column);",
    "  hdlx_write(display, column, 0x20);",
    "}",
  );
  const comment = hasClr
    ? `Back to spaces, with no cursor and nothing blanked or dimmed. The writes after the pulse serve
   a board whose CLR is tied high, and a part whose CLR leaves the cursors.`
    : "Writes spaces, since the part has no pin that clears it.";
  return `/* ${comment} */
static inline void hdlx_clear(hdlx_display *display) {
${body}}`;
}

function initFunction({ enables, hasCue, hasClr }: Bus): string {
  const setAll = (pin: string, level: number): string =>
    `hdlx_set_all(display, HDLX_PIN_${pin}, ${level});`;
  const start = statements(
    setAll("WR", 1),
    ...enables.map(({ name, activeLevel }) => setAll(name, 1 - activeLevel)),
    // Elsewhere the pulse on CLR is the wait.
    !hasClr && "display->delay_ns(HDLX_HOLD_NS); /* WR may have been low until now. */",
    "hdlx_clear(display);",
    hasCue && setAll("CUE", 1),
  );
  return `/* Call this first. Returns 0, and drives nothing, for more than HDLX_MAX_MODULES modules. */
static inline int hdlx_init(hdlx_display *display, unsigned modules, hdlx_set_pin_fn set_pin,
                            hdlx_delay_fn delay_ns) {
  int fits = modules <= HDLX_MAX_MODULES && modules <= 255;
  display->set_pin = set_pin;
  display->delay_ns = delay_ns;
  display->modules = fits ? (uint8_t)modules : 0;
${start}  return fits;
}`;
}

const BLANK_BY_BL = `/* Darkens the display, and keeps what is in it. */
static inline void hdlx_blank(hdlx_display *display, int on) {
  hdlx_set_all(display, HDLX_PIN_BL, !on);
}`;

function extendedFunctions({ levels }: Part): string {
  const percents = levels.map((level) => Math.round(level * 100)).join(", ");
  return `static inline void hdlx_set_control(hdlx_display *display, uint8_t mask, uint8_t bits) {
  display->control = (uint8_t)((display->control & ~mask) | bits);
  for (uint16_t column = 0; column < hdlx_columns(display); column += 4) {
    hdlx_send_attributes(display, column);
  }
}

/* Takes the nearest level, and returns it as a percentage. Cursors and blanking are kept. */
static inline uint8_t hdlx_brightness(hdlx_display *display, uint8_t percent) {
  static const uint8_t percents[8] HDLX_FLASH = {${percents}};
  uint8_t best = 0;
  int best_distance = 256;
  for (uint8_t code = 0; code < 8; code++) {
    int distance = HDLX_READ(&percents[code]) - percent;
    if (distance < 0) distance = -distance;
    if (distance < best_distance) {
      best = code;
      best_distance = distance;
    }
  }
  hdlx_set_control(display, HDLX_BRIGHTNESS(7), HDLX_BRIGHTNESS(best));
  return HDLX_READ(&percents[best]);
}

/* Darkens the display, and keeps what is in it. It uses MB, so BL need not be wired. */
static inline void hdlx_blank(hdlx_display *display, int on) {
  hdlx_set_control(display, HDLX_MB, on ? HDLX_MB : 0);
}

/* Sets a column's DBD bit, which keeps it lit while the rest is blanked. */
static inline void hdlx_blank_disable(hdlx_display *display, uint16_t column, int on) {
  hdlx_set_digit_bit(display, column, HDLX_DBD, on);
}`;
}

export function busSection(part: Part): string {
  const pinout = pinoutOf(part);
  const bus: Bus = {
    enables: enableGroupsOf(part),
    hasCu: pinout.has("CU"),
    hasCue: pinout.has("CUE"),
    hasClr: pinout.has("CLR"),
    hasBl: pinout.has("BL"),
  };
  return [
    displayType(bus),
    writeFunctions(bus),
    PRINT,
    bus.hasCu && CURSORS,
    clearFunction(bus),
    initFunction(bus),
    hasControlRegister(part) ? extendedFunctions(part) : bus.hasBl && BLANK_BY_BL,
  ]
    .filter(Boolean)
    .join("\n\n");
}
