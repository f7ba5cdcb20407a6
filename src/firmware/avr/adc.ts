// The analogue to digital converter, with 5 V on AVCC and AREF. An input is at 5 V or 0 V, as its pin is.
//
// Not emulated: the temperature sensor, differential channels, and triggers other than free running.
import type { Alarm } from "./clock.js";
import type { AdcConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Interrupt } from "./interrupts.js";
import { bitIf, type Register } from "./registers.js";

// ADCSRA
const [ADEN, ADSC, ADATE, ADIF, ADIE, ADPS] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x07];
// ADCSRB, and ADMUX
const [ADTS, ADLAR] = [0x07, 0x20];
const [FIRST_CONVERSION_CLOCKS, CONVERSION_CLOCKS] = [25, 13];
const PIN_CHANNELS = 8;
const SUPPLY_VOLTS = 5;
const BANDGAP_VOLTS = 1.1;
const SENSOR_VOLTS = 0.378125;

export class Adc {
  private readonly done: Alarm;
  private readonly complete: Interrupt;
  private ADCSRA = 0;
  private isFirst = true;
  /** Between a read of ADCL and one of ADCH, results are lost. */
  private isLocked = false;
  private sample = 0;
  private result = 0;

  constructor(
    private readonly core: Core,
    private readonly config: AdcConfig,
  ) {
    const { registers, clocks, interrupts } = core;
    const source = { domain: "adc", PRR: config.PRR } as const;
    this.done = clocks.create(source).alarm(() => this.finish());
    this.complete = interrupts.add(config.vector, source);
    const define = (address: number, register: Register): void =>
      registers.define(address, register, () => clocks.isPowered(config.PRR));
    const adjusted = (): number => this.result << (registers.get(config.ADMUX) & ADLAR ? 6 : 0);
    const readByte = (shift: number): number => {
      this.isLocked = shift === 0;
      return (adjusted() >> shift) & 0xff;
    };
    define(config.ADC, { read: () => readByte(0) });
    define(config.ADC + 1, { read: () => readByte(8) });
    define(config.ADMUX, {});
    define(config.ADCSRB, { write: () => this.noticeTrigger() });
    define(config.ADCSRA, {
      read: () => this.ADCSRA | bitIf(this.done.isSet, ADSC) | bitIf(this.complete.isFlagged, ADIF),
      write: (value) => this.writeADCSRA(value),
    });
  }

  /** Starts a conversion, if it is on and free. */
  convert(): void {
    if (!(this.ADCSRA & ADEN) || this.done.isSet) return;
    const clocks = this.isFirst ? FIRST_CONVERSION_CLOCKS : CONVERSION_CLOCKS;
    this.done.after(clocks * Math.max(2, 2 ** (this.ADCSRA & ADPS)));
    this.isFirst = false;
    this.sample = this.measure();
  }

  private get trigger(): number {
    return this.core.registers.get(this.config.ADCSRB) & ADTS;
  }

  private writeADCSRA(value: number): void {
    this.ADCSRA = value & ~(ADSC | ADIF);
    if (value & ADIF) this.complete.flag(false);
    this.complete.enable((value & ADIE) !== 0);
    if (!(value & ADEN)) {
      this.done.cancel();
      this.isFirst = true;
    }
    if (value & ADSC) this.convert();
    this.noticeTrigger();
  }

  private noticeTrigger(): void {
    if (this.ADCSRA & ADEN && this.ADCSRA & ADATE && this.trigger !== 0) {
      this.core.notEmulated("the ADC's auto trigger", "no event starts a conversion");
    }
  }

  private measure(): number {
    const { ADMUX, MUX, referenceVolts } = this.config;
    const selection = this.core.registers.get(ADMUX);
    const volts = this.voltsOn(selection & MUX);
    return Math.min(1023, Math.floor((volts / referenceVolts[selection >> 6]) * 1024));
  }

  private voltsOn(channel: number): number {
    const { registers, ports, notEmulated } = this.core;
    const { MUX, MUX5, pins, bandgapChannel, temperatureChannel } = this.config;
    if (channel < PIN_CHANNELS) {
      const pin = pins[MUX5 && registers.isSet(MUX5) ? PIN_CHANNELS + channel : channel];
      return pin && ports.pin(pin).isHigh ? SUPPLY_VOLTS : 0;
    }
    if (channel === bandgapChannel) return BANDGAP_VOLTS;
    if (channel === temperatureChannel) {
      notEmulated("the temperature sensor", "it reads about 25 °C");
      return SENSOR_VOLTS;
    }
    // The last channel is ground.
    if (channel !== MUX) notEmulated("a differential or reserved ADC channel", "it reads 0");
    return 0;
  }

  private finish(): void {
    if (!this.isLocked) this.result = this.sample;
    this.complete.flag();
    if (this.ADCSRA & ADATE && this.trigger === 0) this.convert();
  }
}
