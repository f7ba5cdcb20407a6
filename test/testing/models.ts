// Display logic written from the datasheets, with a hook wherever a fault can be planted.
import { getPart } from "hdlx";

const [CURSOR, DBD, MB, EFD] = [0x01, 0x02, 0x04, 0x40];
const LEVELS = [1, 0.6, 0.4, 0.27, 0.17, 0.1, 0.07, 0.03];
const LEFT_TO_RIGHT = [3, 2, 1, 0];

export const isOpen = ({ CE1, CE2, WR }) => !CE1 && !CE2 && !WR;

export class Hdlx {
  static part = getPart("HDLO-2416");
  codes = [0x20, 0x20, 0x20, 0x20];
  bits = [0, 0, 0, 0];
  control = 0;
  now = 0;
  pins = { D: 0, A: 0, CU: 1, WR: 1, CE1: 1, CE2: 1, CLR: 1, CUE: 0, BL: 1 };
  before = this.pins;

  step(timeNs, pins) {
    [this.now, this.before, this.pins] = [timeNs, this.pins, pins];
    this.update(pins);
  }

  update(pins) {
    if (this.isClearing(pins)) this.clear();
    else if (this.isWriting(pins)) this.store(pins);
  }

  isClearing({ CLR }) {
    return !CLR;
  }

  isWriting(pins) {
    return isOpen(pins);
  }

  clear() {
    this.codes.fill(0x20);
    this.bits.fill(0);
    this.control = 0;
  }

  store({ CU, A, D }) {
    if (CU) this.codes[A] = D;
    else this.bits[A] = this.control = D;
  }

  hasCursor(address) {
    return Boolean(this.pins.CUE && this.bits[address] & CURSOR);
  }

  level(address) {
    const share = this.hasCursor(address) ? 0.5 : 1;
    if (this.control & EFD) return this.pins.BL * share;
    const isDark = (!this.pins.BL || this.control & MB) && !(this.bits[address] & DBD);
    return isDark ? 0 : LEVELS[(this.control >> 3) & 7] * share;
  }

  read() {
    return {
      codes: LEFT_TO_RIGHT.map((address) => this.codes[address]),
      levels: LEFT_TO_RIGHT.map((address) => this.level(address)),
      cursors: LEFT_TO_RIGHT.map((address) => this.hasCursor(address)),
    };
  }
}

export class Hpdl extends Hdlx {
  static part = getPart("HPDL-2416");
  sinceNs = 0;

  update(pins) {
    if (!this.isClearing(this.before)) this.sinceNs = this.now;
    else if (this.isDue()) this.clear();
    if (this.isWriting(pins) && this.mayStore(pins)) this.store(pins);
  }

  isClearing({ CLR, BL }) {
    return !CLR && BL === 1;
  }

  isDue() {
    return this.now - this.sinceNs >= 4e6;
  }

  mayStore(pins) {
    return !pins.CU || !this.isClearing(pins);
  }

  clear() {
    this.codes.fill(0);
  }

  level() {
    return this.pins.BL;
  }
}

export class Dl2416t extends Hdlx {
  static part = getPart("DL2416T");

  level() {
    return this.pins.BL;
  }
}

export class Dlx3416 extends Hdlx {
  static part = getPart("DLG3416");

  isWriting({ CE1, CE2, CE3, CE4, WR }) {
    return CE1 && CE2 && !CE3 && !CE4 && !WR;
  }

  level(address) {
    return this.pins.BL * (this.hasCursor(address) ? 0.5 : 1);
  }
}

export class Hpdl1414 extends Hdlx {
  static part = getPart("HPDL-1414");
  // Nothing but writes can empty it.
  codes = [0x51, 0x37, 0x2a, 0x4d];

  update(pins) {
    if (this.isWriting(pins)) this.store(pins);
  }

  isWriting({ WR }) {
    return !WR;
  }

  store({ A, D }) {
    this.codes[A] = D;
  }

  hasCursor() {
    return false;
  }

  level() {
    return 1;
  }
}

export class Dlx1414 extends Hpdl1414 {
  static part = getPart("DLR1414");
}

/** Each of `changes` replaces a method. It gets the model, the right method, and the argument. */
export function altered(Model, changes) {
  const model = new Model();
  for (const [name, change] of Object.entries(changes)) {
    const right = model[name].bind(model);
    model[name] = (argument) => change(model, right, argument);
  }
  return model;
}
