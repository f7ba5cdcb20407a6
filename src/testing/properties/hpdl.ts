/** What an HPDL must do as well: blanking, its cursor and its clear. */
export function hpdlProperties(suite: import("hdlx/testing").Suite): void {
  const { test, forAll } = suite;
  const { addresses, attributes, operations } = suite.kit;

  test("BL low blanks everything", () => {
    forAll(operations(), (display, history) => {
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
    forAll(operations(), (display, history) => {
      display.run(history);
      display.set("BL", 1);
      display.set("CUE", 1);
      const { cursors } = display.read();
      display.clear();
      display.expect({ codes: [0, 0, 0, 0], cursors });
    });
  });

  test("clear does nothing with BL low", () => {
    forAll(operations(), (display, history) => {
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
