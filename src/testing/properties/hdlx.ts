/** What an HDLx must do as well: brightness, blanking and its clear. */
export function hdlxProperties(suite: import("hdlx/testing").Suite): void {
  const { test, forAll, part, fc } = suite;
  const { addresses, attributes, operations, ReferenceModel, writes } = suite.kit;

  test("each brightness code gives its level", () => {
    forAll(fc.tuple(addresses(), fc.nat(7)), (display, [address, brightnessCode]) => {
      display.writeAttributes(address, { brightnessCode });
      display.expect({ levels: Array(4).fill(part.levels[brightnessCode]) });
    });
  });

  test("BL low or MB set blanks every digit whose DBD is clear", () => {
    const words = attributes({ blankDisable: false, extendedDisable: false });
    forAll(fc.tuple(words, fc.constantFrom(1, 0)), (display, [word, cue]) => {
      display.writeAllAttributes(word);
      display.set("CUE", cue);
      display.set("BL", word.masterBlank ? 1 : 0);
      display.expect({ levels: [0, 0, 0, 0] });
    });
  });

  test("DBD overrides BL and MB, unless EFD is set", () => {
    const words = attributes({ blankDisable: true });
    forAll(fc.tuple(addresses(), words), (display, [address, word]) => {
      display.writeAttributes(address, word);
      display.set("BL", 0);
      const level = word.extendedDisable ? 0 : part.levels[word.brightnessCode];
      display.expect({ levels: [3, 2, 1, 0].map((at) => (at === address ? level : 0)) });
    });
  });

  test("EFD ignores brightness, MB and DBD, but not BL or the cursor", () => {
    forAll(attributes({ extendedDisable: true }), (display, word) => {
      display.writeAllAttributes(word);
      display.expect({ levels: [1, 1, 1, 1] });
      display.set("CUE", 1);
      display.expect({ cursors: Array(4).fill(word.cursor) });
      display.set("BL", 0);
      display.expect({ levels: [0, 0, 0, 0] });
    });
  });

  test("the cursor is half the level", () => {
    forAll(attributes({ cursor: true }), (display, word) => {
      display.writeAllAttributes(word);
      const { levels } = display.read();
      display.set("CUE", 1);
      display.expect({ levels: levels.map((level) => level / 2) });
    });
  });

  test("any attribute write rewrites the control register", () => {
    const word = attributes({ blankDisable: false });
    forAll(fc.tuple(word, word, addresses()), (display, [first, second, address]) => {
      display.writeAllAttributes(first);
      display.writeAttributes(address, second);
      const { levels } = display.read();
      const fresh = display.another();
      fresh.writeAllAttributes(second);
      fresh.expect({ levels });
    });
  });

  test("clear is total", () => {
    forAll(operations(part), (display, history) => {
      display.run(history);
      display.clear();
      display.set("CUE", 1);
      display.set("BL", 1);
      display.expect({
        codes: [0x20, 0x20, 0x20, 0x20],
        levels: Array(4).fill(part.levels[0]),
        cursors: [false, false, false, false],
      });
      display.set("BL", 0);
      display.expect({ levels: [0, 0, 0, 0] });
    });
  });

  test("writes do nothing while CLR is low", () => {
    forAll(writes(part), (display, write) => {
      display.set("CUE", 1);
      const cleared = display.read();
      display.run([{ ...write, against: "CLR" }]);
      display.expect(cleared);
    });
  });

  test("with EFD set, it acts as an HPDL-2416 on the 64 shared codes", () => {
    const levels = fc.constantFrom(1, 0);
    forAll(fc.tuple(fc.array(writes(part)), levels, levels), (display, [sequence, bl, cue]) => {
      const shared = sequence.map((write) => ({
        ...write,
        data: write.kind === "character" ? 0x20 + (write.data % 64) : write.data | 0x40,
      }));
      const hpdl = new ReferenceModel("HPDL-2416");
      for (const write of shared) hpdl.apply(write);
      hpdl.apply({ kind: "BL", level: bl });
      hpdl.apply({ kind: "CUE", level: cue });
      display.writeAttributes(0, { extendedDisable: true });
      display.run(shared);
      display.set("BL", bl);
      display.set("CUE", cue);
      // An HPDL clears to 0x00, not to a space, and its cursor is not halved.
      const { codes, levels, cursors } = hpdl.read();
      display.expect({
        codes: codes.map((code) => code || 0x20),
        levels: levels.map((level, column) => (cursors[column] ? level / 2 : level)),
        cursors,
      });
    });
  });
}
