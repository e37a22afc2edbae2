import type {
  Comment,
  ContentEvent,
  Declaration,
  Doctype,
  EndElement,
  Instruction,
  Leaf,
  Reference,
  StartDocument,
  StartElement,
  Text,
  Trivia,
} from './events.ts';

/** Receives a document as synchronous calls. */
export interface Handler {
  startDocument(event: StartDocument): void;
  endDocument(): void;
  startElement(event: StartElement): void;
  endElement(event: EndElement): void;
  text(event: Text): void;
  comment(event: Comment): void;
  instruction(event: Instruction): void;
  declaration(event: Declaration): void;
  doctype(event: Doctype): void;
  reference(event: Reference): void;
  trivia(event: Trivia): void;
}

/** Calls the method of `handler` that goes with the event's kind. */
export function emit(handler: Handler, event: ContentEvent): void {
  // Looking a method up by name is slow, so the usual kinds are spelt out.
  if (event.kind === 'startElement') handler.startElement(event);
  else if (event.kind === 'endElement') handler.endElement(event);
  else if (event.kind === 'text') handler.text(event);
  else (handler[event.kind] as (event: ContentEvent) => void).call(handler, event);
}

/** Ignores every event. The kinds that are neither tags nor text all pass through `leaf`. */
export class BaseHandler implements Handler {
  startDocument(_event: StartDocument): void {}
  endDocument(): void {}
  startElement(_event: StartElement): void {}
  endElement(_event: EndElement): void {}
  text(_event: Text): void {}
  protected leaf(_event: Leaf): void {}

  comment(event: Comment): void {
    this.leaf(event);
  }
  instruction(event: Instruction): void {
    this.leaf(event);
  }
  declaration(event: Declaration): void {
    this.leaf(event);
  }
  doctype(event: Doctype): void {
    this.leaf(event);
  }
  reference(event: Reference): void {
    this.leaf(event);
  }
  trivia(event: Trivia): void {
    this.leaf(event);
  }
}

export const ignoreEvents: Handler = new BaseHandler();

/** Keeps the events between the start and the end of a document. */
export class Recorder extends BaseHandler {
  readonly events: ContentEvent[] = [];

  override startElement(event: StartElement): void {
    this.events.push(event);
  }
  override endElement(event: EndElement): void {
    this.events.push(event);
  }
  override text(event: Text): void {
    this.events.push(event);
  }
  protected override leaf(event: Leaf): void {
    this.events.push(event);
  }
}
