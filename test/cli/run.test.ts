// The command line of `run`: wiring, inputs and the live view.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { buildSketch, TINY_HEX } from "../support/avr.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const sketchTest = testWith("avr-gcc", "arduino-core");
const WIRING = "--part HPDL-1414 --pin D=D2..D8 --pin A=D9,D10 --pin WR=D11,D12".split(" ");

function terminal() {
  const dir = scratch();
  buildSketch(
    dir,
    `
    void put(byte digit, char code) {
      for (byte bit = 0; bit < 7; bit++) digitalWrite(2 + bit, code >> bit & 1);
      digitalWrite(9, ~digit & 1); digitalWrite(10, ~digit & 2);
      digitalWrite(11 + digit / 4, LOW); digitalWrite(11 + digit / 4, HIGH);
    }
    byte next;
    void setup() {
      digitalWrite(11, HIGH); digitalWrite(12, HIGH); pinMode(A0, INPUT_PULLUP); Serial.begin(9600);
      for (byte pin = 2; pin <= 12; pin++) pinMode(pin, OUTPUT);
      for (byte digit = 0; digit < 8; digit++) put(digit, "READY GO"[digit]);
    }
    void loop() {
      if (Serial.available()) { char code = Serial.read(); if (code == '\\n') next = 6; else put(next++, code); }
      if (!digitalRead(A0)) put(5, '*');
    }`,
  );
  return dir;
}

sketchTest("--pin wires a whole board, and --serial and --press reach the program", () => {
  const inputs = ["--serial", "HE\\nOK", "--press", "A0@50ms", "--expect", "HEADY*OK"];
  const result = terminal().hdlx([
    "run",
    "firmware.hex",
    ...WIRING,
    ...inputs,
    "--for",
    "100ms",
    "--strict",
  ]);
  expect(result).toMatchObject({ status: 0, stderr: "" });
});

sketchTest("with no wiring it lists the pins, and a command line to complete", () => {
  const { status, stderr } = terminal().hdlx(["run", "firmware.hex", "--for", "50ms"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/D11 +high +4 /);
  expect(stderr).toContain(
    "hdlx run firmware.hex --for 50ms --pin D=FIRST..LAST --pin A=PIN,PIN --pin WR=D11,D12",
  );
});

sketchTest("--live draws frames as they come, takes keys, and reports on Ctrl-C", async () => {
  const child = spawn(process.execPath, [BIN, "run", "firmware.hex", ...WIRING, "--live"], {
    cwd: terminal().folder,
  });
  onTestFinished(() => child.kill());
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  await once(child.stdout, "data");
  child.stdin.write("X");
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(output).toMatch(/\[READY GO\].*\[XEADY GO\].*No violations/s);
});

test.each([
  [
    "--pin D=D2..D8 --pin A=D9,D44 --pin WR=D11",
    `--pin A: "D44" is not a pin of the ATmega328P. Use PB0`,
  ],
  ["--pin D=D2..D8 --pin A0=A9", "A0 is the display's pin, and its value is the processor's"],
  ["--pin D11=WR", "write WR=D11"],
  ["--pin D=D2..D8 --pin WR=D11", "--pin: nothing drives A0, A1. Give each"],
  ["--pin D=PORTD", "List them from bit 0"],
  ["--mcu ESP32", '--mcu: "ESP32" is not emulated'],
  [`${WIRING.join(" ")} --pin CLR=D13`, "--pin CLR: the HPDL-1414 has no CLR pin"],
  [`${WIRING.join(" ")} --press B9@1s`, 'cannot press "B9"'],
  ["--press D2", "Write it as D2@1.5s"],
])("run %s is refused", (options, message) => {
  const result = scratch({ "a.hex": TINY_HEX }).hdlx(["run", "a.hex", ...options.split(" ")]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
