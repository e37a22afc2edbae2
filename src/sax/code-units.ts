import { endianness } from 'node:os';

const BIG_ENDIAN = endianness() === 'BE';
/** Below this length, the call that copies a whole text costs more than a loop. */
const SHORT = 24;

const { charCodeAt } = String.prototype;

/** `text.charCodeAt(index)`, which V8 stops compiling in line once it has met five of its many kinds of string there. */
export function unitAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

/**
 * A stretch of text as numbers, which are read several times faster than the characters of a string.
 * V8 treats `units` as a constant under a name that is neither exported nor imported.
 */
export class CodeUnits {
  readonly units: Uint16Array;
  readonly #bytes: Buffer;
  readonly #capacity: number;

  /** `spare` more units follow the text, for a reader that looks ahead. */
  constructor(capacity: number, spare = 0) {
    this.#capacity = capacity;
    this.units = new Uint16Array(capacity + spare);
    this.#bytes = Buffer.from(this.units.buffer);
  }

  /** Copies as much as fits, and returns its length. */
  load(text: string, start: number): number {
    const size = Math.min(text.length - start, this.#capacity);
    if (size < SHORT) {
      const { units } = this;
      for (let index = 0; index < size; index++) units[index] = unitAt(text, start + index);
    } else {
      this.#bytes.write(size === text.length ? text : text.slice(start, start + size), 'utf16le');
      if (BIG_ENDIAN) this.#bytes.subarray(0, 2 * size).swap16();
    }
    return size;
  }
}
