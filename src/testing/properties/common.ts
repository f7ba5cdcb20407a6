/** What every part must do, as far as it has the pins. */
export function commonProperties(suite: import("hdlx/testing").Suite): void {
  const { test, forAll, part, fc } = suite;
  const {
    addresses,
    chipEnables,
    codes,
    drills,
    legalTimings,
    operations,
    ReferenceModel,
    writes,
  } = suite.kit;
  const has = (...pins: typeof part.pins): boolean => pins.every((pin) => part.pins.includes(pin));
  const testIf = (applies: boolean): typeof test => (applies ? test : () => {});

  test("a write stores its code at its address, and address 0 is the rightmost digit", () => {
    forAll(
      fc.tuple(operations(part), addresses(), codes()),
      (display, [history, address, code]) => {
        display.run(history);
        const before = display.read();
        display.write(address, code);
        display.expect({
          ...before,
          codes: before.codes.map((old, column) => (column === 3 - address ? code : old)),
        });
      },
    );
  });

  test("a write works at any legal timing", () => {
    forAll(fc.tuple(writes(part), legalTimings(part)), (display, [write, timing]) => {
      const model = new ReferenceModel(part);
      model.apply(write);
      display.run([write], timing);
      display.expect(model.read());
    });
  });

  testIf(has("BL"))("blanking never changes memory", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.set("BL", 1);
      const before = display.read();
      display.set("BL", 0);
      display.expect({ codes: before.codes });
      display.set("BL", 1);
      display.expect(before);
    });
  });

  testIf(has("BL", "CUE"))("writes work while blanked", () => {
    forAll(fc.array(writes(part)), (display, sequence) => {
      display.set("CUE", 1);
      display.run(sequence);
      const whenLit = display.read();
      const blanked = display.another();
      blanked.set("CUE", 1);
      blanked.set("BL", 0);
      blanked.run(sequence);
      blanked.set("BL", 1);
      blanked.expect(whenLit);
    });
  });

  testIf(chipEnables(part).length > 0)("a disabled chip ignores writes", () => {
    const enables = fc.constantFrom(...chipEnables(part));
    forAll(
      fc.tuple(operations(part), writes(part), enables),
      (display, [history, write, against]) => {
        display.run(history);
        const before = display.read();
        display.run([{ ...write, against }]);
        display.expect(before);
      },
    );
  });

  test("writes to different digits commute", () => {
    const pair = fc.uniqueArray(addresses(), { minLength: 2, maxLength: 2 });
    forAll(fc.tuple(pair, codes(), codes()), (display, [[a, b], first, second]) => {
      display.write(a, first);
      display.write(b, second);
      const inOrder = display.read();
      const reversed = display.another();
      reversed.write(b, second);
      reversed.write(a, first);
      reversed.expect(inOrder);
    });
  });

  testIf(has("CU", "CUE"))(
    "a cursor shows only with CUE high, and leaves the character in memory",
    () => {
      forAll(fc.tuple(addresses(), codes()), (display, [address, code]) => {
        display.write(address, code);
        const before = display.read();
        display.writeAttributes(address, { cursor: true });
        display.expect(before);
        display.set("CUE", 1);
        display.expect({ codes: before.codes, cursors: [3, 2, 1, 0].map((at) => at === address) });
      });
    },
  );

  test("any sequence of operations follows the truth tables", () => {
    forAll(operations(part), (display, history) => {
      const model = new ReferenceModel(part);
      for (const operation of history) {
        model.apply(operation);
        display.run([operation]);
        display.expect(model.read());
      }
    });
  });

  test("every code, control word and row of the truth tables holds, at any pace", () => {
    forAll(drills(part), (display, { stages }) => {
      const model = new ReferenceModel(part);
      for (const moves of stages) {
        for (const move of moves) model.apply(move);
        display.run(moves);
        display.expect(model.read());
      }
    });
  });
}
