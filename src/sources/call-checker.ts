import { codePointName, isQualifiedName, isUnprefixedName, NON_XML_CHARACTER } from '../sax/characters.ts';
import { abbreviate } from '../sax/errors.ts';
import type { Declaration, Doctype, StartDocument, StartElement, Text } from '../sax/events.ts';
import type { Handler } from '../sax/handler.ts';
import { type Limits, limitError } from '../sax/limits.ts';
import { NamespaceScope } from '../sax/namespaces.ts';
import { spellDoctype } from '../writers/xml-spelling.ts';
import { Dtd } from './xml/dtd.ts';
import { Entities } from './xml/entities.ts';
import { malformed, unclosed, wrongEndTag } from './xml/faults.ts';
import { pendingAttribute, qualifiedName, resolveElement } from './xml/names.ts';

function checkedText(text: unknown, what: string): string {
  if (typeof text !== 'string') throw malformed(`${what} must be a string.`);
  const found = NON_XML_CHARACTER.exec(text);
  if (found) throw malformed(`${what} holds ${codePointName(found[0])}, which XML cannot. Remove it.`);
  return text;
}

function checkedName(name: unknown, isValid = isQualifiedName): string {
  if (typeof name === 'string' && isValid(name)) return name;
  throw malformed(
    `${abbreviate(JSON.stringify(name) ?? 'Nothing')} is not an XML name. Start with a letter, and use no spaces.`,
  );
}

const optionalText = (text: unknown, what: string) =>
  text === undefined || text === null ? undefined : checkedText(text, what);

/** Makes events of calls that no parser has checked, so that only a balanced document with sound names gets through. */
export class CallChecker {
  readonly #handler: Handler;
  readonly #limits: Limits;
  readonly #start: () => StartDocument;
  readonly #open: StartElement[] = [];
  /** A document that was not started by a call need not be ended by one. */
  #state: 'new' | 'started' | 'implied' | 'ended' = 'new';
  #entities: Entities;
  #standalone = false;
  /** The first half of a character that SAX 1's counting in UTF-16 units has split over two calls. */
  #halfCharacter = '';

  constructor(handler: Handler, limits: Limits, start: () => StartDocument) {
    this.#handler = handler;
    this.#limits = limits;
    this.#start = start;
    this.#entities = new Entities(limits, () => 0);
  }

  startDocument(): void {
    if (this.#state !== 'new') throw malformed('The document is started twice. Send one document at a time.');
    this.#state = 'started';
    this.#handler.startDocument(this.#start());
  }

  endDocument(): void {
    this.#ready();
    const open = this.#open.at(-1);
    if (open) throw unclosed(open.name);
    this.#state = 'ended';
    this.#handler.endDocument();
  }

  /** There are no more calls. */
  finish(): void {
    if (this.#state === 'new') throw malformed('The document is empty. Send a call or an event on each line.');
    if (this.#state === 'started')
      throw malformed('The document was started but never ended. End it, and check that nothing was cut off.');
    if (this.#state === 'implied') this.endDocument();
  }

  startElement(name: unknown, attributes: readonly (readonly [unknown, unknown])[]): void {
    this.#ready();
    if (this.#open.length >= this.#limits.maxDepth)
      throw limitError(this.#limits, 'maxDepth', 'The nesting of elements');
    if (attributes.length > this.#limits.maxAttributes)
      throw limitError(this.#limits, 'maxAttributes', 'The number of attributes on one element');
    const pending = attributes.map(([key, value]) =>
      pendingAttribute(qualifiedName(checkedName(key)), checkedText(value, "An attribute's value")),
    );
    const scope = this.#open.at(-1)?.scope ?? NamespaceScope.root;
    const element = resolveElement(qualifiedName(checkedName(name)), pending, scope, false);
    this.#open.push(element);
    this.#handler.startElement(element);
  }

  endElement(name: unknown): void {
    this.#ready();
    const start = this.#open.pop();
    if (!start || start.name !== name) throw wrongEndTag(checkedName(name), start?.name);
    this.#handler.endElement({ kind: 'endElement', start, source: undefined });
  }

  text(data: unknown, flags: Pick<Text, 'cdata' | 'ignorable'> = {}): void {
    const joined = typeof data === 'string' ? this.#halfCharacter + data : data;
    this.#halfCharacter = '';
    this.#ready();
    if (typeof joined === 'string' && /[\ud800-\udbff]$/.test(joined)) this.#halfCharacter = joined.slice(-1);
    const text = checkedText(this.#halfCharacter ? (joined as string).slice(0, -1) : joined, 'Character data');
    if (text !== '') this.#handler.text({ kind: 'text', text, ...flags });
  }

  comment(text: unknown): void {
    this.#ready();
    this.#handler.comment({ kind: 'comment', text: checkedText(text, "A comment's data") });
  }

  instruction(target: unknown, data: unknown): void {
    this.#ready();
    this.#handler.instruction({
      kind: 'instruction',
      target: checkedName(target, isUnprefixedName),
      data: optionalText(data, "An instruction's data") ?? '',
    });
  }

  declaration(version: unknown, encoding: unknown, standalone: unknown): void {
    this.#ready();
    const event: Declaration = {
      kind: 'declaration',
      version: optionalText(version, 'Version') ?? '1.0',
      encoding: optionalText(encoding, 'Encoding'),
      standalone: optionalText(standalone, 'Standalone'),
    };
    if (
      !/^1\.\d+$/.test(event.version) ||
      !/^(?:yes|no)$/.test(event.standalone ?? 'no') ||
      !/^[\w.-]+$/.test(event.encoding ?? 'UTF-8')
    ) {
      throw malformed(
        'A declaration has the Version "1.0", and may have the name of an Encoding and a Standalone of "yes" or "no".',
      );
    }
    this.#standalone = event.standalone === 'yes';
    this.#handler.declaration(event);
  }

  doctype(name: unknown, publicId: unknown, systemId: unknown, subset: unknown): void {
    this.#ready();
    const given: Doctype = {
      kind: 'doctype',
      name: checkedName(name),
      publicId: optionalText(publicId, 'PublicId'),
      systemId: optionalText(systemId, 'SystemId'),
      subset: optionalText(subset, 'Internal'),
    };
    this.#entities = new Entities(this.#limits, () => 0);
    this.#handler.doctype(
      new Dtd(spellDoctype(given), { entities: this.#entities, standalone: this.#standalone }).event,
    );
  }

  reference(given: unknown): void {
    this.#ready();
    const name = checkedName(given, isUnprefixedName);
    if (this.#entities.replacementOf(name) !== undefined)
      throw malformed(`The entity "${abbreviate(name)}" is internal, so it cannot be skipped. Send its content.`);
    // Refuses a reference that the DOCTYPE does not allow.
    this.#entities.resolve(name, false);
    this.#handler.reference({ kind: 'reference', name });
  }

  #ready(): void {
    if (this.#state === 'ended')
      throw malformed('There is more after the end of the document. Send one document at a time.');
    checkedText(this.#halfCharacter, 'Character data');
    if (this.#state !== 'new') return;
    this.startDocument();
    this.#state = 'implied';
  }
}
