import { attributeSource, createElement, endOf } from '../../sax/elements.ts';
import type { ContentEvent, EndElement, StartElement, Syntax } from '../../sax/events.ts';
import { NamespaceScope } from '../../sax/namespaces.ts';
import type { Entry } from '../entry.ts';
import type { Usage } from '../matching/match.ts';
import type { LinkElement, LinkStyle } from '../vocabularies/vocabulary.ts';
import { readMarkup } from './markup.ts';
import type { Place } from './place.ts';
import type { LinkerSettings } from './settings.ts';

/** Makes the events that an entry puts at the present place. They are read-only, so each is made once and used again. */
export class Links {
  syntax: Syntax = 'xml';
  readonly #place: Place;
  readonly #settings: LinkerSettings;
  readonly #bindings: [prefix: string, uri: string][];
  #links = new Map<Entry, EndElement>();
  readonly #markup = new Map<Entry, readonly ContentEvent[]>();
  // What the events that are kept were made for.
  #scope = NamespaceScope.root;
  #style: LinkStyle | undefined;
  #prefix = '';
  /** Links share the one string, which then stays in the processor's cache. */
  #endTag = '';

  constructor(place: Place, settings: LinkerSettings) {
    this.#place = place;
    this.#settings = settings;
    this.#bindings = Object.entries(settings.namespaces).filter(([prefix]) => prefix !== '');
  }

  /** The link's end, which holds its start. */
  link(entry: Entry, usage?: Usage): EndElement {
    this.#follow();
    // A new end is made faster than the old one is fetched from memory.
    const link: EndElement =
      usage?.linkedIn === this.#links
        ? { kind: 'endElement', start: usage.startTag as StartElement, source: usage.endTag }
        : this.#find(entry, usage);
    this.#settings.grow(link.start.source?.length ?? (entry.href?.length ?? 0) + (entry.description?.length ?? 0));
    return link;
  }

  markup(entry: Entry): readonly ContentEvent[] {
    this.#follow();
    this.#settings.grow(entry.markup?.length ?? 0);
    let events = this.#markup.get(entry);
    if (!events) {
      events = readMarkup(entry.markup ?? '', this.#scopeWithNamespaces(), this.syntax, this.#settings.limits);
      this.#markup.set(entry, events);
    }
    return events;
  }

  #follow(): void {
    const { parent, style, prefix } = this.#place;
    const scope = parent?.scope ?? NamespaceScope.root;
    if (scope === this.#scope && style === this.#style && prefix === this.#prefix) return;
    this.#scope = scope;
    this.#style = style;
    this.#prefix = prefix;
    // Usages hold on to the old map, and know by the new one that their links are out of date.
    this.#links.clear();
    this.#links = new Map();
    this.#markup.clear();
  }

  #find(entry: Entry, usage: Usage | undefined): EndElement {
    const link = this.#links.get(entry) ?? this.#createLink(entry);
    this.#links.set(entry, link);
    if (usage) {
      usage.startTag = link.start;
      usage.endTag = link.source;
      usage.linkedIn = this.#links;
    }
    return link;
  }

  #createLink(entry: Entry): EndElement {
    const { name, attributes } = this.#place.style.linkFor(entry, this.#place.parent);
    const ownNamespace = name.includes(':') || attributes.xmlns !== undefined;
    const qualified = this.#prefix === '' || ownNamespace ? name : `${this.#prefix}:${name}`;
    const start = createElement(qualified, definedOf(attributes), { scope: this.#scopeWithNamespaces() });
    const dialect = this.#place.parent?.dialect;
    if (dialect?.syntax !== 'xml') return endOf(start);
    // Spelt once here, not by the writer at each use.
    const source = ['<', qualified, ...start.attributes.map(attributeSource), '>'].join('');
    const endTag = `</${qualified}>`;
    if (endTag !== this.#endTag) this.#endTag = endTag;
    return { kind: 'endElement', start: Object.assign(start, { source, dialect }), source: this.#endTag };
  }

  #scopeWithNamespaces(): NamespaceScope {
    return this.#bindings.length > 0 ? this.#scope.with(this.#bindings) : this.#scope;
  }
}

function definedOf(attributes: LinkElement['attributes']): Record<string, string> {
  const defined: Record<string, string> = {};
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) defined[name] = value;
  }
  return defined;
}
