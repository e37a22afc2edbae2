import { isWhitespace } from '../../sax/characters.ts';
import { emit, type Handler, ignoreEvents } from '../../sax/handler.ts';
import type { Entry } from '../entry.ts';
import type { Lookup } from '../matching/lookup.ts';
import type { Match } from '../matching/match.ts';
import { findQuotes } from '../matching/quotes.ts';
import { WordFinder } from '../matching/words.ts';
import type { Links } from './links.ts';
import type { Occurrences } from './occurrences.ts';
import type { Place } from './place.ts';
import type { Report } from './report.ts';
import type { Characters, TextRun } from './text-run.ts';

/** Earlier stages can make a run as long as the document. Past this length, all but its end is sent on. */
const MAX_HELD = 64 * 1024;
/** Room for any term, with the white space that may stand in it. */
const KEPT = 16 * 1024;

export interface TextLinkerParts {
  readonly run: TextRun;
  readonly place: Place;
  readonly links: Links;
  readonly occurrences: Occurrences;
  readonly report: Report | undefined;
  /** Each is absent if its way of matching is off. */
  readonly quotes: Lookup | undefined;
  readonly words: Lookup | undefined;
}

/** Holds adjacent text until it ends, and sends it on with its quoted keywords and terms linked. */
export class TextLinker {
  next: Handler = ignoreEvents;
  readonly #parts: TextLinkerParts;
  readonly #words: WordFinder | undefined;
  readonly #run: TextRun;
  #room = MAX_HELD;
  /** A match that ends past this offset is left for later, when more text has come. */
  #limit = 0;
  /** The start of the first such match. */
  #undecided = 0;
  /** Where the search for words goes on, after the last quoted keyword. */
  #searched = 0;
  /** Unknown keywords before this offset are in the report. */
  #reported = 0;

  constructor(parts: TextLinkerParts) {
    this.#parts = parts;
    this.#run = parts.run;
    this.#words = parts.words && new WordFinder(parts.words);
  }

  /** Whether text at the present place could get a link. */
  get isWanted(): boolean {
    const { place, quotes } = this.#parts;
    return place.allowsLink && (quotes !== undefined || (this.#words !== undefined && !place.isHeading));
  }

  add(event: Characters): void {
    const run = this.#run;
    if (run.text.length > this.#room) this.#sendAllButEnd();
    run.add(event);
  }

  /** Ends the run. */
  flush(): void {
    const run = this.#run;
    const { length } = run.text;
    if (length > 0) {
      // Many runs only part one element from the next.
      if (!isWhitespace(run.text)) this.#link(length);
      run.advance(length, this.next);
      this.#reported = 0;
      this.#room = MAX_HELD;
    }
    run.clear();
  }

  /** Makes the links that are due, and keeps the text after the last one, which more text may join. */
  settle(): void {
    this.#link(this.#run.text.length);
    this.#sendUpTo(this.#run.position);
  }

  /** Writes an entry's markup. */
  sendMarkup(entry: Entry): void {
    for (const event of this.#parts.links.markup(entry)) emit(this.next, event);
  }

  #sendAllButEnd(): void {
    const run = this.#run;
    this.#link(run.text.length - KEPT);
    // Words and addresses end at a space. Text without one is cut where it must be.
    const space = run.text.lastIndexOf(' ', this.#undecided);
    let cut = space > this.#undecided - KEPT ? space : this.#undecided;
    while (cut > 0 && (!run.isBoundary(cut) || (run.text.codePointAt(cut - 1) ?? 0) > 0xffff)) cut--;
    this.#sendUpTo(Math.max(cut, run.position));
  }

  #sendUpTo(offset: number): void {
    this.#run.advance(offset, this.next);
    this.#run.trim();
    this.#reported = Math.max(0, this.#reported - offset);
    // What could not be sent is not read again until as much more has come.
    this.#room = Math.max(MAX_HELD, 2 * this.#run.text.length);
  }

  #link(limit: number): void {
    const { quotes } = this.#parts;
    this.#limit = limit;
    this.#undecided = limit;
    this.#searched = 0;
    if (quotes) findQuotes(this.#run, quotes, this.#onQuotation);
    this.#findWordsUpTo(this.#run.text.length);
  }

  #findWordsUpTo(offset: number): void {
    if (!this.#parts.place.isHeading) this.#words?.find(this.#run, this.#searched, offset, this.#onMatch);
  }

  readonly #onQuotation = (match: Match): void => {
    if (match.entry) {
      this.#findWordsUpTo(match.start);
      this.#searched = match.end;
      this.#onMatch(match);
    } else if (this.#parts.report && match.start >= this.#reported) {
      this.#reported = match.start + 1;
      const keyword = this.#run.text.slice(match.start + 1, match.end - 1);
      if (!this.#parts.words?.find(keyword)) this.#parts.report.unknown(keyword);
    }
  };

  readonly #onMatch = ({ start, end, quoted, entry, usage }: Match): void => {
    const { links, occurrences } = this.#parts;
    const run = this.#run;
    if (end > this.#limit) this.#undecided = Math.min(this.#undecided, start);
    if (end > this.#limit || entry === undefined || !occurrences.allows(entry)) return;
    occurrences.add(entry);
    run.advance(start, this.next);
    if (quoted && entry.markup) this.sendMarkup(entry);
    else {
      const link = links.link(entry, usage);
      const mark = quoted ? 1 : 0;
      run.advance(start + mark, undefined);
      this.next.startElement(link.start);
      run.advance(end - mark, this.next);
      this.next.endElement(link);
    }
    run.advance(end, undefined);
  };
}
