// What a script's pins do, as a stand-in for the board sees it.
import { expect, test } from "vitest";
import { HIGH, LOW } from "../../src/board/signals.js";
import { PinSteps } from "../../src/firmware/pin-steps.js";
import { openScript } from "../../src/node/programs/micropython-run.js";
import { scratch } from "../support/scratch.js";

/** An input's number is its pin's. A line that nobody pulls low is high. */
async function watch(source, pins, { sensed = [], chip = () => HIGH, durationNs = 120e6 } = {}) {
  const seen = { changes: [], printed: "", reached: [] };
  const levels = {};
  let nowNs = 0;
  const steps = new PinSteps({ drive() {}, settle() {} }, durationNs);
  await openScript(scratch().write("main.py", source), []).run({
    durationNs,
    inputs: new Map(pins.map((pin) => [`GP${pin}`, pin])),
    sensedInputs: new Set(sensed),
    steps: {
      begin(timeNs) {
        expect(timeNs).toBeGreaterThanOrEqual(nowNs);
        nowNs = timeNs;
        return steps.begin(timeNs);
      },
      drive(pin, level) {
        levels[pin] = level === LOW ? LOW : HIGH;
        seen.changes.push({ timeNs: nowNs, pin, level: levels[pin], levels: { ...levels } });
      },
    },
    levelAt: () => chip(seen.changes),
    serialInput: [],
    presses: [],
    notice() {},
    onSerial(byte) {
      seen.printed += String.fromCharCode(byte);
    },
    reached: async (timeNs) => seen.reached.push(timeNs),
  });
  return seen;
}

const edges = (changes, pin, level) => changes.filter((c) => c.pin === pin && c.level === level);

test("PWM goes on after the script ends, and the host hears of the time", async () => {
  const source = "from machine import *\nPWM(Pin(3), freq=1000, duty_u16=16384)";
  const { changes, reached } = await watch(source, [3]);
  const [rises, falls] = [edges(changes, 3, HIGH), edges(changes, 3, LOW)];
  expect(rises).toHaveLength(120);
  expect(rises[119].timeNs - rises[118].timeNs).toBe(1e6);
  expect(falls[119].timeNs - rises[119].timeNs).toBeCloseTo(250e3, -1);
  expect(Math.max(...reached.map((ns, at) => ns - (reached[at - 1] ?? 0)))).toBeLessThan(50e6);
  expect(reached.at(-1)).toBe(120e6);
});

test.each([
  ["SPI(0)", HIGH],
  ["SPI(0, polarity=1, phase=1)", HIGH],
  ["SoftSPI(phase=1, sck=Pin(18), mosi=Pin(19), miso=Pin(16))", LOW],
])("%s sends and receives", async (bus, samplesAt) => {
  const source = `from machine import *\nprint(${bus}.read(1, 0xC5)[0])`;
  const replies = [..."00101101"].map(Number);
  const chip = () => replies.shift();
  const { changes, printed } = await watch(source, [16, 18, 19], { sensed: [16], chip });
  const sent = edges(changes, 18, samplesAt).map(({ levels }) => levels[19]);
  expect(sent.slice(-8).join("")).toBe("11000101");
  expect(printed).toBe("45\n");
});

test("with firstbit=LSB, SPI sends and receives bit 0 first", async () => {
  const source = "from machine import *\nprint(SPI(0, firstbit=SPI.LSB).read(1, 0xC5)[0])";
  const replies = [..."00101101"].map(Number);
  const chip = () => replies.shift();
  const { changes, printed } = await watch(source, [16, 18, 19], { sensed: [16], chip });
  const sent = edges(changes, 18, HIGH).map(({ levels }) => levels[19]);
  expect([sent.join(""), printed]).toEqual(["10100011", `${0b10110100}\n`]);
});

test("SPI's clock runs at its baudrate", async () => {
  const { changes } = await watch("from machine import *\nSPI(0, 50_000).write(b'a')", [18]);
  const rises = edges(changes, 18, HIGH);
  expect(rises[7].timeNs - rises[0].timeNs).toBe((7 * 1e9) / 50_000);
});

/** S and P for start and stop, and the controller's SDA at each rise of SCL. */
function i2cSymbols(changes) {
  const symbols = changes.map(({ pin, level, levels }) => {
    if (pin === 5) return level === HIGH ? (levels[4] ?? HIGH) : "";
    return levels[5] === LOW ? "" : "SP"[level];
  });
  return symbols.join("").replace(/[01]([SP])/g, "$1");
}

/** A chip at 0x68, which gives 0x59 to a read. */
function clockChip(changes) {
  const bits = i2cSymbols(changes).split("S").at(-1);
  if (!bits.startsWith("1101000")) return HIGH;
  const place = (bits.length - 1) % 9;
  return place === 8 ? LOW : (0x59 >> (7 - place)) & 1;
}

test.each([
  ["I2C(0)", 5],
  ["SoftI2C(Pin(5), Pin(4))", 19],
])("%s reads a register, scans, and finds no answer", async (bus, errno) => {
  const source = `from machine import *
bus = ${bus}
print(bus.readfrom_mem(0x68, 2, 2).hex(), bus.scan())
try: bus.writeto(0x20, b"a")
except OSError as error: print(error.errno)`;
  const { changes, printed } = await watch(source, [4, 5], { sensed: [4], chip: clockChip });
  expect(printed).toBe(`5959 [104]\n${errno}\n`);
  const frame = "S 11010000 1 00000010 1 S 11010001 1 11111111 0 11111111 1 P".replaceAll(" ", "");
  expect(i2cSymbols(changes).slice(0, frame.length)).toBe(frame);
});
