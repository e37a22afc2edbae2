import type { StartElement } from '../../sax/events.ts';
import { detach } from '../../sax/long-text.ts';
import { type Entry, MAX_TERM_LENGTH } from '../entry.ts';
import { targetOf } from '../glossary.ts';
import type { Lookup } from '../matching/lookup.ts';
import type { Report } from './report.ts';

/** Entries, and the targets of links whose text names no entry. */
type Linked = Set<Entry | string | undefined>;

/** Remembers which terms have a link, whether it was made here or came with the document. */
export class Occurrences {
  readonly firstOnly: boolean;
  readonly #lookups: readonly Lookup[];
  readonly #report: Report | undefined;
  #linked: Linked = new Set();
  readonly #outer: Linked[] = [];
  #link: StartElement | undefined;
  #linkText = '';

  constructor(firstOnly: boolean, lookups: readonly Lookup[], report: Report | undefined) {
    this.firstOnly = firstOnly;
    this.#lookups = lookups;
    this.#report = report;
  }

  allows(entry: Entry): boolean {
    return !this.firstOnly || !(this.#linked.has(entry) || this.#linked.has(targetOf(entry)));
  }

  add(entry: Entry): void {
    if (this.firstOnly) this.#linked.add(entry);
    this.#report?.linked(entry);
  }

  enterSection(): void {
    this.#outer.push(this.#linked);
    this.#linked = new Set();
  }

  leaveSection(): void {
    this.#linked = this.#outer.pop() ?? new Set();
  }

  enterLink(link: StartElement): void {
    if (this.firstOnly || this.#report) this.#link = link;
  }

  get isReadingLink(): boolean {
    return this.#link !== undefined && this.#linkText.length <= 2 * MAX_TERM_LENGTH;
  }

  readLink(text: string): void {
    this.#linkText += text.replace(/\s+/g, ' ');
  }

  /** A link stands for the term that its text names. If it does not lead where that term does, for its target too. */
  leaveLink(): void {
    if (!this.#link) return;
    const values = this.#link.attributes.map(({ value }) => value);
    const named = this.#lookups.flatMap((lookup) => lookup.find(this.#linkText) ?? []);
    const explained = named.some((entry) => values.includes(targetOf(entry) ?? ''));
    const glossaries = this.#lookups[0]?.glossaries ?? [];
    const targets = explained ? [] : values.filter((value) => glossaries.some((one) => one.hasTarget(value)));
    for (const subject of [...named, ...targets.map(detach)]) {
      this.#linked.add(subject);
      this.#report?.linkedBefore(subject);
    }
    this.#link = undefined;
    this.#linkText = '';
  }
}
