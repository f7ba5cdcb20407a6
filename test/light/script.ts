// A script is a list of steps, nested to any depth, each of which does one thing to a Driver.
import { Driver, FrameRecorder } from "hdlx";
import { MS } from "../support/pins.js";

export const wait = (ms) => (driver) => driver.wait(Math.round(ms * MS));
export const until = (ms) => (driver) => driver.wait(Math.round(ms * MS) - driver.timeNs);
export const print = (text) => (driver) => driver.print(text);
export const put = (digit, char) => (driver) => driver.write([char.charCodeAt(0)], digit);
export const control = (word) => (driver) => driver.writeAttributes(0, 3, word);
export const hold = (pin, level, ms) => [(driver) => driver.setPin(pin, level), wait(ms)];
export const dark = (ms) => hold("BL", 0, ms);
export const lit = (ms) => hold("BL", 1, ms);
export const repeat = (count, ...script) => Array(count).fill(script);

/** Whole cycles, each low and then high. */
export function pulses(share, forMs, periodMs = 1, pin = "BL") {
  const cycle = [hold(pin, 0, (1 - share) * periodMs), hold(pin, 1, share * periodMs)];
  return repeat(Math.round(forMs / periodMs), cycle);
}

/** Writes the characters to one digit in turn. */
export const spell = (digit, chars, eachMs) =>
  [...chars].map((char) => [put(digit, char), wait(eachMs)]);

export const stepsOf = (script) => script.flat(Number.POSITIVE_INFINITY);

export function run(driver, ...script) {
  for (const step of stepsOf(script)) step(driver);
}

/** A panel that showed ABCD, and has then run the script under a recorder. */
export function recording(script, options = {}) {
  const driver = new Driver(options);
  driver.print("ABCD");
  const recorder = new FrameRecorder(driver);
  run(driver, script);
  return { driver, recorder };
}

export const framesOf = (script, options) => recording(script, options).recorder.finish();

/** To a tenth, which hides the 125 ns or so that each write takes. */
const msOf = ({ timeNs }) => Math.round((10 * timeNs) / MS) / 10;

export const texts = (frames) => frames.map((frame) => `${frame.text} at ${msOf(frame)}`);
export const levels = (frames) => frames.map((frame) => `${frame.levels[0]} at ${msOf(frame)}`);
