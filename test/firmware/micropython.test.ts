import { HdlxError, parseBoard } from "hdlx";
import { runFirmware } from "hdlx/node";
import { expect, test } from "vitest";
import { projectFile, readProjectFile, scratch } from "../support/scratch.js";

const example = (name) => projectFile(`examples/micropython/${name}`);
const board = parseBoard(readProjectFile("examples/micropython/direct.json"));

async function run(source, { files = {}, libraries = [], ...options } = {}) {
  const dir = scratch({ "main.py": source, ...files });
  const bytes = [];
  const { notices } = await runFirmware(dir.path("main.py"), {
    board,
    durationNs: 3e9,
    libraries: libraries.map(dir.path),
    onSerial: (byte) => bytes.push(byte),
    ...options,
  });
  return { printed: Buffer.from(bytes).toString().trimEnd(), notices };
}

test.each([
  ["direct", "  1s"],
  ["shifted", "Hell"],
])("the %s example passes --strict", (name, text) => {
  const args = ["run", example(`${name}.py`), "--board", example(`${name}.json`)];
  const { status, stdout, stderr } = scratch().hdlx([...args, "--strict", "--expect", text]);
  expect(stdout).toContain("No violations");
  expect(stderr).toContain("pin timing is an estimate");
  expect(status).toBe(0);
});

// biome-ignore format: a script to a line
test.each([
  ["sleeps", "import utime as t\nt.sleep(1); t.sleep_ms(200); t.sleep_us(3000); t.sleep(.5)\nprint(t.ticks_ms())", "1703"],
  ["ticks wrap", "from time import *\nprint(ticks_add(0, -1), ticks_diff(1, 2**30 - 1), ticks_diff(0, 5))", "1073741823 2 -5"],
  ["the date", "import time\nprint(time.time(), time.localtime(), time.time_ns() // 10**9)", "1609459200 (2021, 1, 1, 0, 0, 0, 4, 1) 1609459200"],
  ["the RTC", "import machine, time\nr = machine.RTC()\nr.datetime((2039, 12, 31, 0, 23, 59, 59, 0))\ntime.sleep(2)\nprint(r.datetime())", "(2040, 1, 1, 6, 0, 0, 1, 0)"],
  ["a timer in an empty loop", "from machine import Timer\nimport time\nTimer(period=900, callback=lambda t: print(time.ticks_ms(), end=' '))\nwhile True: pass", "900 1800 2700"],
  ["a timer after the end", "from machine import Timer\nTimer(-1).init(freq=2, mode=Timer.ONE_SHOT, callback=lambda t: print('once'))", "once"],
  ["a sleep in a handler", "import machine, time\nmachine.Timer(period=10, mode=0, callback=lambda t: time.sleep_ms(5))\ntime.sleep_ms(100)\nprint(time.ticks_ms())", "100"],
  ["a bare except", "import time\nprint(1)\nwhile(1):\n try: time.sleep(1)\n except: print('caught')", "1"],
  ["pins", "from machine import *\np = Pin(20, Pin.OUT)\np.toggle()\ns = Signal(p, invert=True)\nprint(p(), s.value(), Pin(20) is p, Pin('LED'))\ns.on()\nprint(p.value())", "1 0 True Pin(GPIO25)\n0"],
  ["a subclass of Pin", "from machine import Pin\nclass Led(Pin):\n def __init__(self): super().__init__(20, Pin.OUT, value=1)\nprint(Led().value())", "1"],
  ["emitters", "import micropython\nfrom micropython import const\nA = const(2)\n@micropython.native\ndef f(): return A\nmicropython.schedule(print, f())", "2"],
  ["strings", "print('while', \"\"\"\nwhile @micropython.native\"\"\") # it's\nn = 2\nwhile n := n - 1: print(n)", "while \nwhile @micropython.native\n1"],
  ["library modules", "import ujson, ustruct, uos, ure, uio, uarray, ubinascii, ucollections, uerrno, usys, collections, datetime, gc\nprint(ujson.dumps([usys.platform]))", '["rp2"]'],
  ["text on a bus", "import machine\nprint(machine.SPI(0).write('ab'))", "None"],
  ["sys.exit", "import sys\nprint(__name__)\nsys.exit()\nprint(2)", "__main__"],
  ["gather", "import uasyncio as a, time\nasync def f(n):\n await a.sleep(n)\n return time.ticks_ms()\nasync def m(): print(await a.gather(f(2), f(.5)))\na.run(m())", "[2000, 500]"],
  ["wait_for", "import asyncio as a, time\nasync def m():\n try: await a.wait_for(a.Event().wait(), 1)\n except a.TimeoutError: print(time.ticks_ms())\nl = a.get_event_loop()\nl.create_task(m())\nl.run_forever()", "1000"],
  ["a lock", "import asyncio as a\nl = a.Lock()\nasync def f(n):\n for _ in 'ab':\n  async with l:\n   print(n, end='')\n   await a.sleep_ms(5)\na.run(a.gather(f(1), f(2)))", "1212"],
])("%s", async (_, source, printed) => {
  expect((await run(source)).printed).toBe(printed);
});

test("random numbers are the same in each run", async () => {
  const source = "import urandom\nprint(urandom.getrandbits(30))";
  const { printed } = await run(source);
  expect(printed).toMatch(/^\d+$/);
  expect((await run(source)).printed).toBe(printed);
});

test("modules and data come from beside the script, lib and the libraries", async () => {
  const files = {
    "a.py": "import utime\nA = 1",
    "lib/b/__init__.py": "from .inner import B",
    "lib/b/inner.py": "B = 2",
    "far/c.py": Buffer.from("\ufeffC = 'é'\r\n", "utf16le"),
    "data.txt": "old",
  };
  const source = `import a, b, c, os
print(a.A, b.B, c.C, open("data.txt").read(), "a.py" in os.listdir())
with open("data.txt", "w") as f: f.write("new")
print(open("data.txt").read())`;
  expect((await run(source, { files, libraries: ["far"] })).printed).toBe("1 2 é old True\nnew");
});

test("typed text reaches input, sys.stdin and select", async () => {
  const source = `import sys, uselect
print(input("? ").upper(), sys.stdin.read(1))
p = uselect.poll()
p.register(sys.stdin, uselect.POLLIN)
print(len(p.poll(0)), sys.stdin.read(1), p.poll(10))`;
  expect((await run(source, { serial: "hi\r\néx" })).printed).toBe("? hi\nHI é\n1 x []");
});

test("a press reaches Pin.irq and Pin.value", async () => {
  const source = `import time
from machine import Pin
key = Pin(20, Pin.IN, Pin.PULL_UP)
key.irq(lambda pin: print("down", time.ticks_ms()), Pin.IRQ_FALLING)
while key.value(): pass
while not key.value(): pass
print("up", time.ticks_ms())`;
  const presses = [{ signal: "GP20", timeNs: 100e6, lengthNs: 50e6 }];
  expect((await run(source, { presses })).printed).toBe("down 100\nup 150");
});

// biome-ignore format: a script to a line
test.each([
  ["x = 1\ny = x / 0", /main\.py:2: ZeroDivisionError.*\n {2}\| y = x \/ 0$/],
  ["\n\ndef f(:", /main\.py:3: SyntaxError/],
  ["import bad", /lib.bad\.py:2: NameError/],
  ["\nimport network", /main\.py:2: no module named "network"/],
  ["import js", /main\.py:1: no module named "js"/],
  ["from machine import Pin\nPin(99)", /main\.py:2: ValueError: invalid pin 99/],
  ["import machine\ndef f(t):\n t.nope\nmachine.Timer(period=1, callback=f)", /main\.py:3: AttributeError/],
  ["import asyncio\nasync def f():\n [][0]\nasyncio.run(f())", /main\.py:3: IndexError/],
  ["def f(): f()\nf()", /main\.py:1: RuntimeError: maximum recursion/],
  ["import machine\nmachine.I2C(0).writeto(32, b'a')", /main\.py:2: OSError: \[Errno 5\] EIO. Nothing answers at I2C address 0x20, with SCL on GP5/],
  ["while True: x = bytearray(10**7)", /main\.py: the script needs over 1024 MB/],
  ["import machine\nmachine.SPI(0).write(65)", /main\.py:2: TypeError/],
  ["for a in range(10**9):\n for b in range(10**9): pass", /main\.py: stopped after computing/],
])("%j is explained", async (source, message) => {
  const error = await run(source, { files: { "lib/bad.py": "\nnope" } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HdlxError);
  expect(error.message).toMatch(message);
});

test("a task that fails leaves the others running, and a notice", async () => {
  const { printed, notices } = await run(`import asyncio
async def bad(): [][0]
async def main():
    asyncio.create_task(bad())
    await asyncio.sleep(1)
    print("on")
asyncio.run(main())`);
  expect(printed).toBe("on");
  expect(notices.join("\n")).toMatch(/main\.py:2: a task ended with IndexError/);
});
