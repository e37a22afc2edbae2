// A token's hash is the sum of its characters' steps, each times MULTIPLIER to the power of its distance from the end.
// So one running sum serves all tokens: divide each step by the power of its place, and add them up. A token's hash is
// then what the sum has gained since the last token, times the power of the place where it ends.
import {
  COUNT,
  ENDS,
  HASH,
  HASHES,
  IN_TOKEN,
  IN_WORD,
  INVERSE_POWERS,
  MULTIPLIER,
  POWERS,
  SCAN,
  STATE,
  STEPS,
  SUMS,
  TEXT_BLOCK,
  TOKEN_BITS,
  WORD_BITS,
} from '../src/simd/layout';

fillPowers();

function fillPowers(): void {
  // Newton's method, which doubles the number of right bits each time.
  let inverse = MULTIPLIER;
  for (let round = 0; round < 4; round++) inverse *= 2 - MULTIPLIER * inverse;
  for (let place = 0, power = 1, inversePower = inverse; place <= TEXT_BLOCK; place++) {
    store<i32>(4 * place, power, POWERS);
    store<i32>(4 * place, inversePower, INVERSE_POWERS);
    power *= MULTIPLIER;
    inversePower *= inverse;
  }
}

/** Does the work of `scanSimple` in src/glossary/matching/tokens.ts, for up to TEXT_BLOCK code units. */
export function scanSimple(from: i32, to: i32, offset: i32): i32 {
  const size = addUp(2 * from, to - from);
  writeTokens(size, offset + from);
  return from + size;
}

/** Fills the sums and the bits, sixteen units at a time. Returns how many units are simple. */
function addUp(address: i32, size: i32): i32 {
  let place = 0;
  while (place < size) {
    if (isAscii(address + 2 * place)) place = addUpAscii(address, place, size);
    else {
      const next = place + 16;
      place = addUpAny(address, place, min(next, size));
      if (place < next) return place;
    }
  }
  return size;
}

function isAscii(address: i32): bool {
  return !v128.any_true(v128.and(v128.or(v128.load(address), v128.load(address, 16)), i16x8.splat(<i16>0xff80)));
}

/** Goes on for as long as the text is ASCII, whose steps need no table. Returns where it stops. */
function addUpAscii(address: i32, start: i32, size: i32): i32 {
  let place = start;
  let sums = v128.load32_splat(4 * place, SUMS);
  do {
    const ascii = i8x16.narrow_i16x8_u(v128.load(address + 2 * place), v128.load(address + 2 * place, 16));
    const letters = within(v128.or(ascii, i8x16.splat(0x20)), 0x61, 26);
    const words = v128.or(v128.or(letters, within(ascii, 0x30, 10)), i8x16.eq(ascii, i8x16.splat(0x5f)));
    const spaces = v128.or(within(ascii, 0x09, 5), i8x16.eq(ascii, i8x16.splat(0x20)));
    store<u16>(place >>> 3, ~i8x16.bitmask(spaces), TOKEN_BITS);
    store<u16>(place >>> 3, i8x16.bitmask(words), WORD_BITS);

    const folded = v128.or(ascii, v128.and(letters, i8x16.splat(0x20)));
    const steps = v128.andnot(v128.or(i8x16.add(folded, folded), i8x16.splat(1)), spaces);
    const low = i16x8.extend_low_i8x16_u(steps);
    const high = i16x8.extend_high_i8x16_u(steps);
    const at = 4 * place;
    sums = addFour(sums, i32x4.extend_low_i16x8_u(low), v128.load(at, INVERSE_POWERS));
    v128.store(at, sums, SUMS + 4);
    sums = addFour(sums, i32x4.extend_high_i16x8_u(low), v128.load(at, INVERSE_POWERS + 16));
    v128.store(at, sums, SUMS + 20);
    sums = addFour(sums, i32x4.extend_low_i16x8_u(high), v128.load(at, INVERSE_POWERS + 32));
    v128.store(at, sums, SUMS + 36);
    sums = addFour(sums, i32x4.extend_high_i16x8_u(high), v128.load(at, INVERSE_POWERS + 48));
    v128.store(at, sums, SUMS + 52);
    place += 16;
  } while (place < size && isAscii(address + 2 * place));
  return place;
}

/** Marks the bytes that are among `count` from `lowest` on, by moving those to the bottom of the signed range. */
function within(bytes: v128, lowest: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, i8x16.splat(<i8>(128 - lowest))), i8x16.splat(<i8>(count - 128)));
}

/** The sum after each of four more steps, given those of the four before. */
function addFour(before: v128, steps: v128, inversePowers: v128): v128 {
  const parts = i32x4.mul(steps, inversePowers);
  const pairs = i32x4.add(parts, i64x2.shl(parts, 32));
  const firstPair = v128.and(i32x4.shuffle(pairs, pairs, 1, 1, 1, 1), i32x4(0, 0, -1, -1));
  return i32x4.add(i32x4.add(pairs, firstPair), i32x4.shuffle(before, before, 3, 3, 3, 3));
}

/** Reads up to sixteen units one by one. Returns `end`, or the place of the first that is not simple. */
function addUpAny(address: i32, start: i32, end: i32): i32 {
  let sum = load<i32>(4 * start, SUMS);
  let inToken = 0;
  let inWord = 0;
  let place = start;
  for (let bit = 1; place < end; place++, bit += bit) {
    const step = load<i32>(4 * <i32>load<u16>(address + 2 * place), STEPS);
    if (step === 0) break;
    const counts = -(step & IN_TOKEN);
    inToken |= bit & counts;
    inWord |= bit & (step >> 31);
    sum += (step & counts) * load<i32>(4 * place, INVERSE_POWERS);
    store<i32>(4 * place, sum, SUMS + 4);
  }
  store<u16>(start >>> 3, inToken, TOKEN_BITS);
  store<u16>(start >>> 3, inWord, WORD_BITS);
  return place;
}

/** Writes the tokens that end among the first `size` units, and leaves the one that is still open to the next scan. */
function writeTokens(size: i32, offset: i32): void {
  const state = load<i32>(SCAN + 4 * STATE);
  let lastInToken = <u64>(state & IN_TOKEN);
  let lastInWord = <u64>(state >>> 31);
  let sumAtLastEnd = lastInToken ? -load<i32>(SCAN + 4 * HASH) : 0;
  let slot = 4 * load<i32>(SCAN + 4 * COUNT);

  for (let first = 0; first < size; first += 64) {
    const last = min(size - first, 64) - 1;
    const inToken = load<u64>(first >>> 3, TOKEN_BITS);
    const inWord = load<u64>(first >>> 3, WORD_BITS);
    const afterToken = (inToken << 1) | lastInToken;
    const joined = ((inWord << 1) | lastInWord) & inWord;
    for (let ends = afterToken & ~joined & (u64.MAX_VALUE >>> (63 - last)); ends; ends &= ends - 1, slot += 4) {
      const end = first + <i32>ctz(ends);
      const sumAtEnd = load<i32>(4 * end, SUMS);
      store<i32>(slot, ((sumAtEnd - sumAtLastEnd) * load<i32>(4 * end, POWERS)) << 1, HASHES);
      store<i32>(slot, offset + end, ENDS);
      sumAtLastEnd = sumAtEnd;
    }
    lastInToken = (inToken >>> last) & 1;
    lastInWord = (inWord >>> last) & 1;
  }

  store<i32>(SCAN + 4 * COUNT, slot >>> 2);
  store<i32>(SCAN + 4 * HASH, (load<i32>(4 * size, SUMS) - sumAtLastEnd) * load<i32>(4 * size, POWERS));
  store<i32>(SCAN + 4 * STATE, (<i32>lastInToken * IN_TOKEN) | (<i32>lastInWord * IN_WORD));
}
