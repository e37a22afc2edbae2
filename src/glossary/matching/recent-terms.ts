import { detach } from '../../sax/long-text.ts';
import type { Entry } from '../entry.ts';
import type { Lookup } from './lookup.ts';

const MAX_KEPT = 4096;
const MAX_LENGTH = 200;

/** A document uses its terms over and over. Those it has used are found here, without folding them or searching a glossary. */
export class RecentTerms {
  readonly #lookup: Lookup;
  readonly #byHash = new Map<number, { readonly written: string; readonly entry: Entry }>();

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
  }

  /** The entry that a range of text names. `hash` need only be alike for the same text. */
  find(text: string, start: number, end: number, hash: number): Entry | undefined {
    const recent = this.#byHash.get(hash);
    if (recent?.written.length === end - start && text.startsWith(recent.written, start)) return recent.entry;
    const written = text.slice(start, end);
    const entry = this.#lookup.find(written);
    if (entry && written.length <= MAX_LENGTH) {
      if (this.#byHash.size === MAX_KEPT) this.#byHash.clear();
      this.#byHash.set(hash, { written: detach(written), entry });
    }
    return entry;
  }
}
