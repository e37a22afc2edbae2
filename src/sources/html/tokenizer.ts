import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { SaxlineError } from '../../sax/errors.ts';
import type { Attribute, Location } from '../../sax/events.ts';
import { type Limits, limitError } from '../../sax/limits.ts';
import { foldCase, readText, ScriptState } from '../../writers/html/syntax.ts';
import type { Echo } from '../echo.ts';
import { SourceWindow } from '../source-window.ts';

/** Receives whole tokens. Their sources, joined, are the document. */
export interface TokenHandler {
  readonly inForeignContent: boolean;
  /** The name of the open element that holds only text, if there is one. */
  readonly textOnly: string | undefined;
  text(source: string): void;
  startTag(name: string, attributes: readonly Attribute[], selfClosing: boolean, source: string): void;
  endTag(name: string, source: string): void;
  /** A comment, a DOCTYPE, a CDATA section, or something else that starts with `<!`, `<?` or `</`. */
  declaration(source: string): void;
  trivia(source: string): void;
}

/** The open element's last end tag that proved to be only text. */
interface FalseEnd {
  readonly offset: number;
  /** Kept apart from the window, where cutting it out would copy the whole token each time. */
  following: string;
  readonly script: ScriptState | undefined;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];
const EMPTY_END_TAG = '</>';

/** Drives htmlparser2's tokenizer, which gives offsets of parts of tokens, and cuts out the tokens. */
export class HtmlTokenizer implements TokenizerCallbacks {
  readonly #handler: TokenHandler;
  readonly #limits: Limits;
  readonly #window = new SourceWindow();
  readonly #tokenizer = new Tokenizer({ decodeEntities: false }, this);
  /** Where the tokenizer's offsets count from. */
  #base = 0;
  /** All before `#start` has been handed on; from there to `#textEnd` is text. */
  #start = 0;
  #textEnd = 0;
  #reading = false;
  #nameStart = 0;
  #nameEnd = 0;
  /** For each attribute, the start and end of its name and of its value. Cutting them early would copy long tags. */
  #spans: number[] = [];
  #inEndTag = false;
  #chunk = '';
  #falseEnd: FalseEnd | undefined;
  #resuming = false;

  constructor(handler: TokenHandler, limits: Limits) {
    this.#handler = handler;
    this.#limits = limits;
  }

  location(): Location {
    return this.#window.locate(this.#reading ? this.#start : this.#window.end);
  }

  write(chunk: string, echo?: Echo): void {
    this.#window.push(chunk, this.#start, echo);
    this.#chunk = chunk;
    if (this.#falseEnd) this.#falseEnd.following += chunk;
    this.#guarded(() => {
      if (this.#inEndTag) this.#finishEndTag(0);
      this.#tokenizer.write(chunk);
      while (this.#resuming) this.#resumeText(this.#falseEnd as FalseEnd);
      this.#checkSize(Math.max(this.#textEnd - this.#start, this.#window.end - this.#textEnd));
    });
  }

  /** The tokenizer drops what is unfinished, so the rest is told apart here. */
  end(): void {
    this.#guarded(() => {
      const { end } = this.#window;
      const rest = this.#window.slice(this.#textEnd, end);
      if ((this.#handler.textOnly && !this.#inEndTag) || rest === '<') this.#textEnd = end;
      const source = this.#reach(end);
      if (/^<[!?]|^<\/[^A-Za-z]/.test(source)) this.#handler.declaration(source);
      else if (source === '<') this.#handler.text(source);
      else if (source !== '') this.#handler.trivia(source);
      this.#pass(end);
    });
  }

  isInForeignContext(): boolean {
    return this.#handler.inForeignContent;
  }

  ontext(start: number, end: number): void {
    if (this.#base + start > this.#textEnd) this.#reach(this.#base + start);
    this.#textEnd = this.#base + end;
  }

  onopentagname(start: number, end: number): void {
    this.#nameStart = this.#base + start;
    this.#nameEnd = this.#base + end;
  }

  onattribname(start: number, end: number): void {
    if (this.#spans.push(start, end, 0, 0) > this.#limits.maxAttributes * 4) {
      this.#reach(this.#nameStart - 1);
      throw limitError(this.#limits, 'maxAttributes', 'The number of attributes on one element');
    }
  }

  onattribdata(start: number, end: number): void {
    const last = this.#spans.length - 1;
    this.#spans[last - 1] ||= start;
    this.#spans[last] = end;
  }

  onopentagend(end: number): void {
    if (!this.#resuming) this.#startTag(this.#base + end + 1, false);
  }

  onselfclosingtag(end: number): void {
    this.#startTag(this.#base + end + 1, true);
  }

  onclosetag(start: number, end: number): void {
    this.onopentagname(start, end);
    if (this.#handler.textOnly && !this.#endsText()) {
      this.#resuming = true;
      this.#tokenizer.pause();
    } else this.#finishEndTag(this.#nameEnd - (this.#window.end - this.#chunk.length));
  }

  oncomment(_start: number, end: number): void {
    this.#handler.declaration(this.#reach(this.#base + end + 1));
    this.#pass(this.#base + end + 1);
  }

  oncdata(start: number, end: number): void {
    this.oncomment(start, end);
  }

  ondeclaration(start: number, end: number): void {
    this.oncomment(start, end);
  }

  // References are read later, and the rest is XML's.
  onattribend(): void {}
  onattribentity(): void {}
  ontextentity(): void {}
  onprocessinginstruction(): void {}
  onend(): void {}

  #startTag(end: number, slashed: boolean): void {
    const source = this.#reach(end);
    const name = foldCase(source.slice(1, this.#nameEnd - this.#start));
    const attributes = this.#spans.length > 0 ? this.#readAttributes(source) : NO_ATTRIBUTES;
    this.#handler.startTag(name, attributes, slashed && source.endsWith('/>'), source);
    this.#pass(end);
  }

  /** Of two attributes with one name, the first counts. */
  #readAttributes(source: string): Attribute[] {
    const spans = this.#spans;
    const shift = this.#base - this.#start;
    const cut = (at: number) => source.slice((spans[at] as number) + shift, (spans[at + 1] as number) + shift);
    const attributes: Attribute[] = [];
    const names = spans.length > 4 ? new Set<string>() : undefined;
    for (let at = 0; at < spans.length; at += 4) {
      const name = foldCase(cut(at));
      if (names?.has(name)) continue;
      names?.add(name);
      attributes.push({ name, prefix: '', local: name, uri: '', value: readText(cut(at + 2), true) });
    }
    this.#spans = [];
    return attributes;
  }

  /** The tokenizer does not say where an end tag ends: at the next `>`. */
  #finishEndTag(from: number): void {
    const close = this.#chunk.indexOf('>', from);
    this.#inEndTag = close < 0;
    if (close < 0) return;
    const end = this.#window.end - this.#chunk.length + close + 1;
    const source = this.#reach(end);
    this.#handler.endTag(foldCase(source.slice(2, this.#nameEnd - this.#start)), source);
    this.#pass(end);
  }

  /** The tokenizer knows nothing of scripts written by scripts, and takes two controls for `<` and `/`. */
  #endsText(): boolean {
    const last = this.#falseEnd;
    const text = last?.following ?? this.#window.slice(this.#start, this.#window.end);
    const from = last?.offset ?? this.#start;
    const tagStart = this.#nameStart - 2 - from;
    const script = this.#handler.textOnly === 'script' ? (last?.script ?? new ScriptState()) : undefined;
    script?.read(text.slice(0, tagStart));
    const ends = text.startsWith('</', tagStart) && !script?.nested;
    if (!ends) script?.read(text.slice(tagStart, this.#nameEnd - from + 1));
    this.#falseEnd = ends ? undefined : { offset: this.#nameEnd, following: text.slice(this.#nameEnd - from), script };
    return ends;
  }

  /** Leads the tokenizer back into the open element, with a start tag that is not handed on. */
  #resumeText({ offset, following }: FalseEnd): void {
    const opening = `<${this.#handler.textOnly}>`;
    this.#tokenizer.reset();
    this.#tokenizer.write(opening);
    this.#resuming = false;
    this.#base = offset - opening.length;
    this.#textEnd = offset;
    this.#tokenizer.write(following);
  }

  /** Hands on the text before a token that ends at `end`, and returns the token's source. */
  #reach(end: number): string {
    if (this.#textEnd > this.#start) {
      this.#checkSize(this.#textEnd - this.#start);
      this.#handler.text(this.#window.token(this.#start, this.#textEnd));
      this.#start = this.#textEnd;
    }
    this.#checkSize(end - this.#start);
    const source = this.#window.token(this.#start, end);
    // The tokenizer passes over these in silence.
    let skipped = 0;
    while (source.startsWith(EMPTY_END_TAG, skipped)) skipped += EMPTY_END_TAG.length;
    if (skipped === 0) return source;
    this.#handler.trivia(source.slice(0, skipped));
    this.#pass(this.#start + skipped);
    return source.slice(skipped);
  }

  #pass(end: number): void {
    this.#start = this.#textEnd = end;
  }

  #checkSize(length: number): void {
    if (length > this.#limits.maxTokenBytes)
      throw limitError(this.#limits, 'maxTokenBytes', 'One text node, tag or comment');
  }

  #guarded(read: () => void): void {
    this.#reading = true;
    try {
      read();
    } catch (error) {
      if (error instanceof SaxlineError && error.line === undefined) this.#window.place(error, this.#start);
      throw error;
    } finally {
      this.#reading = false;
    }
  }
}
