/** What a 1414 must do as well. It has no pin but the bus and WR. */
export function latchProperties(suite: import("hdlx/testing").Suite): void {
  const { test, forAll, part, fc } = suite;
  const { addresses, codes, operations } = suite.kit;
  // Longer than any limit of a write.
  const AMPLE_NS = 1000;

  test("nothing changes while WR is high, whatever is on the bus", () => {
    const traffic = fc.array(fc.record({ A: addresses(), D: codes() }), { minLength: 1 });
    forAll(fc.tuple(operations(part), traffic), (display, [history, buses]) => {
      display.run(history);
      const before = display.read();
      for (const bus of buses) {
        const name = `set A to ${bus.A} and D to ${bus.D}, with WR high`;
        display.run([{ kind: "waveform", name, steps: [[AMPLE_NS, bus]], effect: [] }]);
        display.expect(before);
      }
    });
  });

  test("a write stores the data that is there when WR rises", () => {
    forAll(fc.tuple(addresses(), codes(), codes()), (display, [address, early, data]) => {
      const changes = [{ A: address, D: early }, { WR: 0 }, { D: data }, { WR: 1 }] as const;
      display.run([
        {
          kind: "waveform",
          name: `pulse WR at address ${address}, while D goes from ${early} to ${data}`,
          steps: changes.map((change) => [AMPLE_NS, change]),
          effect: [{ kind: "character", address, data }],
        },
      ]);
      display.expect({ codes: [3, 2, 1, 0].map((at) => (at === address ? data : 0x20)) });
    });
  });

  test("four spaces empty the display", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      for (const address of [0, 1, 2, 3]) display.write(address, 0x20);
      display.expect({ codes: [0x20, 0x20, 0x20, 0x20] });
    });
  });

  test("no write dims a digit or gives it a cursor", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.expect({ levels: [1, 1, 1, 1], cursors: [false, false, false, false] });
    });
  });
}
