import { type Charset, type Encoder, outputEncoding } from '../encoding/charsets.ts';
import { utf8 } from '../encoding/unicode.ts';
import type { DocumentEncoding, EndElement, StartDocument, StartElement, Syntax, Text } from '../sax/events.ts';
import { Filter } from '../sax/filter.ts';
import type { Handler } from '../sax/handler.ts';
import { type Limits, limitError } from '../sax/limits.ts';
import { Echo } from '../sources/echo.ts';
import type { InputFormat } from '../sources/formats.ts';
import { createWriter, outputFormats } from '../writers/formats.ts';
import type { OutputOptions } from '../writers/options.ts';
import type { TextSink } from '../writers/writer.ts';
import type { Command } from './child.ts';
import type { Destination } from './destination.ts';

export interface Output {
  readonly name: string;
  readonly extension: string;
  /** With its charset, which is right from the first write on. */
  readonly mediaType: string;
  readonly options: OutputOptions;
  /** Text in this output's encoding, to follow what has been written. */
  encode(text: string): Uint8Array;
}

/** Text is encoded once this much has gathered. V8 gives a string over 128 KiB pages of its own, which halves the speed. */
const BATCH_LENGTH = 16 * 1024;
/** Bytes are sent once this many have gathered, if no flush comes first. */
const SEND_BYTES = 256 * 1024;
/** How much a token may grow as it is escaped and encoded. */
const ESCAPED_GROWTH = 4;
/** So that a low limit on tokens does not refuse ordinary edits. */
const MIN_BURST = 16 * 1024 * 1024;

const NO_ECHO = new Echo('');

/** Events are synchronous, so all that one piece of input turns into is held at once. */
export function assertBurstFits(size: number, limits: Limits): void {
  if (size > Math.max(limits.maxTokenBytes, MIN_BURST)) {
    throw limitError(limits, 'maxTokenBytes', 'What the pipeline makes of one small piece of the input');
  }
}

/** One output on its way from text to a destination. */
export class Channel implements Output, TextSink {
  readonly name: string;
  readonly options: OutputOptions;
  readonly command: Command | undefined;
  destination: Destination | undefined;
  extension = 'json';
  #type = 'application/json';
  readonly #limits: Limits;
  #charset: Charset;
  #encoding: DocumentEncoding;
  #encoder: Encoder | undefined;
  #text = '';
  #echo = NO_ECHO;
  /** The stretch of the echo's text that follows `#text`. */
  #copyStart = 0;
  #copyEnd = 0;
  #unsent: Uint8Array[] = [];
  #unsentBytes = 0;
  /** Bytes written since the last wait for room. */
  #burst = 0;

  constructor(name: string, options: OutputOptions, limits: Limits, command?: Command) {
    this.name = name;
    this.options = options;
    this.command = command;
    this.#limits = limits;
    ({ charset: this.#charset, encoding: this.#encoding } = outputEncoding(undefined, options.encoding));
  }

  get mediaType(): string {
    return this.command?.mediaType ?? `${this.#type}; charset=${this.#encoding.name.toLowerCase()}`;
  }

  /** Makes this the output of a document. The writer is made at its start, when the encoding is known. */
  writer(input: InputFormat): Filter {
    this.#chooseFormat(input === 'html' ? 'html' : 'xml');
    return new OpenAtStart(({ syntax, encoding: read }) => {
      const format = this.#chooseFormat(syntax);
      const { charset, encoding, recoded } = outputEncoding(
        outputFormats[format].json ? undefined : read,
        this.options.encoding,
      );
      this.#charset = charset;
      this.#encoding = encoding;
      // Input in another format had no declaration that could be kept.
      const mustDeclare = recoded || (format !== input && encoding.name !== 'UTF-8');
      const options = { encoding: encoding.name, lacks: charset.lacks, recoded: mustDeclare };
      return createWriter(this, options, { format, output: this.options, syntax, limits: this.#limits });
    });
  }

  follow(echo: Echo): void {
    this.#endCopy();
    this.#echo = echo;
  }

  write(text: string): void {
    const echo = this.#echo;
    const end = this.#copyEnd;
    if (end === echo.tokenStart ? text === echo.token : end === echo.previousStart && text === echo.previous) {
      this.#copyEnd += text.length;
      return;
    }
    this.#endCopy();
    this.#add(text);
    const start = text === echo.token ? echo.tokenStart : text === echo.previous ? echo.previousStart : -1;
    if (start >= 0) this.#copyStart = this.#copyEnd = start + text.length;
    if (this.#unsentBytes >= SEND_BYTES) this.#send();
  }

  encode(text: string): Uint8Array {
    return this.#charset.createEncoder({ ...this.#encoding, byteOrderMark: false }).write(text);
  }

  /** Sends what has gathered. Resolves once the destination has room for more. */
  flush(): Promise<void> | undefined {
    this.#send();
    // The input's bytes are the caller's again, though a stage may still hold their text.
    this.#echo = NO_ECHO;
    this.#burst = 0;
    return this.destination?.room();
  }

  async finish(): Promise<void> {
    this.#send();
    const last = this.#startedEncoder().end();
    if (last.length > 0) this.destination?.write(last);
    await this.destination?.finish();
  }

  #chooseFormat(syntax: Syntax) {
    const format = this.options.format ?? syntax;
    ({ mediaType: this.#type, extension: this.extension } = outputFormats[format]);
    // For a type such as application/pdf, the subtype is the usual extension.
    if (this.command?.mediaType)
      this.extension =
        /[/+]([a-z0-9]{1,5})\s*(?:;|$)/.exec(this.command.mediaType)?.[1]?.replace('plain', 'txt') ?? 'bin';
    return format;
  }

  #startedEncoder(): Encoder {
    this.#encoder ??= this.#charset.createEncoder(this.#encoding);
    return this.#encoder;
  }

  #add(text: string): void {
    this.#text += text;
    if (this.#text.length >= BATCH_LENGTH) this.#encodeBatch();
  }

  #endCopy(): void {
    const start = this.#copyStart;
    const end = this.#copyEnd;
    if (start === end) return;
    this.#copyStart = this.#copyEnd = 0;
    const bytes = this.#encoding.name === utf8.name ? this.#echo.utf8Of(start, end) : undefined;
    if (bytes) {
      this.#encodeBatch();
      this.#queue(bytes);
    } else this.#add(this.#echo.text.slice(start, end));
  }

  #encodeBatch(): void {
    this.#queue(this.#startedEncoder().write(this.#text));
    this.#text = '';
  }

  #queue(bytes: Uint8Array): void {
    this.#unsent.push(bytes);
    this.#unsentBytes += bytes.length;
  }

  #send(): void {
    this.#endCopy();
    if (this.#text !== '') this.#encodeBatch();
    const pieces = this.#unsent;
    if (pieces.length === 0) return;
    assertBurstFits(this.#burst / ESCAPED_GROWTH, this.#limits);
    this.#burst += this.#unsentBytes;
    this.#unsent = [];
    this.#unsentBytes = 0;
    // Bytes of the input never come alone, so they are copied here.
    this.destination?.write(pieces.length === 1 ? (pieces[0] as Uint8Array) : Buffer.concat(pieces));
  }
}

class OpenAtStart extends Filter {
  readonly #open: (start: StartDocument) => Handler;

  constructor(open: (start: StartDocument) => Handler) {
    super();
    this.#open = open;
  }

  override startDocument(event: StartDocument): void {
    this.to(this.#open(event));
    super.startDocument(event);
  }

  // Every output's events pass here, and V8 compiles inherited methods for all filters at once.
  override startElement(event: StartElement): void {
    this.next.startElement(event);
  }
  override endElement(event: EndElement): void {
    this.next.endElement(event);
  }
  override text(event: Text): void {
    this.next.text(event);
  }
}
