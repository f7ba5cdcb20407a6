/** What a Siemens 2416 or 3416 must do as well: blanking, its cursor and its clear. */
export function siemensProperties(suite: import("hdlx/testing").Suite): void {
  const { test, forAll, part, fc } = suite;
  const { addresses, codes, controlWords, operations, writes } = suite.kit;

  test("BL low blanks characters and cursors alike", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.set("BL", 0);
      display.expect({ levels: [0, 0, 0, 0] });
    });
  });

  test("a cursor write stores D0, and ignores D1 to D6", () => {
    forAll(fc.tuple(addresses(), controlWords()), (display, [address, data]) => {
      display.run([{ kind: "attributes", address, data }]);
      display.expect({ codes: [0x20, 0x20, 0x20, 0x20], levels: [1, 1, 1, 1] });
      display.set("CUE", 1);
      display.expect({ cursors: [3, 2, 1, 0].map((at) => at === address && data % 2 === 1) });
      display.set("BL", 0);
      display.expect({ levels: [0, 0, 0, 0] });
    });
  });

  const [cursorLevel, inWords] = part.emitters === "dots" ? [0.5, "half"] : [1, "full"];
  test(`the cursor is at ${inWords} level`, () => {
    forAll(addresses(), (display, address) => {
      display.writeAttributes(address, { cursor: true });
      display.set("CUE", 1);
      display.expect({ levels: [3, 2, 1, 0].map((at) => (at === address ? cursorLevel : 1)) });
    });
  });

  test("a character written under a cursor shows once the cursor is removed", () => {
    forAll(fc.tuple(addresses(), codes()), (display, [address, code]) => {
      display.set("CUE", 1);
      display.writeAttributes(address, { cursor: true });
      display.write(address, code);
      display.expect({ cursors: [3, 2, 1, 0].map((at) => at === address) });
      display.writeAttributes(address, { cursor: false });
      display.expect({
        codes: [3, 2, 1, 0].map((at) => (at === address ? code : 0x20)),
        cursors: [false, false, false, false],
      });
    });
  });

  test("a clear of 1 µs empties the characters and the cursor bits", () => {
    forAll(fc.tuple(operations(part), addresses()), (display, [history, address]) => {
      display.run(history);
      display.writeAttributes(address, { cursor: true });
      display.clear();
      display.set("CUE", 1);
      display.set("BL", 1);
      display.expect({ codes: [0x20, 0x20, 0x20, 0x20], cursors: [false, false, false, false] });
    });
  });

  test("CLR low wins over a write", () => {
    forAll(writes(part), (display, write) => {
      display.set("CUE", 1);
      const cleared = display.read();
      display.run([{ ...write, against: "CLR" }]);
      display.expect(cleared);
    });
  });
}
