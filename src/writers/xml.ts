import { isWhitespace } from '../sax/characters.ts';
import { attributeSource } from '../sax/elements.ts';
import type { ContentEvent, EndElement, Leaf, StartElement, Text } from '../sax/events.ts';
import { BaseHandler } from '../sax/handler.ts';
import { listOfObjects } from '../sax/lists.ts';
import { guardSeam } from '../sax/source-map.ts';
import { scanTag } from '../sax/tag-source.ts';
import { type Declared, NamespaceBinder } from './namespace-binder.ts';
import type { TextSink, WriterOptions } from './writer.ts';
import { declarationFor, Repertoire } from './xml-encoding.ts';
import { spellLeaf, spellStartTag, spellText, unwritable } from './xml-spelling.ts';

export interface XmlWriterOptions extends WriterOptions {
  /** Allows text and any number of elements at the top. */
  readonly fragment?: boolean | undefined;
}

const ONE_ROOT = 'Change the pipeline so that one element stays around everything, as the stages "keep" and "wrap" do.';

/** Writes well-formed XML, copying the source of each event that has one. */
export class XmlWriter extends BaseHandler {
  readonly #sink: TextSink;
  readonly #options: XmlWriterOptions;
  readonly #repertoire: Repertoire | undefined;
  readonly #open = listOfObjects<StartElement>();
  readonly #namespaces = new NamespaceBinder();
  #begun = false;
  #sawRoot = false;
  #sawDoctype = false;
  /** An empty-element tag, held until it is known that nothing goes inside it. */
  #emptyTag = '';
  /** The end of the text just written, which the next text must not combine with. */
  #lastText = '';
  /** An entity's events so far and what they would write, held until it is known that none was changed. */
  #entityEvents: readonly ContentEvent[] | undefined;
  #entitySeen = 0;
  #entityText = '';

  constructor(sink: TextSink, options: XmlWriterOptions) {
    super();
    this.#sink = sink;
    this.#options = options;
    this.#repertoire = options.lacks && new Repertoire(options.encoding, options.lacks);
  }

  override startDocument(): void {
    this.#begun = this.#sawRoot = this.#sawDoctype = false;
    this.#namespaces.defaults = undefined;
  }

  override endDocument(): void {
    const unclosed = this.#open.at(-1);
    if (unclosed)
      throw unwritable(
        `The result ends while <${unclosed.name}> is still open. A filter must end each element that it starts.`,
      );
    if (!this.#sawRoot && !this.#options.fragment)
      throw unwritable(`The result would have no root element. ${ONE_ROOT}`);
    this.#releaseEntity();
  }

  override startElement(element: StartElement): void {
    this.#enter(element);
    if (this.#open.length === 0) {
      if (this.#sawRoot && !this.#options.fragment)
        throw unwritable(`The result would have a second root element, <${element.name}>. ${ONE_ROOT}`);
      this.#sawRoot = true;
    }
    this.#open.push(element);
    let tag = element.source && element.dialect?.syntax === 'xml' ? element.source : spellStartTag(element);
    const missing = this.#namespaces.enter(element, this.#sawDoctype);
    if (missing) tag = this.#declare(tag, missing);
    if (this.#repertoire) tag = this.#repertoire.tag(tag);
    if (element.selfClosing && tag.endsWith('/>')) this.#emptyTag = tag;
    else this.#write(tag);
    this.#lastText = '';
  }

  override endElement(event: EndElement): void {
    const start = this.#open.pop();
    if (!start)
      throw unwritable(
        `</${event.start.name}> closes nothing in the result. A filter must drop an element's end with its start.`,
      );
    if (this.#entityEvents) this.#followEntity(event);
    this.#namespaces.leave();
    if (this.#emptyTag !== '') {
      this.#write(this.#emptyTag);
      this.#emptyTag = '';
    } else {
      const copied = event.source && event.start.name === start.name && start.dialect?.syntax === 'xml';
      this.#write(copied ? (event.source as string) : `</${start.name}>`);
    }
    this.#lastText = '';
    if (this.#entityEvents) this.#closeEntity();
  }

  override text(event: Text): void {
    let source = event.source !== undefined && event.dialect?.syntax === 'xml' ? event.source : spellText(event);
    if (source === '') return;
    if (this.#open.length === 0 && !this.#options.fragment) {
      if (!isWhitespace(event.text))
        throw unwritable(`The result would have text outside its root element. ${ONE_ROOT}`);
      if (!isWhitespace(source)) source = event.text;
    }
    this.#enter(event);
    if (this.#repertoire) source = this.#repertoire.text(source);
    if (this.#lastText === '') this.#lastText = source;
    else {
      source = guardSeam(this.#lastText, source);
      this.#lastText = source.length > 1 ? source : this.#lastText.slice(-1) + source;
    }
    this.#write(source);
    if (this.#entityEvents) this.#closeEntity();
  }

  protected override leaf(event: Leaf): void {
    let source = event.source ?? spellLeaf(event);
    if (event.kind === 'declaration') {
      // Anywhere but at the start, it would be malformed and say nothing.
      if (this.#begun) return;
      this.#begun = true;
      source = declarationFor(this.#options, event, source);
    } else if (event.kind === 'doctype') {
      if (this.#sawRoot || this.#sawDoctype)
        throw unwritable(
          'The result would have a DOCTYPE after its first element or DOCTYPE. Insert nothing before it.',
        );
      this.#sawDoctype = true;
      this.#namespaces.defaults = event.namespaceDefaults;
    } else if (
      event.kind === 'reference' &&
      (this.#open.length === 0 || !this.#sawDoctype) &&
      !this.#options.fragment
    ) {
      throw unwritable(
        `The result would have &${event.name}; outside its root element, or without the DOCTYPE that allows it. ${ONE_ROOT}`,
      );
    }
    this.#enter(event);
    this.#write(this.#repertoire?.leaf(event, source) ?? source);
    this.#lastText = '';
    if (this.#entityEvents) this.#closeEntity();
  }

  /** Comes before anything is written for an event that is not an end. */
  #enter(event: ContentEvent): void {
    if (!this.#begun) {
      this.#begun = true;
      this.#write(declarationFor(this.#options));
    }
    if (this.#entityEvents) this.#followEntity(event);
    if (this.#emptyTag !== '') {
      this.#write(`${this.#emptyTag.slice(0, -2)}>`);
      this.#emptyTag = '';
    }
    if (this.#sawDoctype && event.expansion?.events[0] === event && this.#open.length > 0) {
      this.#entityEvents = event.expansion.events;
      this.#entitySeen = 1;
    }
  }

  #write(text: string): void {
    if (this.#entityEvents) this.#entityText += text;
    else this.#sink.write(text);
  }

  #followEntity(event: ContentEvent): void {
    if (this.#entityEvents?.[this.#entitySeen] === event) this.#entitySeen++;
    else this.#releaseEntity();
  }

  #closeEntity(): void {
    if (this.#entitySeen !== this.#entityEvents?.length) return;
    this.#entityText = this.#entityEvents[0]?.expansion?.reference ?? this.#entityText;
    this.#lastText = '';
    this.#releaseEntity();
  }

  #releaseEntity(): void {
    if (!this.#entityEvents) return;
    this.#entityEvents = undefined;
    this.#sink.write(this.#entityText);
    this.#entityText = '';
  }

  #declare(tag: string, declarations: readonly Declared[]): string {
    // An entity's own text lacks these declarations.
    this.#releaseEntity();
    const { attributesEnd } = scanTag(tag);
    return tag.slice(0, attributesEnd) + declarations.map(attributeSource).join('') + tag.slice(attributesEnd);
  }
}
