import type { Doctype, StartElement, Syntax } from '../../sax/events.ts';
import { XHTML_NAMESPACE } from '../../sax/namespaces.ts';
import { SelectorMatcher } from '../../sax/selectors/selector.ts';
import { namedVocabularies, VocabularyDetector } from '../vocabularies/detector.ts';
import { docbook4, docbook5 } from '../vocabularies/docbook.ts';
import { html } from '../vocabularies/html.ts';
import { TemplateStyle } from '../vocabularies/template.ts';
import type { LinkStyle, Role, Vocabulary } from '../vocabularies/vocabulary.ts';
import type { Occurrences } from './occurrences.ts';
import type { LinkerSettings } from './settings.ts';

// What holds for all that is inside an element:
const CLOSED = 1;
const UNSELECTED = 2;
const HEADING = 4;
const IN_LINK = 8;
const INHERITED = CLOSED | UNSELECTED | HEADING | IN_LINK;
// What holds for the element alone:
const STRUCTURE = 16;
const SECTION = 32;
const COUNTED_LINK = 64;

const roleFlags: Readonly<Record<Role, number>> = {
  prose: 0,
  structure: STRUCTURE,
  heading: HEADING,
  closed: CLOSED,
  link: IN_LINK,
};

interface Frame {
  readonly element: StartElement | undefined;
  readonly vocabulary: Vocabulary;
  readonly flags: number;
  readonly outer: Frame | undefined;
}

/** Follows the open elements, and says whether a link may go here and of what kind. */
export class Place {
  readonly #occurrences: Occurrences;
  readonly #select: SelectorMatcher | undefined;
  readonly #skip: SelectorMatcher | undefined;
  readonly #per: SelectorMatcher | undefined;
  readonly #named: Vocabulary | undefined;
  readonly #chosenStyle: LinkStyle | undefined;
  #detector: VocabularyDetector;
  #frame: Frame;

  constructor({ options, namespaces }: LinkerSettings, occurrences: Occurrences) {
    const { select, skip, per, link } = options;
    const matcher = (selector: string | undefined) =>
      selector === undefined ? undefined : new SelectorMatcher(selector, namespaces);
    this.#occurrences = occurrences;
    this.#select = matcher(select);
    this.#skip = matcher(skip);
    this.#per = matcher(per);
    this.#named = typeof link === 'string' ? namedVocabularies[link] : undefined;
    this.#chosenStyle = typeof link === 'object' ? new TemplateStyle(link) : this.#named;
    this.#detector = this.#detectorFor('xml');
    this.#frame = { element: undefined, vocabulary: html, flags: this.#select ? UNSELECTED : 0, outer: undefined };
  }

  get allowsLink(): boolean {
    return (this.#frame.flags & (CLOSED | UNSELECTED | IN_LINK | STRUCTURE)) === 0;
  }

  get isHeading(): boolean {
    return (this.#frame.flags & HEADING) !== 0;
  }

  /** Absent at the top of a fragment. */
  get parent(): StartElement | undefined {
    return this.#frame.element;
  }

  get style(): LinkStyle {
    const { vocabulary } = this.#frame;
    return this.#chosenStyle === docbook4 && vocabulary === docbook5 ? docbook5 : (this.#chosenStyle ?? vocabulary);
  }

  /** The prefix of a new element. The HTML link does not join the namespace of an unknown vocabulary's prefix. */
  get prefix(): string {
    const { element, vocabulary } = this.#frame;
    return element && (vocabulary !== html || element.uri === XHTML_NAMESPACE) ? element.prefix : '';
  }

  /** Whether a word goes on across the tags of an element near here. A link ends one, so that adding it joins none. */
  isInline(element: StartElement): boolean {
    return this.#frame.vocabulary.isInline(element) && !this.#chosenStyle?.isLink(element);
  }

  startDocument(syntax: Syntax): void {
    this.#detector = this.#detectorFor(syntax);
    for (const matcher of [this.#select, this.#skip, this.#per]) matcher?.reset();
  }

  doctype(event: Doctype): void {
    this.#detector.doctype(event);
  }

  enter(element: StartElement): void {
    const outer = this.#frame;
    const vocabulary = this.#detector.vocabularyOf(element);
    let flags = outer.flags & INHERITED;
    if (!(flags & IN_LINK)) {
      const role = this.#chosenStyle?.isLink(element) ? 'link' : vocabulary.roleOf(element);
      if (role !== 'prose') flags |= roleFlags[role];
      // Selectors never see a link, or each one added would move what `:nth-child()` selects on the next run.
      if (role !== 'link') flags = this.#applySelectors(element, flags);
      else if (!(flags & (CLOSED | UNSELECTED))) flags |= COUNTED_LINK;
    }
    if (flags & COUNTED_LINK) this.#occurrences.enterLink(element);
    if (flags & SECTION) this.#occurrences.enterSection();
    this.#frame = { element, vocabulary, flags, outer };
  }

  leave(): void {
    const { flags, outer } = this.#frame;
    if (flags & COUNTED_LINK) this.#occurrences.leaveLink();
    if (flags & SECTION) this.#occurrences.leaveSection();
    if (!(flags & IN_LINK)) {
      this.#select?.leave();
      this.#skip?.leave();
      this.#per?.leave();
    }
    this.#frame = outer ?? this.#frame;
  }

  #applySelectors(element: StartElement, flags: number): number {
    let applied = flags;
    if (this.#select?.enter(element)) applied &= ~UNSELECTED;
    if (this.#skip?.enter(element)) applied |= CLOSED;
    if (this.#per?.enter(element)) applied |= SECTION;
    return applied;
  }

  #detectorFor(syntax: Syntax): VocabularyDetector {
    return new VocabularyDetector(syntax, this.#named, Boolean(this.#chosenStyle ?? this.#select));
  }
}
