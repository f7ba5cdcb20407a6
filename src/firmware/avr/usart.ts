// A USART: asynchronous, as a synchronous master, or as an SPI master.
//
// TXEN makes TXD an output and RXEN makes RXD an input, whatever DDR says. In the clocked modes XCK
// has the clock if DDR makes it an output.
//
// Not emulated: a clock from outside on XCK, and the wait of up to a bit before a frame starts.
import { integers } from "../../common/lists.js";
import type { Host } from "../processor.js";
import { Sequencer, type Steps } from "./clock.js";
import type { UsartConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Interrupt } from "./interrupts.js";
import type { PinFunction } from "./pin-function.js";
import { bitIf, type Register } from "./registers.js";
import { shiftByte } from "./shift-byte.js";
import { type FrameFormat, UsartReceiver } from "./usart-receiver.js";

// UCSRnA
const [RXC, TXC, UDRE, DOR, U2X, MPCM] = [0x80, 0x40, 0x20, 0x08, 0x02, 0x01];
// UCSRnB
const [RXCIE, TXCIE, UDRIE, RXEN, TXEN, UCSZ2, TXB8] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x01];
// UCSRnC. In SPI mode, UCSZn1:0 are UDORD and UCPHA.
const [UPM1, UPM0, USBS, UCSZ, UDORD, UCPHA, UCPOL] = [0x20, 0x10, 0x08, 0x06, 0x04, 0x02, 0x01];
// UMSELn1:0
const [ASYNCHRONOUS, SYNCHRONOUS, MASTER_SPI] = [0, 1, 3];

export class Usart {
  readonly receiver: UsartReceiver;

  private readonly TXD: PinFunction;
  private readonly RXD: PinFunction;
  private readonly XCK: PinFunction;
  private readonly receiveComplete: Interrupt;
  private readonly dataRegisterEmpty: Interrupt;
  private readonly transmitComplete: Interrupt;
  private readonly sequencer: Sequencer;
  private UCSRB = 0;
  private UCSRC = UCSZ;
  /** The character in the transmit buffer. */
  private waiting: number | undefined;
  private isSending = false;

  constructor(
    private readonly core: Core,
    private readonly config: UsartConfig,
    /** What is at the other end, if anything. It gets each character as its frame ends. */
    private readonly terminal?: Pick<Host, "onSerial" | "serialInput">,
  ) {
    const { registers, clocks, ports, interrupts } = core;
    const { number, vectors } = config;
    const owner = {
      name: number === 0 ? "The USART" : `USART ${number}`,
      cure: `leave the USART off: drop Serial${number || ""}.begin(), or clear UCSR${number}B`,
    };
    this.TXD = ports.pinFunction(config.TXD, "TXD", owner);
    this.RXD = ports.pinFunction(config.RXD, "RXD", owner);
    this.XCK = ports.pinFunction(config.XCK, "XCK", {
      ...owner,
      cure: `${owner.cure} and the UMSEL${number} bits`,
    });
    this.TXD.drive(true);
    this.receiveComplete = interrupts.add(vectors.RX);
    this.dataRegisterEmpty = interrupts.add(vectors.UDRE);
    this.transmitComplete = interrupts.add(vectors.TX);
    const clock = clocks.create({ domain: "io", PRR: config.PRR });
    this.sequencer = new Sequencer(clock);
    const typed = terminal?.serialInput ?? [];
    this.receiver = new UsartReceiver(clock, this.receiveComplete, () => this.format, typed);

    const define = (address: number, register: Register): void =>
      registers.define(address, register, () => clocks.isPowered(config.PRR));
    registers.set(config.UCSRC, this.UCSRC);
    define(config.UCSRA, {
      read: () => this.readUCSRA(),
      write: (_, ones) => {
        if (ones & TXC) this.transmitComplete.flag(false);
      },
    });
    define(config.UCSRB, { write: (value) => this.configure(value, this.UCSRC) });
    define(config.UCSRC, { write: (value) => this.configure(this.UCSRB, value) });
    define(config.UBRR, {});
    define(config.UBRR + 1, {});
    define(config.UDR, { read: () => this.receiver.read(), write: (byte) => this.writeUDR(byte) });
  }

  private get mode(): number {
    return this.UCSRC >> 6;
  }

  /** The period of the baud rate generator. */
  private get baudTicks(): number {
    const { registers } = this.core;
    const { UBRR } = this.config;
    return (((registers.get(UBRR + 1) & 0x0f) << 8) | registers.get(UBRR)) + 1;
  }

  private get dataBits(): number {
    return this.UCSRB & UCSZ2 ? 9 : 5 + ((this.UCSRC & UCSZ) >> 1);
  }

  /** In asynchronous mode. */
  private get bitTicks(): number {
    return this.baudTicks * (this.core.registers.get(this.config.UCSRA) & U2X ? 8 : 16);
  }

  private get format(): FrameFormat {
    const { bitTicks, dataBits, UCSRC } = this;
    return { bitTicks, dataBits, parityBits: UCSRC & UPM1 ? 1 : 0, stopBits: UCSRC & USBS ? 2 : 1 };
  }

  /** In synchronous mode, XCK runs between the frames too. */
  private get isClockRunning(): boolean {
    return this.mode === SYNCHRONOUS && (this.UCSRB & (TXEN | RXEN)) !== 0;
  }

  private readUCSRA(): number {
    return (
      (this.core.registers.get(this.config.UCSRA) & (U2X | MPCM)) |
      bitIf(this.receiver.RXC, RXC) |
      bitIf(this.receiver.DOR, DOR) |
      bitIf(this.transmitComplete.isFlagged, TXC) |
      bitIf(this.waiting === undefined, UDRE)
    );
  }

  private writeUDR(byte: number): void {
    if (this.waiting !== undefined || !(this.UCSRB & TXEN)) return;
    if (this.mode === SYNCHRONOUS && !this.XCK.isSetAsOutput) {
      this.core.notEmulated("the USART as a synchronous slave", "it sends at the rate of UBRR");
    }
    this.waiting = byte | bitIf((this.UCSRB & TXB8) !== 0, 0x100);
    this.update();
    this.wake();
  }

  private configure(UCSRB: number, UCSRC: number): void {
    this.UCSRB = UCSRB;
    this.UCSRC = UCSRC;
    if (!(UCSRB & RXEN)) this.receiver.flush();
    this.receiver.listen((UCSRB & RXEN) !== 0 && this.mode === ASYNCHRONOUS);
    if (!this.sequencer.isBusy) this.XCK.drive((UCSRC & UCPOL) !== 0);
    this.XCK.take(this.mode === ASYNCHRONOUS ? undefined : "level");
    this.RXD.take(UCSRB & RXEN ? "input" : undefined);
    this.update();
    this.receiveComplete.enable((UCSRB & RXCIE) !== 0);
    this.dataRegisterEmpty.enable((UCSRB & UDRIE) !== 0);
    this.transmitComplete.enable((UCSRB & TXCIE) !== 0);
    this.wake();
  }

  private update(): void {
    this.dataRegisterEmpty.hold(this.waiting === undefined);
    // Clearing TXEN takes effect only when all has been sent.
    if (this.UCSRB & TXEN || this.isSending || this.waiting !== undefined) {
      this.TXD.take("output", this.mode !== ASYNCHRONOUS);
    } else this.TXD.release();
  }

  private wake(): void {
    if (!this.sequencer.isBusy) this.sequencer.start(this.transmit());
  }

  private *transmit(): Steps {
    while (this.waiting !== undefined || this.isClockRunning) {
      const character = this.waiting;
      if (character === undefined) {
        yield* this.sendBit(true);
        continue;
      }
      this.waiting = undefined;
      this.isSending = true;
      this.update();
      yield* this.mode === MASTER_SPI ? this.exchange(character) : this.sendFrame(character);
      this.isSending = false;
      if (this.waiting === undefined) {
        this.TXD.drive(true);
        this.transmitComplete.flag();
      }
      this.update();
    }
  }

  private *exchange(byte: number): Steps {
    const { UCSRC } = this;
    const answer = yield* shiftByte(
      byte,
      { SCK: this.XCK, MOSI: this.TXD, MISO: this.RXD },
      {
        CPOL: (UCSRC & UCPOL) !== 0,
        CPHA: (UCSRC & UCPHA) !== 0,
        DORD: (UCSRC & UDORD) !== 0,
        halfBitTicks: this.baudTicks,
      },
    );
    if (this.UCSRB & RXEN) this.receiver.offer(answer);
  }

  private *sendFrame(character: number): Steps {
    const { UCSRC, dataBits } = this;
    const data = integers(dataBits).map((bit) => ((character >> bit) & 1) === 1);
    const parity = data.reduce((odd, bit) => odd !== bit, (UCSRC & UPM0) !== 0);
    const stop = UCSRC & USBS ? [true, true] : [true];
    for (const bit of [false, ...data, ...(UCSRC & UPM1 ? [parity] : []), ...stop]) {
      yield* this.sendBit(bit);
    }
    this.terminal?.onSerial?.(character & ((1 << dataBits) - 1) & 0xff);
  }

  private *sendBit(isHigh: boolean): Steps {
    this.TXD.drive(isHigh);
    if (this.mode !== SYNCHRONOUS) {
      yield this.bitTicks;
      return;
    }
    const restsHigh = (this.UCSRC & UCPOL) !== 0;
    for (const level of [!restsHigh, restsHigh]) {
      this.XCK.drive(level);
      yield this.baudTicks;
    }
  }
}
