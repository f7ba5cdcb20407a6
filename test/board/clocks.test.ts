import { describe, expect, test } from "vitest";
import { range } from "../support/glyphs.js";
import { bitsOf, bytesOf, i2cRig } from "./rigs.js";

const ADDRESS = 0x68;
const DAY = 86_400;

/** Registers go in and out as hexadecimal, in which BCD reads as decimal. */
function clock(type, time, options) {
  const rig = i2cRig(type, time ? { time } : {}, options);
  const spell = (byte) => byte.toString(16).padStart(2, "0");
  return {
    ...rig,
    put: (register, hex) => rig.write(ADDRESS, register, ...bytesOf(hex)),
    get: (register, count) => rig.read(ADDRESS, count, register).map(spell).join(" "),
  };
}

describe("the time: second, minute, hour, day, date, month and year", () => {
  test.each([
    [undefined, "58 59 23 07 31 01 26"],
    ["2028-02-29 13:05", "00 05 13 03 29 02 28"],
    ["2099-12-31t10:20:30", "30 20 10 05 31 12 99"],
    ["2000-01-02T00:00:00", "00 00 00 01 02 01 00"],
  ])("%s starts as %s", (time, registers) => {
    expect(clock("DS3231", time).get(0, 7)).toBe(registers);
  });

  test.each([
    ["09 00 00 01 01 01 26", "10 00 00 01 01 01 26"],
    ["58 59 23 01 01 01 26", "59 59 23 01 01 01 26"],
    ["59 58 23 01 01 01 26", "00 59 23 01 01 01 26"],
    ["59 59 11 01 01 01 26", "00 00 12 01 01 01 26"],
    ["59 59 22 01 01 01 26", "00 00 23 01 01 01 26"],
    ["59 59 23 07 28 02 26", "00 00 00 01 01 03 26"],
    ["59 59 23 02 28 02 28", "00 00 00 03 29 02 28"],
    ["59 59 23 03 29 02 28", "00 00 00 04 01 03 28"],
    ["59 59 23 05 30 03 28", "00 00 00 06 31 03 28"],
    ["59 59 23 05 31 12 26", "00 00 00 06 01 01 27"],
    // Bit 7 of the month is the century, which toggles.
    ["59 59 23 05 31 12 99", "00 00 00 06 01 81 00"],
    ["59 59 23 05 31 92 99", "00 00 00 06 01 01 00"],
    // In 12-hour mode, 4x and 5x are AM, and 6x and 7x are PM.
    ["59 59 51 01 30 04 26", "00 00 72 01 30 04 26"],
    ["59 59 72 01 30 04 26", "00 00 61 01 30 04 26"],
    ["59 59 71 01 30 04 26", "00 00 52 02 01 05 26"],
    ["59 59 52 01 30 04 26", "00 00 41 01 30 04 26"],
    // An impossible field rolls over.
    ["75 00 00 01 01 01 26", "00 01 00 01 01 01 26"],
    ["59 59 23 01 31 13 26", "00 00 00 02 01 01 27"],
  ])("%s is followed by %s", (from, to) => {
    const rtc = clock("DS3231");
    rtc.put(0, from);
    rtc.wait(1);
    expect(rtc.get(0, 7)).toBe(to);
  });

  test("each month has its length", () => {
    for (const month of range(12)) {
      const rtc = clock("DS1307", new Date(Date.UTC(2026, month + 1) - 1000).toJSON().slice(0, 19));
      expect(rtc.get(4, 1)).toBe(String(new Date(Date.UTC(2026, month + 1, 0)).getUTCDate()));
      rtc.wait(1);
      expect(rtc.get(4, 1)).toBe("01");
    }
  });

  test("a DS1307 has no century", () => {
    const rtc = clock("DS1307", "2099-12-31T23:59:59");
    rtc.wait(1);
    expect(rtc.get(4, 3)).toBe("01 01 00");
  });

  test.each([
    ["59 days", 59],
    ["1,400 years and 59 days, a whole number of weeks and leap cycles more", 1400 * 365.25 + 59],
  ])("Thursday 1 January is Sunday 1 March after %s", (_, days) => {
    // So late, a time in nanoseconds cannot count shorter steps.
    const rtc = clock("DS1307", "2026-01-01T00:00:00", { stepNs: 2 ** 16 });
    rtc.wait(days * DAY + 61.5);
    expect(rtc.get(0, 7)).toBe("01 01 00 01 01 03 26");
  });

  test("the start time is that of time 0, even in a capture that begins earlier", () => {
    const rtc = clock("DS3231", "2026-01-01T00:00:00");
    rtc.wait(-5);
    rtc.get(0, 1);
    rtc.wait(6);
    expect(rtc.get(0, 1)).toBe("01");
  });

  test("reading it often loses no part of a second", () => {
    const rtc = clock("DS3231", "2026-01-01T00:00:00");
    const seconds = range(6).map(() => {
      rtc.wait(0.7);
      return rtc.get(0, 1);
    });
    expect(seconds).toEqual(["00", "01", "02", "02", "03", "04"]);
  });

  test.each([
    ["seconds starts a whole second", 0, "30 00"],
    ["minutes does not", 1, "01 30"],
  ])("writing the %s", (_, register, registers) => {
    const rtc = clock("DS3231", "2026-01-01T00:00:00");
    rtc.wait(0.7);
    rtc.put(register, "30");
    rtc.wait(0.7);
    expect(rtc.get(0, 2)).toBe(registers);
  });

  test("a write takes effect at its acknowledge, so a STOP before that drops it", () => {
    const rtc = clock("DS3231", "2026-01-01T00:00:00");
    rtc.write(ADDRESS, 1);
    bitsOf(0x30).map(rtc.clock);
    rtc.set({ SDA: 1 });
    expect(rtc.get(1, 1)).toBe("00");
  });

  test("a read does not straddle a tick, until the pointer wraps to 00", () => {
    const rtc = clock("DS3231", "2026-01-01T00:00:59");
    rtc.write(ADDRESS, 0);
    rtc.start();
    rtc.send((ADDRESS << 1) | 1);
    rtc.wait(1);
    const bytes = range(0x13 + 2).map(() => rtc.receive());
    expect([...bytes.slice(0, 2), ...bytes.slice(-2)]).toEqual([0x59, 0x00, 0x00, 0x01]);
  });
});

describe("a DS3231", () => {
  const [ALARM_1, ALARM_2, STATUS] = [0x07, 0x0b, 0x0f];

  test("starts with control 1C, the 32 kHz output on, no flags, and 25 °C", () => {
    expect(clock("DS3231").get(0x07, 12)).toBe("00 00 00 00 00 00 00 1c 08 00 19 00");
  });

  test("keeps only the bits that can be written", () => {
    const rtc = clock("DS3231");
    rtc.put(0, "ff".repeat(0x13));
    expect(rtc.get(0, 0x13)).toBe("7f 7f 7f 07 3f 9f ff ff ff ff ff ff ff ff df 08 ff 19 00");
  });

  test("has nothing past register 12", () => {
    const rtc = clock("DS3231");
    rtc.put(0x13, "ff");
    expect(rtc.get(0x13, 1)).toBe("00");
    expect(rtc.board().save().state.chips.U1).not.toHaveProperty(String(0x13));
  });

  // The clock passes 12:30:00 on Wednesday the 14th, which is day 4. 80 leaves a field out.
  test.each([
    ["every second", "80 80 80 80", true],
    ["at second 01", "01 80 80 80", true],
    ["at second 05", "05 80 80 80", false],
    ["at minute 30", "00 30 80 80", true],
    ["at minute 31", "00 31 80 80", false],
    ["at 12:30", "00 30 12 80", true],
    ["at 13:30", "00 30 13 80", false],
    ["on the 14th", "00 30 12 14", true],
    ["on the 4th", "00 30 12 04", false],
    ["on day 4", "00 30 12 44", true],
    ["on day 5", "00 30 12 45", false],
  ])("alarm 1 %s, %s, is due: %s", (_, alarm, isDue) => {
    const rtc = clock("DS3231", "2026-01-14T12:29:58");
    rtc.put(ALARM_1, alarm);
    rtc.wait(4);
    expect(rtc.get(STATUS, 1)).toBe(isDue ? "09" : "08");
  });

  test.each([
    ["every minute", "80 80 80", 1, false],
    ["every minute", "80 80 80", 2, true],
    ["at minute 31", "31 80 80", 2, false],
    ["at 12:30 on the 14th", "30 12 14", 2, true],
    ["at 12:30 on day 5", "30 12 45", 2, false],
  ])("alarm 2 %s, %s, is due %i s after 12:29:58: %s", (_, alarm, seconds, isDue) => {
    const rtc = clock("DS3231", "2026-01-14T12:29:58");
    rtc.put(ALARM_2, alarm);
    rtc.wait(seconds);
    expect(rtc.get(STATUS, 1)).toBe(isDue ? "0a" : "08");
  });

  test("an alarm in the day before a transfer is not missed", () => {
    const rtc = clock("DS3231", "2026-01-14T00:00:00");
    rtc.put(ALARM_1, "00 00 01 16");
    rtc.wait(3 * DAY);
    expect(rtc.get(STATUS, 1)).toBe("09");
  });

  test.each([
    ["83", "03"],
    ["0a", "0a"],
    ["01", "01"],
    ["08", "08"],
  ])("with both flags up, writing %s to the status leaves %s", (written, status) => {
    const rtc = clock("DS3231");
    rtc.put(ALARM_1, "80".repeat(7));
    rtc.wait(2);
    rtc.put(STATUS, written);
    expect(rtc.get(STATUS, 1)).toBe(status);
  });
});

describe("a DS1307", () => {
  test("starts with control 03 and clear RAM", () => {
    expect(clock("DS1307").get(0x07, 3)).toBe("03 00 00");
  });

  test("keeps only the bits that can be written", () => {
    const rtc = clock("DS1307");
    rtc.put(0, "ff".repeat(9));
    expect(rtc.get(0, 9)).toBe("ff 7f 7f 07 3f 1f ff 93 ff");
  });

  test("has RAM up to 3F, from where the pointer wraps to 00", () => {
    const rtc = clock("DS1307");
    rtc.put(0x3f, "ab 17");
    expect([rtc.get(0x3f, 2), rtc.get(0, 1)]).toEqual(["ab 17", "17"]);
  });

  test("stands still while CH is set", () => {
    const rtc = clock("DS1307");
    rtc.put(0, "90");
    rtc.wait(5);
    expect(rtc.get(0, 1)).toBe("90");
    rtc.put(0, "10");
    rtc.wait(2);
    expect(rtc.get(0, 1)).toBe("12");
  });
});
