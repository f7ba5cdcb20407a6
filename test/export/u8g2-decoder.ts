// Reads a u8g2 font as the format describes, with nothing from the exporter.

const HEADER_SIZE = 23;

/** Where a glyph's bits start, by the shortcuts and the jump table that u8g2 takes. */
function findGlyph(font, point) {
  const startAt = (field) => HEADER_SIZE + font.readUInt16BE(field);
  if (point <= 0xff) {
    let at = point >= 0x61 ? startAt(19) : point >= 0x41 ? startAt(17) : HEADER_SIZE;
    for (; font.readUInt8(at + 1) > 0; at += font[at + 1]) if (font[at] === point) return at + 2;
    return undefined;
  }
  let at = startAt(21);
  for (let entry = at, lastInBlock = 0; lastInBlock < point; entry += 4) {
    at += font.readUInt16BE(entry);
    lastInBlock = font.readUInt16BE(entry + 2);
  }
  for (; font.readUInt16BE(at) > 0; at += font[at + 2]) {
    if (font.readUInt16BE(at) === point) return at + 3;
  }
  return undefined;
}

/** A glyph's rows, such as `.@@@.`, its offset from the pen and its advance, if the font has it. */
export function decodeGlyph(font, point) {
  const start = findGlyph(font, point);
  if (start === undefined) return undefined;
  let bit = 8 * start;
  const take = (count) => {
    const value = (font.readUInt16LE(bit >> 3) >> (bit % 8)) % 2 ** count;
    bit += count;
    return value;
  };
  const [width, height] = [font[4], font[5]].map(take);
  const [x, y, advance] = [font[6], font[7], font[8]].map((bits) => take(bits) - 2 ** (bits - 1));
  let pixels = "";
  while (pixels.length < width * height) {
    const pair = ".".repeat(take(font[2])) + "@".repeat(take(font[3]));
    do pixels += pair;
    while (take(1));
  }
  return { rows: pixels.match(new RegExp(`.{1,${width || 1}}`, "g")) ?? [], x, y, advance };
}
