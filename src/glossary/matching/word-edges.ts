import { unitAt } from '../../simd/code-units.ts';
import { WORD_PATTERN as WORD } from './tokens.ts';

// Each rule here names a stretch that may not be cut, and still holds once a link beside it has ended the text there.
// That is why a second run finds nothing new.

const APOSTROPHE = "['’ʼ]";
const HEBREW = '[\\u05d0-\\u05ea]';
const VOICING = '[\\u3099\\u309a\\uff9e\\uff9f]';
const KATAKANA = `(?:[\\p{sc=Katakana}\\u30fc\\uff70]${VOICING}?)`;

/** What stands before and after a place that is no edge. */
const JOINS = [
  // Node.js, 3.14, C++ and C#
  [WORD, `\\.${WORD}|\\+\\+|#`],
  [`${WORD}\\.`, WORD],
  [`${WORD}\\+`, '\\+'],
  // can't, we're and it's, though SAX is in SAX's
  ['[nN]', `${APOSTROPHE}[tT]`],
  [`[nN]${APOSTROPHE}`, '[tT]'],
  [`(?:^|${WORD})${APOSTROPHE}`, `(?:[sdm]|re|ve|ll)(?!${WORD})`],
  // C'est and L'API, though API is in the latter, and its link then follows the apostrophe
  [`(?<!${WORD}|['‘])[CDJLMNSTcdjlmnst]`, `${APOSTROPHE}(?!s(?!${WORD}))(?:${WORD}|$)`],
  // Catalan's col·lecció
  ['[lL]', '·[lL]'],
  ['[lL]·', '[lL]'],
  // Hebrew's abbreviations and foreign sounds
  [HEBREW, `["'\\u05f3\\u05f4]${HEBREW}`],
  [`${HEBREW}["'\\u05f3\\u05f4]`, HEBREW],
  // Each part of a katakana compound has three letters or more, and none starts with a small one: ログ is not in プログラム
  [`(?<!${KATAKANA})${KATAKANA}{1,2}`, KATAKANA],
  [KATAKANA, `${KATAKANA}{1,2}(?!${KATAKANA}|${VOICING})|[ァィゥェォッャュョンーｧ-ｰﾝ]`],
  // The vowels that Thai and Lao write before and after their consonant
  ['[\\u0e40-\\u0e44\\u0ec0-\\u0ec4]', '[\\u0e01-\\u0e2e\\u0e81-\\u0eae]'],
  ['[\\u0e01-\\u0edf]', '[\\u0e30\\u0e32\\u0e33\\u0eb0\\u0eb2\\u0eb3]'],
];
const JOINED = new RegExp(JOINS.map(([before, after]) => `(?<=${before})(?:${after})`).join('|'), 'vy');

/** A domain with no scheme counts in lower case only, and `.js` is none: `ASP.NET/C#` and `Vue.js/React` are prose. */
const ADDRESS_SIGN = /@|:\/\/|www\.|WWW\.|mailto:|\.(?:com|org|net|edu|gov|dev|app|info|(?![jt]s)[a-z]{2})\//g;
/** Han may be part of an address, but its punctuation ends one. */
const URL_END = /[\s<>"“”„«»\u3001\u3002\u3008-\u3011\uff01\uff08\uff09\uff0c\uff1a\uff1b\uff1f]/g;
const DOMAIN_END = new RegExp(`[^${WORD}.\\-]`, 'gv');
const NAME_BEFORE = new RegExp(`(?<=[${WORD}.%+\\-])`, 'vy');

/** Says which edges of tokens are edges of whole words, outside any URL or e-mail address. */
export class WordEdges {
  readonly #text: string;
  /** Set for each offset inside an address; empty if there is none. */
  #addresses: ArrayLike<number> | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  has(offset: number): boolean {
    const text = this.#text;
    if (offset === 0 || offset === text.length) return true;
    if (unitAt(text, offset - 1) <= 32 || unitAt(text, offset) <= 32) return true;
    if (matchesAt(JOINED, text, offset)) return false;
    this.#addresses ??= markAddresses(text);
    return offset >= this.#addresses.length || this.#addresses[offset] === 0;
  }
}

function markAddresses(text: string): ArrayLike<number> {
  let inside: Uint8Array | undefined;
  ADDRESS_SIGN.lastIndex = 0;
  for (let sign = ADDRESS_SIGN.exec(text); sign; sign = ADDRESS_SIGN.exec(text)) {
    const email = sign[0] === '@';
    const after = ADDRESS_SIGN.lastIndex;
    let start = sign.index;
    while (matchesAt(NAME_BEFORE, text, start)) start -= (text.codePointAt(start - 2) ?? 0) > 0xffff ? 2 : 1;
    const end = search(email ? DOMAIN_END : URL_END, text, after);
    if (email && (start === sign.index || end === after)) continue;
    inside ??= new Uint8Array(text.length);
    inside.fill(1, start + 1, end);
    if (!email) ADDRESS_SIGN.lastIndex = end;
  }
  return inside ?? [];
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}

function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}
