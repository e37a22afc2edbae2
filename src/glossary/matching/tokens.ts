import { CodeUnits, unitAt } from '../../sax/code-units.ts';
import { foldCase, normalise } from './spelling.ts';

// A token is a word, one letter of a script that is written without spaces, or one other sign, each with its marks.
// Tokens that fold alike get the same hash, straight from the text: nothing is normalised or allocated on the way.

const scripts = ['Han', 'Hiragana', 'Katakana', 'Bopomofo', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan'];
/** Regular expression source, for the `v` flag. Some letters, such as the long vowel mark of kana, have no one script. */
const UNSPACED = `[${scripts.map((script) => `\\p{sc=${script}}`).join('')}\u3006\u3031-\u3035\u30fc\uff70]`;
/** What words are made of in scripts with spaces. Regular expression source, for the `v` flag. */
export const WORD_PATTERN = `[[\\p{L}\\p{N}\\p{M}\\p{Pc}]--${UNSPACED}--[ʼ]]`;

const IS_SPACE = /[\p{White_Space}\u200b]/u;
/** The vowels and finals of decomposed Hangul, and half-width voicing signs, continue their syllable as marks do. */
const IS_MARK = /[\p{M}\p{Cf}\p{Emoji_Modifier}\u1160-\u11ff\ud7b0-\ud7ff\uff9e\uff9f]/u;
const IS_WORD = new RegExp(WORD_PATTERN, 'v');

// A character's kind. Its lowest and highest bits are also the state that it leaves the scan in.
const IN_TOKEN = 1;
const IN_WORD = 1 << 31;
const SPACE = 2;
const SINGLE = IN_TOKEN;
const WORD = IN_TOKEN | IN_WORD;
const MARK = IN_TOKEN | 4;

const MULTIPLIER = 0x01000193;

// A character turns `hash` into `hash * factor + addend`, which also serves those that fold to several, or to none.
// The tables are filled as characters are met; pages that are never touched take no memory.
const kinds = new Int32Array(0x110000);
const factors = new Int32Array(0x110000);
const addends = new Int32Array(0x110000);
/**
 * For a character that is one step of the hash, its addend and its state in one number; else 0.
 * Such an addend is odd, which says IN_TOKEN, and the highest bit of a hash is dropped, which leaves it to IN_WORD.
 */
const simple = new Int32Array(0x10000);

const isWhole = (code: number) => code < 0xd800 || (code >= 0xe000 && code <= 0xffff);

function learn(code: number): number {
  const character = String.fromCodePoint(code);
  let factor = 1;
  let addend = 0;
  for (const part of foldCase(normalise(character))) {
    const value = part.codePointAt(0) as number;
    if (/\p{M}/u.test(part)) {
      // Marks are summed because their order may vary. Those that folding can take away add nothing.
      if (part !== '\u0307' && part !== '\u0301') addend = (addend + Math.imul(2 * value, 0x2c1b3c6d)) | 0;
    } else {
      factor = Math.imul(factor, MULTIPLIER);
      addend = (Math.imul(addend, MULTIPLIER) + 2 * value + 1) | 0;
    }
  }
  let kind = IS_WORD.test(character) ? WORD : SINGLE;
  if (IS_SPACE.test(character)) kind = SPACE;
  else if (IS_MARK.test(character)) kind = MARK;
  kinds[code] = kind;
  factors[code] = factor;
  addends[code] = addend;
  if (kind === SPACE) simple[code] = SPACE;
  else if (kind !== MARK && factor === MULTIPLIER && isWhole(code)) simple[code] = (addend & ~IN_WORD) | kind;
  return kind;
}

for (let code = 0; code < 128; code++) learn(code);

// A character outside the basic plane counts at its first half, so its second half is a mark that adds nothing.
kinds.fill(MARK, 0xdc00, 0xe000);
factors.fill(1, 0xdc00, 0xe000);

export const SOFT_HYPHEN = '\u00ad';

function isInWord(code: number): boolean {
  if (code < 128) return ((kinds[code] as number) & IN_WORD) !== 0;
  const character = String.fromCodePoint(code);
  return character === SOFT_HYPHEN || IS_WORD.test(character);
}

/** For text that is not empty. */
export function continuesWord(text: string): boolean {
  return isInWord(codeAt(text, 0));
}

/** For text that is not empty. */
export function endsInWord(text: string): boolean {
  const last = unitAt(text, text.length - 1);
  return isInWord((last & 0xfc00) === 0xdc00 ? (text.codePointAt(text.length - 2) ?? last) : last);
}

export const MAX_TOKENS = 8192;

const BLOCK = 1024;
const block = new CodeUnits(BLOCK);
const { units } = block;

// Shared by all callers, who finish with them before they call anything that could tokenise.
const hashes = new Int32Array(MAX_TOKENS + BLOCK + 2);
const ends = new Int32Array(hashes.length);
// The compiler treats an array as a constant only under a name that is neither exported nor imported.
export const tokens = { hashes, ends };

/** The tokens that have ended, the hash of the next so far, and the state that the last character left. */
const scan = { count: 0, hash: 0, state: 0 };

/** Fills the token arrays from `text`, starting at `from`, with up to MAX_TOKENS tokens. Returns the count. */
export function tokenise(text: string, from: number): number {
  scan.count = scan.hash = scan.state = 0;
  let offset = from;
  while (offset < text.length && scan.count < MAX_TOKENS) {
    const size = block.load(text, offset);
    for (let index = scanSimple(0, size, offset); index < size; index = scanSimple(index + 1, size, offset)) {
      scanOther(text, offset + index);
    }
    offset += size;
  }
  hashes[scan.count] = scan.hash << 1;
  ends[scan.count] = offset;
  return Math.min(scan.count + (scan.state & IN_TOKEN), MAX_TOKENS);
}

/**
 * Reads the block up to its first character that is not simple, and returns that place.
 * No branch depends on where words end, which a processor cannot predict: each character
 * writes the token as if it ended there, and arithmetic decides whether the count moves on.
 */
function scanSimple(from: number, size: number, offset: number): number {
  let count = scan.count | 0;
  let hash = scan.hash | 0;
  let state = scan.state | 0;
  let index = from | 0;
  for (; index < size; index++) {
    const step = simple[units[index] as number] as number;
    if (step === 0) break;
    hashes[count] = hash << 1;
    ends[count] = (offset + index) | 0;
    // -1 if the word goes on, and else 0.
    const joins = (step & state) >> 31;
    count = (count + (state & IN_TOKEN) + joins) | 0;
    hash = ((Math.imul(hash, MULTIPLIER) & joins) + step) | 0;
    state = step;
  }
  scan.count = count;
  scan.hash = hash;
  scan.state = state;
  return index;
}

function scanOther(text: string, offset: number): void {
  const { count, hash, state } = scan;
  const code = codeAt(text, offset);
  const kind = kinds[code] || learn(code);
  const addend = addends[code] as number;
  const open = state & IN_TOKEN;
  const joins = kind === MARK ? -open | 0 : (kind & state) >> 31;
  hashes[count] = hash << 1;
  ends[count] = offset;
  scan.count = count + open + joins;
  scan.hash = ((Math.imul(hash, factors[code] as number) & joins) + addend) | 0;
  // What cannot be seen starts no token.
  if (!joins) scan.state = addend === 0 ? 0 : kind;
}

/** Where one of the tokens that `tokenise(text, from)` has just found starts. */
export function startOf(index: number, text: string, from: number): number {
  let start = index === 0 ? from : (ends[index - 1] as number);
  for (; ; start++) {
    const code = codeAt(text, start);
    if (addends[code] !== 0 && (kinds[code] as number) & IN_TOKEN) return start;
  }
}

function codeAt(text: string, offset: number): number {
  const unit = unitAt(text, offset);
  return (unit & 0xfc00) === 0xd800 ? (text.codePointAt(offset) as number) : unit;
}
