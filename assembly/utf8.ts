import { BYTES } from '../src/simd/layout';

/** Other decoders are faster once more than one byte in this many starts a character beyond ASCII. */
const SPARSE = 32;
const FREE_CHARACTERS = 32;

/** Decodes `size` bytes of valid UTF-8 into the markup block. Returns the number of units, or -1 if it gives up. */
export function decodeMostlyAscii(size: i32): i32 {
  let read = 0;
  let written = 0;
  for (let others = 0; others < FREE_CHARACTERS + read / SPARSE; others++) {
    let beyondAscii: i32;
    do {
      const bytes = v128.load(read, BYTES);
      v128.store(2 * written, i16x8.extend_low_i8x16_u(bytes));
      v128.store(2 * written, i16x8.extend_high_i8x16_u(bytes), 16);
      beyondAscii = i8x16.bitmask(bytes);
      read += 16;
      written += 16;
    } while (beyondAscii === 0 && read < size);

    const excess = max(16 - ctz(beyondAscii | 0x10000), read - size);
    read -= excess;
    written -= excess;
    if (read === size) return written;

    const lead = <i32>load<u8>(read, BYTES);
    const end = read + clz(~lead << 24);
    let code = lead & (0x7f >>> (end - read));
    while (++read < end) code = (code << 6) | (load<u8>(read, BYTES) & 0x3f);
    if (code > 0xffff) {
      store<u16>(2 * written++, 0xd7c0 + (code >>> 10));
      code = 0xdc00 | (code & 0x3ff);
    }
    store<u16>(2 * written++, code);
  }
  return -1;
}
