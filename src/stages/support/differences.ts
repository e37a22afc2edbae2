import { replaceEach } from '../../sax/long-text.ts';
import { isLowSurrogate } from '../../sax/origin.ts';
import type { TextEdit } from '../../sax/source-map.ts';

/** How many characters must agree for two texts to count as back in step. What one size leaves, the next refines. */
const ANCHOR_SIZES = [16, 4, 1];
/** How far ahead an anchor is sought, which bounds memory. */
const WINDOW = 65_536;
/** Stands for a character that is known to be new. XML cannot hold it, so it matches nothing. */
export const NEW = '\0';

/**
 * Edits that turn `before` into `after`, found in linear time: always right, and nearly always the smallest.
 * `masked` is `after` with `NEW` in place of characters that must not be taken for old ones.
 */
export function differences(before: string, after: string, masked = after): TextEdit[] {
  const edits = compare(before, after, masked, []);
  if (!edits.some(({ start, end }) => before.slice(start, end).search(MARKS) >= 0)) return edits;
  // A word that occurs twice can mislead the comparison. If no mark came or went, the marks show the way.
  if (marksIn(before) !== marksIn(masked)) return edits;
  const pinned = compare(before, after, masked, pairedMarks(before, masked));
  return removedBy(pinned) <= removedBy(edits) ? pinned : edits;
}

/** The characters that documents most often spell as references. */
const MARKS = /["'<>&]/g;
const marksIn = (text: string) => replaceEach(text, /[^"'<>&]+/g, () => '');
const removedBy = (edits: readonly TextEdit[]) => edits.reduce((sum, { start, end }) => sum + end - start, 0);

type Pin = readonly [oldAt: number, newAt: number];

function* pairedMarks(before: string, after: string): Generator<Pin> {
  const inAfter = after.matchAll(MARKS);
  for (const { index } of before.matchAll(MARKS)) yield [index, inAfter.next().value?.index as number];
}

/** `pins` are places that are known to correspond. */
function compare(before: string, after: string, masked: string, pins: Iterable<Pin>): TextEdit[] {
  const edits: TextEdit[] = [];
  let oldKept = 0;
  let newKept = 0;
  const aligner = new Aligner(before, masked, (oldStart, newStart, length) => {
    // Half of a surrogate pair is not kept without the other.
    const head = isLowSurrogate(before, oldStart) ? 1 : 0;
    const tail = isLowSurrogate(before, oldStart + length) ? 1 : 0;
    if (length <= head + tail) return;
    if (oldStart + head > oldKept || newStart + head > newKept)
      edits.push({ start: oldKept, end: oldStart + head, text: after.slice(newKept, newStart + head) });
    oldKept = oldStart + length - tail;
    newKept = newStart + length - tail;
  });
  for (const pin of pins) aligner.alignUpTo(0, pin);
  aligner.align(0, before.length, after.length);
  if (oldKept < before.length || newKept < after.length)
    edits.push({ start: oldKept, end: before.length, text: after.slice(newKept) });
  return edits;
}

type CommonListener = (oldStart: number, newStart: number, length: number) => void;

/** Walks two texts side by side, and reports the stretches that they have in common. */
class Aligner {
  readonly #old: string;
  readonly #new: string;
  readonly #common: CommonListener;
  #oldAt = 0;
  #newAt = 0;

  constructor(before: string, after: string, common: CommonListener) {
    this.#old = before;
    this.#new = after;
    this.#common = common;
  }

  /** Goes on to either end, or until the two positions add up to `pause`. */
  align(level: number, oldEnd: number, newEnd: number, pause = Number.POSITIVE_INFINITY): void {
    const size = ANCHOR_SIZES[level];
    if (size === undefined) return;
    while (this.#oldAt + this.#newAt < pause && this.#passCommon(oldEnd, newEnd)) {
      const anchor = this.#nextAnchor(size, oldEnd, newEnd);
      if (anchor) this.alignUpTo(level + 1, anchor);
      else if (size > 1) this.align(level + 1, oldEnd, newEnd, this.#oldAt + this.#newAt + WINDOW);
      else {
        this.#oldAt = Math.min(this.#oldAt + WINDOW, oldEnd);
        this.#newAt = Math.min(this.#newAt + WINDOW, newEnd);
      }
    }
  }

  alignUpTo(level: number, pin: Pin): void {
    this.align(level, ...pin);
    [this.#oldAt, this.#newAt] = pin;
  }

  /** Moves to the next difference, and says whether there is one. */
  #passCommon(oldEnd: number, newEnd: number): boolean {
    for (;;) {
      while (this.#newAt < newEnd && this.#new[this.#newAt] === NEW) this.#newAt++;
      const limit = Math.min(oldEnd - this.#oldAt, newEnd - this.#newAt);
      let length = 0;
      for (; length < limit; length++) {
        const character = this.#new[this.#newAt + length];
        if (character === NEW || character !== this.#old[this.#oldAt + length]) break;
      }
      if (length === 0) return limit > 0;
      this.#common(this.#oldAt, this.#newAt, length);
      this.#oldAt += length;
      this.#newAt += length;
    }
  }

  /** The nearest places from which both texts agree for `size` characters. */
  #nextAnchor(size: number, oldEnd: number, newEnd: number): Pin | undefined {
    const inOld = new Map<string, number>();
    const inNew = new Map<string, number>();
    const reach = Math.min(WINDOW, Math.max(oldEnd - this.#oldAt, newEnd - this.#newAt));
    for (let distance = 0; distance < reach; distance++) {
      const oldAt = this.#oldAt + distance;
      const newAt = this.#newAt + distance;
      if (oldAt + size <= oldEnd) {
        const gram = this.#old.slice(oldAt, oldAt + size);
        const twin = inNew.get(gram);
        if (twin !== undefined) return [oldAt, twin];
        if (!inOld.has(gram)) inOld.set(gram, oldAt);
      }
      if (newAt + size <= newEnd) {
        const gram = this.#new.slice(newAt, newAt + size);
        if (gram.includes(NEW)) continue;
        const twin = inOld.get(gram);
        if (twin !== undefined) return [twin, newAt];
        if (!inNew.has(gram)) inNew.set(gram, newAt);
      }
    }
    return undefined;
  }
}
