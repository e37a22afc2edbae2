/** Counts the line feeds in a range of the markup block, which is too short for a lane to overflow. */
export function countLineFeeds(from: i32, to: i32): i32 {
  let negatives = i16x8.splat(0);
  let at = from;
  for (; at + 8 <= to; at += 8) negatives = i16x8.add(negatives, i16x8.eq(v128.load(2 * at), i16x8.splat(0x0a)));
  const sums = i32x4.extadd_pairwise_i16x8_s(negatives);
  let count = -i32x4.extract_lane(sums, 0) - i32x4.extract_lane(sums, 1);
  count -= i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  for (; at < to; at++) count += <i32>(load<u16>(2 * at) === 0x0a);
  return count;
}
