import { percent } from "../../common/text.js";
import { dimsOnlyByBl } from "../../display/logic.js";
import type { Part } from "../../parts/part.js";
import { element, field, select } from "./dom.js";

/** A part's own way to dim: a list of its levels, a slider for pulses on BL, or none. */
export class BrightnessField {
  private readonly list = select([]);
  private readonly slider = element("input", { type: "range", min: 1, max: 100, value: 100 });
  private readonly listField = field("Brightness", this.list);
  private readonly sliderField = field("Brightness by BL", this.slider);

  readonly nodes = [this.listField, this.sliderField];

  constructor() {
    this.slider.addEventListener("input", () => this.labelSlider());
  }

  /** A percentage, or undefined for the level at power-on, which needs no option. */
  get value(): number | undefined {
    if (this.listField.hidden) {
      return this.slider.value === this.slider.max ? undefined : this.slider.valueAsNumber;
    }
    return this.list.selectedIndex > 0 ? Number(this.list.value) : undefined;
  }

  /** Keeps the chosen brightness as nearly as the part allows. */
  fitTo(part: Part): void {
    const chosen = this.value;
    const levels = [...new Set(part.levels)];
    const distances = levels.map((level) => Math.abs(100 * level - (chosen ?? 0)));
    this.list.replaceChildren(
      ...levels.map((level) => new Option(percent(level), `${Math.round(100 * level)}`)),
    );
    if (chosen !== undefined) this.list.selectedIndex = distances.indexOf(Math.min(...distances));
    this.list.disabled = levels.length === 1;
    this.list.title = this.list.disabled ? `The ${part.name} cannot be dimmed` : "";
    this.slider.value = `${chosen ?? 100}`;
    this.labelSlider();
    this.listField.hidden = dimsOnlyByBl(part);
    this.sliderField.hidden = !dimsOnlyByBl(part);
  }

  private labelSlider(): void {
    this.sliderField.firstElementChild?.replaceChildren(`Brightness by BL: ${this.slider.value}%`);
  }
}
