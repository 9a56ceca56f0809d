// Just enough of WASM's binary format to take a module apart by section, and to put it together again.

export const [CUSTOM, IMPORTS, CODE] = [0, 2, 10];

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  /** Unsigned LEB128. */
  number() {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 7) [value, more] = [value | ((this.bytes[this.at] & 127) << shift), this.bytes[this.at++] > 127];
    return value;
  }

  /** Bytes that follow their length. */
  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

export const number = (value) => Buffer.from(value < 128 ? [value] : [(value & 127) | 128, ...number(value >> 7)]);
export const sized = (...parts) => Buffer.concat([number(Buffer.concat(parts).length), ...parts]);
export const list = (items) => Buffer.concat([number(items.length), ...items]);

/** The items of a section, each taken by `read`. */
export function itemsOf(bytes, read) {
  const reader = new Reader(bytes);
  return Array.from({ length: reader.number() }, () => read(reader));
}

/** Each section's bytes by its id, without the custom ones, which hold only names. */
export function sectionsOf(wasm) {
  const [reader, sections] = [new Reader(wasm.subarray(8)), new Map()];
  while (reader.at < reader.bytes.length) sections.set(reader.number(), reader.sized());
  sections.delete(CUSTOM);
  return sections;
}

export const moduleOf = (sections) => Buffer.concat([Buffer.from("\0asm\x01\0\0\0"), ...[...sections].flatMap(([id, bytes]) => [number(id), sized(bytes)])]);
