import { randomInt } from 'node:crypto';
import { isPause, type Steps } from './steps.ts';
import { tokenise, tokens } from './tokens.ts';

const { hashes, MAX_TOKENS } = tokens;

const ROOT = 0;
const NONE = -1;

// A node's fields lie side by side, so that visiting it reads memory once.
const PARENT = 0;
const TOKEN = 1;
const FALLBACK = 2;
const LONGEST = 3;
const FIELDS = 4;

/**
 * Says where phrases may stand in a row of tokens, in time that depends on neither their number nor their length.
 * It is Aho and Corasick's automaton run backwards, which gives the longest phrase that starts at each token.
 * It knows hashes only, so what it finds must be looked up.
 */
export class Automaton {
  /** The most tokens in a phrase. */
  depth = 0;
  /** The root, then the other nodes by parent and token, in open addressing. A free slot has no parent. */
  readonly #nodes: Int32Array;
  readonly #slotShift: number;
  /** A Bloom filter of the edges. It turns most tokens away without leaving the processor's cache. */
  readonly #filter: Int32Array;
  readonly #filterShift: number;

  private constructor(edges: number) {
    const bits = Math.max(4, Math.ceil(Math.log2(edges * 1.5 + 1)));
    const filterWordBits = Math.max(7, bits - 2);
    this.#nodes = new Int32Array((2 ** bits + 1) * FIELDS).fill(NONE, FIELDS);
    this.#slotShift = 32 - bits;
    this.#filter = new Int32Array(2 ** filterWordBits);
    this.#filterShift = 32 - filterWordBits;
  }

  static *build(phrases: Iterable<string>): Steps<Automaton> {
    let all = new Int32Array(64);
    let total = 0;
    let open: { start: number; end: number; node: number }[] = [];
    for (const phrase of phrases) {
      const count = tokenise(phrase, 0);
      // No checked entry is this long, and a search must be able to move on by more than a phrase.
      if (count === 0 || count > MAX_TOKENS / 2) continue;
      if (total + count > all.length) {
        const larger = new Int32Array(2 * (total + count));
        larger.set(all);
        all = larger;
      }
      for (let index = 0; index < count; index++) all[total + index] = hashes[index] as number;
      open.push({ start: total, end: total + count, node: ROOT });
      total += count;
      if (isPause(open.length)) yield;
    }

    // Level by level, because a node falls back on a shallower one.
    const automaton = new Automaton(total);
    let added = 0;
    while (open.length > 0) {
      const depth = ++automaton.depth;
      for (const phrase of open) {
        phrase.node = automaton.#add(phrase.node, all[phrase.end - depth] as number);
        if (phrase.end - depth === phrase.start) automaton.#nodes[phrase.node + LONGEST] = depth;
        if (isPause(added++)) yield;
      }
      open = open.filter(({ start, end }) => end - depth > start);
    }
    return automaton;
  }

  get bytes(): number {
    return this.#nodes.byteLength + this.#filter.byteLength;
  }

  /**
   * For each token in the range, raises its place in `lengths` to that of the longest phrase from there, in tokens.
   * Returns the first token whose place was raised, or `to`.
   */
  measure(from: number, to: number, lengths: Int32Array): number {
    const filter = this.#filter;
    const shift = this.#filterShift | 0;
    let first = to;
    let node = ROOT;
    for (let index = to - 1; index >= from; index--) {
      if (node === ROOT) index = lastPassing(filter, shift, from, index);
      if (index < from) break;
      node = this.#follow(node, hashes[index] as number);
      const longest = this.#nodes[node + LONGEST] as number;
      if (longest <= (lengths[index] as number)) continue;
      lengths[index] = longest;
      first = index;
    }
    return first;
  }

  #follow(from: number, token: number): number {
    for (let node = from; ; node = this.#nodes[node + FALLBACK] as number) {
      const edge = edgeHash(node, token);
      if (missingBits(this.#filter, this.#filterShift, edge) === 0) {
        const child = this.#slotOf(node, token, edge);
        if (this.#nodes[child + PARENT] !== NONE) return child;
      }
      if (node === ROOT) return ROOT;
    }
  }

  /** The slot that holds the child, or the empty one where it belongs. */
  #slotOf(parent: number, token: number, edge: number): number {
    const nodes = this.#nodes;
    const last = (-1 >>> this.#slotShift) | 0;
    for (let slot = (edge >>> this.#slotShift) | 0; ; slot = (slot + 1) & last) {
      const node = Math.imul(slot + 1, FIELDS);
      const found = nodes[node + PARENT];
      if (found === NONE || (found === parent && nodes[node + TOKEN] === token)) return node;
    }
  }

  #add(parent: number, token: number): number {
    const nodes = this.#nodes;
    const edge = edgeHash(parent, token);
    const node = this.#slotOf(parent, token, edge);
    if (nodes[node + PARENT] !== NONE) return node;
    const fallback = parent === ROOT ? ROOT : this.#follow(nodes[parent + FALLBACK] as number, token);
    nodes[node + PARENT] = parent;
    nodes[node + TOKEN] = token;
    nodes[node + FALLBACK] = fallback;
    nodes[node + LONGEST] = nodes[fallback + LONGEST] as number;
    const word = edge >>> this.#filterShift;
    this.#filter[word] = (this.#filter[word] as number) | filterBits(edge);
    return node;
  }
}

/** Differs from one process to the next, so that no list of terms can be made to crowd one part of the table. */
const SCATTER = randomInt(2 ** 29, 2 ** 30) | 1;

// These are constants because V8 checks at each call that a declared function has not been replaced.
const edgeHash = (node: number, token: number): number => {
  const mixed = Math.imul(token ^ Math.imul(node, 0x85ebca6b), SCATTER);
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
};

/** Three bits in one word, so that one read checks them all. */
const filterBits = (edge: number): number => (1 << edge) | (1 << (edge >>> 5)) | (1 << (edge >>> 10));

/** Zero if the filter may have the edge. */
const missingBits = (filter: Int32Array, shift: number, edge: number): number =>
  filterBits(edge) & ~(filter[edge >>> shift] as number);

/**
 * Passes over the tokens, from `last` down, that end no phrase. It may stop at `first`, and returns one less if none is left.
 * It takes two at a time, because V8 checks the arrays once in each round.
 */
const lastPassing = (filter: Int32Array, shift: number, first: number, last: number): number => {
  let index = last | 0;
  for (; index > first; index = (index - 2) | 0) {
    if (missingBits(filter, shift, edgeHash(ROOT, hashes[index] as number)) === 0) return index;
    if (missingBits(filter, shift, edgeHash(ROOT, hashes[(index - 1) | 0] as number)) === 0) return (index - 1) | 0;
  }
  return index;
};
