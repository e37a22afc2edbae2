/** Does the work of `textEnd` in src/sources/xml/plain-scanner.ts, for sixteen code units at a time. */
export function textEnd(start: i32): i32 {
  let at = start;
  let found = endsAmong(at);
  while (found === 0) {
    at += 16;
    found = endsAmong(at);
  }
  return at + ctz(found);
}

/** A bit for each unit that ends plain text. */
function endsAmong(at: i32): i32 {
  const bytes = i8x16.narrow_i16x8_u(standIns(v128.load(2 * at)), standIns(v128.load(2 * at, 16)));
  const space = v128.or(v128.or(is(bytes, 0x09), is(bytes, 0x0a)), is(bytes, 0x0d));
  const control = v128.andnot(i8x16.lt_s(bytes, i8x16.splat(0x20)), space);
  // <, & and ]
  const sign = v128.or(v128.or(is(bytes, 0x3c), is(bytes, 0x26)), is(bytes, 0x5d));
  return i8x16.bitmask(v128.or(control, sign));
}

/** ASCII stays. Halves of pairs and the two units that are no characters become 0, and all others a harmless 0x7f. */
function standIns(units: v128): v128 {
  const half = i16x8.eq(v128.and(units, i16x8.splat(<i16>0xf800)), i16x8.splat(<i16>0xd800));
  const noCharacter = i16x8.ge_u(units, i16x8.splat(<i16>0xfffe));
  return v128.andnot(i16x8.min_u(units, i16x8.splat(0x7f)), v128.or(half, noCharacter));
}

function is(bytes: v128, code: i8): v128 {
  return i8x16.eq(bytes, i8x16.splat(code));
}
