// The MicroPython driver's Display class, with only what the part can serve.
import { hex } from "../common/text.js";
import { hasControlRegister } from "../display/logic.js";
import { BRIGHTNESS_SHIFT, DBD, DC, MB } from "../display/memory.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { writeCycle } from "../parts/write-cycle.js";
import { enableGroupsOf } from "./c-driver-pins.js";
import { microseconds } from "./micropython-pins.js";

/** Lines of source. Any that is `false` is left out. */
export function lines(...all: (string | false)[]): string {
  return all.filter((line) => line !== false).join("\n");
}

function method(signature: string, ...body: (string | false)[]): string {
  return `def ${signature}:\n${lines(...body).replace(/^(?=.)/gm, "    ")}`;
}

/** A keyword argument of `Display`, and the level at which its pins rest. */
interface Control {
  readonly name: string;
  readonly rest: number;
}

function enablesOf(part: Part): Control[] {
  return enableGroupsOf(part).map(({ name, activeLevel }) => ({
    name: name.toLowerCase(),
    rest: 1 - activeLevel,
  }));
}

function controlsOf(part: Part): Control[] {
  const pinout = pinoutOf(part);
  const others = (["CU", "CLR", "CUE", "BL"] as const)
    .filter((pin) => pinout.has(pin))
    .map((pin) => ({ name: pin.toLowerCase(), rest: 1 - pinout.activeLevel(pin) }));
  return [...enablesOf(part), ...others];
}

function constants(part: Part): string {
  const pinout = pinoutOf(part);
  const { setupNs, pulseNs, holdNs } = writeCycle(part);
  const { tCLR = 0, tCLRD = 0 } = part.timing;
  const wait = (name: string, ns: number): string =>
    `_${name}_US = ${microseconds(ns)}  # At least ${ns} ns.`;
  const percents = part.levels.map((level) => Math.round(level * 100));
  return lines(
    "# Each wait has a microsecond to spare, as sleep_us may start late in a tick.",
    wait("SETUP", setupNs),
    wait("PULSE", pulseNs),
    wait("HOLD", holdNs),
    pinout.has("CLR") && lines(wait("CLEAR", tCLR), wait("AFTER_CLEAR", tCLRD)),
    pinout.has("CU") && `\n_DC = 0x${hex(DC)}  # Cursor on the addressed digit.`,
    hasControlRegister(part) &&
      lines(
        `_DBD = 0x${hex(DBD)}  # The addressed digit is never blanked.`,
        `_MB = 0x${hex(MB)}  # Master blank.`,
        `_PERCENTS = (${percents.join(", ")})  # By brightness code.`,
      ),
  );
}

function initMethod(part: Part): string {
  const controls = controlsOf(part);
  const selects = ["wr", ...enablesOf(part).map(({ name }) => name)];
  const options = controls.map(({ name }) => `, ${name}=None`).join("");
  const names = ["data", "address", "wr", ...controls.map(({ name }) => name)];
  const held = names.filter((name) => !["wr", "clr", "bl"].includes(name));
  return method(
    `__init__(self, data, address, wr${options && `, *${options}`})`,
    ...names.map((name) => `${name} = _listed(${name})`),
    `if len(data) != 7 or len(address) != 2 or not wr:
    raise ValueError("give 7 pins for data, 2 for address, and at least 1 for wr")
selects = [${selects.join(", ")}]
modules = max(len(pins) for pins in selects)
if any(1 < len(pins) < modules for pins in selects):
    raise ValueError("give one pin for all the modules, or one for each of the %d" % modules)
self.columns = 4 * modules
self._registers = []

# WR comes to rest first, so that no other pin's first level is taken for a write.
self._wr = self._claim(wr, 1)
# A register that starts cleared holds WR low. Its first send must not move these with WR.
self._claim([pin for pin in ${held.join(" + ")} if isinstance(pin, _ShiftedPin)], 0)
self._settle(_HOLD_US)`,
    ...controls.map(({ name, rest }) => `self._${name} = self._claim(${name}, ${rest})`),
    "self._bus = self._claim(data + address, 0)",
    "self._settle(_HOLD_US)",
    "self.clear()",
    pinoutOf(part).has("CUE") &&
      "if cu:  # Without it, the cursors of power-on may remain.\n    self._drive(self._cue, 1)",
  );
}

function clearMethod(part: Part): string {
  const pinout = pinoutOf(part);
  return method(
    "clear(self)",
    '"""Back to spaces, with no cursor and nothing blanked, dimmed or scrolling."""',
    pinout.has("BL") && "self._drive(self._bl, 1)",
    pinout.has("CLR") &&
      `if self._clr:
    self._drive(self._clr, 0, _CLEAR_US)
    self._drive(self._clr, 1, _AFTER_CLEAR_US)`,
    pinout.has("CU") &&
      `# The display cannot be read, so its attributes are remembered here.
self._control = 0
self._digit_bits = bytearray(self.columns)
if self._cu:  # CLR may be tied high, and on some parts it leaves the cursors.
    for column in range(self.columns):
        self._send_attributes(column)`,
    'self.print("")',
  );
}

const TEXT_METHODS = `def print(self, text):
    """Shows text from the left, and spaces after it. Returns the columns that it all needs."""
    codes = encode(text)
    self._scrolled = None
    self._show(codes, 0)
    return len(codes)

def write(self, column, text):
    """Shows text, or one code given as an int, from a column on. Other columns are kept."""
    self._check_column(column)
    if isinstance(text, int) and not 0 <= text < 128:
        raise ValueError("a code is from 0 to 127. To show a number, give str() of it")
    codes = (text,) if isinstance(text, int) else encode(text)
    for offset, code in enumerate(codes[: self.columns - column]):
        self._cycle(column + offset, code)

def scroll(self, text, step_ms=250, repeat=True):
    """Starts text moving in from the right. update() moves it; print() and clear() stop it."""
    self._scrolled = encode(text)
    self._step_ms = step_ms
    self._repeats = repeat
    self._start = -self.columns
    self._due = ticks_ms()
    self.update()

def update(self):
    """Takes the scroll's next step if it is due. Returns whether the scroll goes on."""
    if self._scrolled is None:
        return False
    late = ticks_diff(ticks_ms(), self._due)
    if late < 0:
        return True
    # Keeps the beat, but does not race to catch up after a long gap.
    self._due = ticks_add(self._due, self._step_ms + (late if late >= self._step_ms else 0))
    self._start += 1
    self._show(self._scrolled, self._start)
    if self._start >= len(self._scrolled):
        self._start = -self.columns
        if not self._repeats:
            self._scrolled = None
    return self._scrolled is not None`;

const CURSOR_METHOD = `def cursor(self, column, on=True):
    """Shows or hides the cursor in a column. CUE must be wired, or tied high."""
    self._set_digit_bit(column, _DC, on)`;

const BLANK_BY_BL = `def blank(self, on=True):
    """Darkens the display, and keeps what is in it."""
    self._need(self._bl, "bl")
    self._drive(self._bl, 0 if on else 1)`;

const CONTROL_METHODS = `def brightness(self, percent):
    """Takes the nearest level, and returns it as a percentage. Cursors and blanking are kept."""
    code = min(range(8), key=lambda code: abs(_PERCENTS[code] - percent))
    self._set_control(7 << ${BRIGHTNESS_SHIFT}, code << ${BRIGHTNESS_SHIFT})
    return _PERCENTS[code]

def blank(self, on=True):
    """Darkens the display, and keeps what is in it. It uses MB, or BL if cu was left out."""
    if self._cu:
        self._set_control(_MB, _MB if on else 0)
    else:
        self._need(self._bl, "cu or bl")
        self._drive(self._bl, 0 if on else 1)

def blank_disable(self, column, on=True):
    """Keeps a column lit while the rest is blanked."""
    self._set_digit_bit(column, _DBD, on)

def _set_control(self, mask, bits):
    self._need(self._cu, "cu")
    self._control = self._control & ~mask | bits
    for column in range(0, self.columns, 4):
        self._send_attributes(column)`;

const ATTRIBUTE_METHODS = `def _need(self, pins, name):
    if not pins:
        raise ValueError("this needs the pin %s. Wire it, and give it to Display" % name)

def _set_digit_bit(self, column, bit, on):
    self._need(self._cu, "cu")
    self._check_column(column)
    self._digit_bits[column] = self._digit_bits[column] & ~bit | (bit if on else 0)
    self._send_attributes(column)

def _send_attributes(self, column):
    self._drive(self._cu, 0)
    self._cycle(column, self._control | self._digit_bits[column])
    self._drive(self._cu, 1)`;

const PIN_METHODS = `def _check_column(self, column):
    if not 0 <= column < self.columns:
        raise ValueError("no column %d. Give 0 to %d" % (column, self.columns - 1))

def _show(self, codes, start):
    for column in range(self.columns):
        at = start + column
        self._cycle(column, codes[at] if 0 <= at < len(codes) else 0x20)

def _claim(self, pins, level):
    for pin in pins:
        if isinstance(pin, _ShiftedPin) and pin.register not in self._registers:
            self._registers.append(pin.register)
    return [_output(pin, level) for pin in pins]

def _settle(self, wait_us):
    for register in self._registers:
        register.send()
    sleep_us(wait_us)

def _drive(self, pins, level, wait_us=0):
    for pin in pins:
        pin.value(level)
    self._settle(wait_us)

def _own(self, pins, column):
    """Of pins that are one for all the modules or one for each, that of a column's module."""
    return pins if len(pins) < 2 else (pins[column // 4],)`;

function cycleMethod(part: Part): string {
  const enables = enablesOf(part);
  const drive = (name: string, level: number, wait = ""): string =>
    `self._drive(self._own(self._${name}, column), ${level}${wait && `, _${wait}_US`})`;
  return method(
    "_cycle(self, column, data)",
    `"""One write. Address 0 is a module's rightmost digit."""
levels = data | (3 - column % 4) << 7
for pin in self._bus:
    pin.value(levels & 1)
    levels >>= 1`,
    ...enables.map(({ name, rest }) => drive(name, 1 - rest)),
    "self._settle(_SETUP_US)",
    drive("wr", 0, "PULSE"),
    drive("wr", 1, "HOLD"),
    ...enables.map(({ name, rest }) => drive(name, rest)),
  );
}

export function displaySection(part: Part): string {
  const pinout = pinoutOf(part);
  const members = [
    '"""A row of modules, cleared at the start. Its columns count from 0 at the left."""',
    initMethod(part),
    clearMethod(part),
    TEXT_METHODS,
    pinout.has("CU") && CURSOR_METHOD,
    hasControlRegister(part) ? CONTROL_METHODS : pinout.has("BL") && BLANK_BY_BL,
    pinout.has("CU") && ATTRIBUTE_METHODS,
    PIN_METHODS,
    cycleMethod(part),
  ].filter(Boolean);
  return `${constants(part)}\n\n\nclass Display:\n${members.join("\n\n").replace(/^(?=.)/gm, "    ")}`;
}
