/** What an HPDL must do as well: blanking, its cursor and its clear. */
export function hpdlProperties(suite: import("hdlx/testing").Suite): void {
  const { test, forAll, part } = suite;
  const { addresses, attributes, operations, shortClears } = suite.kit;

  test("BL low blanks everything", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.set("BL", 0);
      display.expect({ levels: [0, 0, 0, 0] });
    });
  });

  test("a cursor write stores D0 and nothing else, and the cursor is at full level", () => {
    forAll(attributes(), (display, word) => {
      display.writeAllAttributes(word);
      display.set("CUE", 1);
      display.expect({ levels: [1, 1, 1, 1], cursors: Array(4).fill(word.cursor) });
    });
  });

  test("clear empties the characters and leaves the cursor bits", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.set("BL", 1);
      display.set("CUE", 1);
      const { cursors } = display.read();
      display.clear();
      display.expect({ codes: [0, 0, 0, 0], cursors });
    });
  });

  test("clear takes time, so a short pulse does not empty the display", () => {
    const text = [0x41, 0x42, 0x43, 0x44];
    forAll([shortClears(part)], (display, pulses) => {
      for (const pulse of pulses) {
        for (const [column, code] of text.entries()) display.write(3 - column, code);
        display.run([pulse]);
        // A real part clears the digits as it scans them, so some may have gone.
        const isKept = display.read().codes.map((code, column) => code === text[column]);
        const codes = text.map((code, at) => (isKept[at] || !isKept.includes(true) ? code : 0));
        display.expect({ codes });
      }
    });
  });

  test("clear does nothing with BL low", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.set("BL", 0);
      const before = display.read();
      display.clear();
      display.expect(before);
    });
  });

  test("cursor writes work during a clear", () => {
    forAll(addresses(), (display, address) => {
      display.set("CUE", 1);
      display.run([{ kind: "attributes", address, data: 1, against: "CLR" }]);
      display.expect({ cursors: [3, 2, 1, 0].map((at) => at === address) });
    });
  });
}
