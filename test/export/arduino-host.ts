// Runs a sketch on the host, against an Arduino whose pins take no time at all.
import { STRICT_C } from "../support/scratch.js";

const ARDUINO_H = `#pragma once
#include <stddef.h>
#include <stdint.h>
enum { LOW, HIGH, OUTPUT = 1, A0 = 14, A1, A2, A3, A4, A5 };
class __FlashStringHelper;
#define F(text) reinterpret_cast<const __FlashStringHelper *>(text)
void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
void delayMicroseconds(unsigned us);
void delay(unsigned long ms);
unsigned long millis();
struct Print {
  virtual size_t write(uint8_t) = 0;
  void print(const char *text) { while (*text) write(*text++); }
  void print(const __FlashStringHelper *text) { print(reinterpret_cast<const char *>(text)); }
  void print(char letter) { write(letter); }
  void print(uint8_t number);
  void println(const char *text) { print(text); print("\\r\\n"); }
};
`;

const MAIN = `#include <stdio.h>
#include <stdlib.h>
#include <HDLx.h>
static unsigned long long now;
static uint8_t levels[20], modes[20];
static void show(uint8_t pin) { if (modes[pin]) printf("%d%c\\n", levels[pin], 'a' + pin); }
void pinMode(uint8_t pin, uint8_t mode) { modes[pin] = mode; show(pin); }
void digitalWrite(uint8_t pin, uint8_t level) { levels[pin] = level; show(pin); }
void delayMicroseconds(unsigned us) { printf("#%llu\\n", now += us * 1000ull); }
void delay(unsigned long ms) { delayMicroseconds(ms * 1000); }
unsigned long millis() { return now / 1000000; }
void Print::print(uint8_t number) { char text[4]; snprintf(text, 4, "%d", number); print(text); }
void setup();
void loop();
int main(int, char **arguments) {
  puts("$timescale 1ns $end");
  for (int pin = 0; pin < 20; pin++) {
    printf("$var wire 1 %c %c%d $end\\n", 'a' + pin, pin < 14 ? 'D' : 'A', pin % 14);
  }
  puts("$enddefinitions $end\\n#0");
  for (int pin = 0; pin < 20; pin++) printf("z%c\\n", 'a' + pin);
  delayMicroseconds(10);
  for (setup(); millis() < strtoul(arguments[1], NULL, 10); delay(1)) loop();
}
`;

/** Replays the sketch from a random power-on, with the library in `lib` and its board. */
export function runOnHost(dir, sketch, ms) {
  dir.write("Arduino.h", ARDUINO_H);
  dir.write("main.cpp", MAIN);
  dir.write("sketch.cpp", sketch);
  const sources = ["main.cpp", "sketch.cpp", "lib/src/HDLx.cpp", "lib/src/utility/HDLxBus.cpp"];
  const checks = ["-fsanitize=undefined", "-fno-sanitize-recover"];
  dir.run("g++", [
    "-std=c++11",
    ...STRICT_C,
    ...checks,
    "-I.",
    "-Ilib/src",
    ...sources,
    "-o",
    "host",
  ]);
  dir.write("host.vcd", dir.run("./host", [`${ms}`]));
  return reportOf(dir, ["replay", "host.vcd"]);
}

export function reportOf(dir, command) {
  const flags = ["--board", "lib/extras/board.json", "--seed", "7", "--json"];
  const { stdout, stderr } = dir.hdlx([...command, ...flags]);
  if (!stdout) throw new Error(stderr);
  const report = JSON.parse(stdout);
  const at = (ms) => report.frames.findLast(({ timeNs }) => timeNs < ms * 1e6);
  return { at, faults: [...report.violations, ...report.hints] };
}
