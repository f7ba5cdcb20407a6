import { MILLISECOND } from "../../common/time.js";
import type { Keypad } from "../../firmware/processor.js";
import { box, button, element } from "./dom.js";

/** In the program's time, so that the briefest click outlasts a debounce on any machine. */
const SHORTEST_PRESS_NS = 100 * MILLISECOND;

interface PinButton {
  isDown: boolean;
  heldUntilNs: number;
}

/** A button to ground for each pin that the program could read one on. */
export class PinButtons implements Keypad {
  readonly node = box("row pin-buttons");
  /** How far the run has got. */
  timeNs = 0;

  private readonly buttons = new Map<string, PinButton>();

  clear(): void {
    this.timeNs = 0;
    this.buttons.clear();
    this.node.replaceChildren();
  }

  isHeld(signal: string): boolean {
    const state = this.buttons.get(signal);
    return state !== undefined && (state.isDown || this.timeNs < state.heldUntilNs);
  }

  offer(signal: string): void {
    if (this.buttons.has(signal)) return;
    if (this.buttons.size === 0)
      this.node.append(element("span", { class: "note" }, "Press to hold a pin low:"));
    const state = { isDown: false, heldUntilNs: 0 };
    this.buttons.set(signal, state);
    this.node.append(this.controlFor(signal, state));
  }

  private controlFor(signal: string, state: PinButton): HTMLElement {
    const tap = (): void => {
      state.heldUntilNs = this.timeNs + SHORTEST_PRESS_NS;
    };
    const press = (): void => {
      if (!state.isDown) tap();
      state.isDown = true;
    };
    const release = (): void => {
      state.isDown = false;
    };
    // Enter and a screen reader give only a click.
    const control = button(signal, () => state.isDown || tap(), {
      "aria-label": `Press ${signal}`,
    });
    control.addEventListener("pointerdown", press);
    control.addEventListener("keydown", ({ key }) => key === " " && press());
    // The click that ends a hold must still find it down, or it would count as another press.
    for (const type of ["click", "pointerleave", "pointercancel", "blur"])
      control.addEventListener(type, release);
    return control;
  }
}
