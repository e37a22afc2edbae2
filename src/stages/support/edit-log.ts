import type { ContentEvent, Expansion, StartElement } from '../../sax/events.ts';
import { type Limits, limitError } from '../../sax/limits.ts';
import { type Copy, Origin } from '../../sax/origin.ts';
import type { TextEdit } from '../../sax/source-map.ts';
import { scanTag } from '../../sax/tag-source.ts';
import type { TextSink } from '../../writers/writer.ts';
import { differences, NEW } from './differences.ts';

const NO_COPIES: readonly Copy[] = [];

/**
 * Takes a writer's output and lines it up with the original text. Each event is given an origin as it is read, which
 * edits pass on. That pins the two texts together, so only what lies between the pins has to be compared.
 */
export class EditLog implements TextSink {
  readonly #original: string;
  readonly #limits: Limits;
  readonly #edits: TextEdit[] = [];
  #size = 0;
  #readEnd: number;
  /** Where the references to entities that hold markup stand. */
  readonly #references = new WeakMap<Expansion, number>();
  /** The event that the writer has, and what it has written since. That may include tags of other events. */
  #event: ContentEvent | undefined;
  #writes: string[] = [];
  /** A writer holds back `<a/>` until it knows whether anything goes inside. */
  #held: StartElement | undefined;
  /** The original is accounted for up to here, and `#pending` has been written since. */
  #settled: number;
  #pending = '';
  #masked = '';

  constructor(original: string, start: number, limits: Limits) {
    this.#original = original;
    this.#limits = limits;
    this.#readEnd = this.#settled = start;
  }

  reading(event: ContentEvent): void {
    const { expansion, source } = event;
    const from = this.#readEnd;
    // The events of an entity have their source in its declaration; only the reference stands here.
    if (expansion?.events[0] === event) {
      this.#references.set(expansion, from);
      this.#readEnd += expansion.reference.length;
    } else if (!expansion && source) {
      // No stage has seen the event yet, and a copy would part a start from its end.
      Object.assign(event, { origin: new Origin(source, [{ at: 0, from, length: source.length }]) });
      this.#readEnd += source.length;
    }
  }

  writing(event: ContentEvent): void {
    this.#placeWrites();
    this.#event = event;
  }

  write(text: string): void {
    if (text === '') return;
    this.#size += text.length;
    if (this.#size > this.#limits.maxTokenBytes)
      throw limitError(this.#limits, 'maxTokenBytes', 'A text with the changes to its markup');
    this.#writes.push(text);
  }

  finish(): TextEdit[] {
    this.#placeWrites();
    this.#settle(this.#original.length);
    return this.#edits;
  }

  #placeWrites(): void {
    const event = this.#event;
    const writes = this.#writes;
    const held = this.#held;
    const released = held ? indexOfTag(writes, held, 0) : -1;
    if (writes.length > 0) {
      this.#held = undefined;
      this.#writes = [];
    }
    let own = writes.indexOf(event?.source ?? '', released + 1);
    if (own < 0 && event?.kind === 'startElement' && event.selfClosing) {
      own = indexOfTag(writes, event, released + 1);
      if (own < 0) this.#held = event;
    } else if (own < 0) own = writes.length - 1;
    for (let index = 0; index < writes.length; index++) {
      const text = writes[index] as string;
      const owner = index === released ? held : event;
      const copies = index === released || index === own ? this.#copiesIn(text, owner) : NO_COPIES;
      this.#place(text, copies, owner?.source === undefined);
    }
  }

  #copiesIn(text: string, event: ContentEvent | undefined): readonly Copy[] {
    const from = text === event?.expansion?.reference ? this.#references.get(event.expansion) : undefined;
    if (from !== undefined) return [{ at: 0, from, length: text.length }];
    return event?.origin?.of(text).copies ?? NO_COPIES;
  }

  #place(text: string, copies: readonly Copy[], isNew: boolean): void {
    let position = 0;
    for (const { at, from, length } of copies) {
      // What a stage moved backwards cannot stay in its place.
      if (from < this.#settled || at < position) continue;
      if (!this.#original.startsWith(text.slice(at, at + length), from)) continue;
      this.#add(text.slice(position, at), isNew);
      this.#settle(from);
      this.#settled = from + length;
      position = at + length;
    }
    this.#add(text.slice(position), isNew);
  }

  #add(text: string, isNew: boolean): void {
    this.#pending += text;
    this.#masked += isNew ? NEW.repeat(text.length) : text;
  }

  #settle(end: number): void {
    const offset = this.#settled;
    if (end === offset && this.#pending === '') return;
    const before = this.#original.slice(offset, end);
    if (before === '' || this.#pending === '') this.#edits.push({ start: offset, end, text: this.#pending });
    else if (before !== this.#pending) {
      for (const edit of differences(before, this.#pending, this.#masked))
        this.#edits.push({ start: edit.start + offset, end: edit.end + offset, text: edit.text });
    }
    this.#pending = this.#masked = '';
  }
}

/** A writer changes a start tag only after its attributes. */
function indexOfTag(writes: readonly string[], { source, name }: StartElement, from: number): number {
  if (from >= writes.length) return -1;
  const head = source ? source.slice(0, scanTag(source).attributesEnd) : `<${name}`;
  return writes.findIndex((text, index) => index >= from && text.startsWith(head));
}
