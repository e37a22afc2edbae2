import { detach } from '../../sax/long-text.ts';
import type { Entry } from '../entry.ts';
import { type Glossary, targetOf } from '../glossary.ts';

// A document can quote any amount of text, so unknown keywords are the one part that needs bounds.
const MAX_UNKNOWN_KEYWORDS = 10_000;
const MAX_KEYWORD_LENGTH = 100;

/** Counts what a glossary stage found. */
export class Report {
  readonly #glossaries: readonly Glossary[];
  readonly #linked = new Map<string, number>();
  readonly #unknown = new Map<string, number>();
  #unknownOmitted = 0;
  readonly #linkedBefore = new Set<Entry | string | undefined>();

  constructor(glossaries: readonly Glossary[]) {
    this.#glossaries = glossaries;
  }

  linked({ term }: Entry): void {
    this.#linked.set(term, (this.#linked.get(term) ?? 0) + 1);
  }

  /** The document came with a link for this entry, or to this target. */
  linkedBefore(subject: Entry | string): void {
    this.#linkedBefore.add(subject);
  }

  unknown(written: string): void {
    // A long quotation is speech, not a keyword.
    if (written.length > MAX_KEYWORD_LENGTH * 10) return;
    const keyword = written.replace(/\s+/g, ' ');
    if (keyword.length > MAX_KEYWORD_LENGTH) return;
    const count = this.#unknown.get(keyword);
    if (count !== undefined) this.#unknown.set(keyword, count + 1);
    else if (this.#unknown.size < MAX_UNKNOWN_KEYWORDS) this.#unknown.set(detach(keyword), 1);
    else this.#unknownOmitted++;
  }

  toJSON(): unknown {
    const entries = this.#glossaries.flatMap((glossary) => glossary.entries);
    const unused = new Set(entries.map(({ term }) => term));
    for (const term of this.#linked.keys()) unused.delete(term);
    for (const entry of this.#linkedBefore.size > 0 ? entries : []) {
      if (this.#linkedBefore.has(entry) || this.#linkedBefore.has(targetOf(entry))) unused.delete(entry.term);
    }
    return {
      linked: Object.fromEntries(this.#linked),
      unknown: Object.fromEntries(this.#unknown),
      unused: [...unused],
      ...(this.#unknownOmitted > 0 && { unknownOmitted: this.#unknownOmitted }),
    };
  }
}
