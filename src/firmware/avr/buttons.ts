// The presses, each a switch from a pin to ground. A pin that is an output keeps its own level.

import { SECOND } from "../../common/time.js";
import type { Press } from "../processor.js";
import { Sequencer, type Steps } from "./clock.js";
import type { AvrConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Pin } from "./pin-function.js";
import { portPinOf } from "./pin-names.js";

interface Button {
  readonly signal: string;
  readonly pin: Pin;
  /** Presses may overlap. */
  held: number;
}

interface Move {
  readonly button: Button;
  readonly timeNs: number;
  readonly by: 1 | -1;
}

export class Buttons {
  private readonly byPin = new Map<string, Button>();

  constructor(
    private readonly core: Core,
    config: AvrConfig,
    presses: readonly Press[],
  ) {
    const { clocks } = core;
    const moves = presses
      .filter(({ timeNs, lengthNs }) => timeNs + lengthNs > clocks.timeNs)
      .flatMap(({ signal, timeNs, lengthNs }): Move[] => {
        const button = this.buttonOn(portPinOf(config, signal) ?? signal, signal);
        return [
          { button, timeNs, by: 1 },
          { button, timeNs: timeNs + lengthNs, by: -1 },
        ];
      })
      .sort((a, b) => a.timeNs - b.timeNs || b.by - a.by);
    new Sequencer(clocks.create({ domain: "always", hz: SECOND })).start(this.play(moves));
  }

  /** Call when the run is over. */
  finish(): void {
    for (const button of this.byPin.values()) if (button.held > 0) this.noticeIfFutile(button);
  }

  private buttonOn(pin: string, signal: string): Button {
    const button = this.byPin.get(pin) ?? { signal, pin: this.core.ports.pin(pin), held: 0 };
    this.byPin.set(pin, button);
    return button;
  }

  private *play(moves: readonly Move[]): Steps {
    for (const { button, timeNs, by } of moves) {
      const waitNs = timeNs - this.core.clocks.timeNs;
      if (waitNs > 0) yield waitNs;
      button.held += by;
      if (button.held === 0) this.noticeIfFutile(button);
      button.pin.ground(button.held > 0);
    }
  }

  private noticeIfFutile({ signal, pin }: Button): void {
    if (pin.isOutput) {
      this.core.notice(`${signal} is pressed while it is an output, so it keeps its own level`);
    } else if (!pin.isGroundedAgainstPullUp) {
      this.core.notice(
        `pressing ${signal} changes nothing: it has no pull-up then, so it reads low anyway. A button to ground needs INPUT_PULLUP`,
      );
    }
  }
}
