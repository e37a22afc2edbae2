const MIN_COPIED = 1024;
const MIN_SHARE = 0.75;

/**
 * One decoded part of the input, and the two tokens last cut from it. An output that is given token after token knows by this that
 * it is repeating the part, and copies the whole stretch at once.
 */
export class Echo {
  readonly text: string;
  /** The bytes of `text`, if it was read from UTF-8. They are the caller's again once the outputs are flushed. */
  readonly utf8: Uint8Array | undefined;
  token = '';
  /** Where `token` stands in `text`. */
  tokenStart = 0;
  /** For outputs behind a stage that holds each text until it has seen what follows. */
  previous = '';
  previousStart = 0;

  constructor(text: string, utf8?: Uint8Array) {
    this.text = text;
    this.utf8 = utf8;
  }

  add(token: string, start: number): void {
    this.previous = this.token;
    this.previousStart = this.tokenStart;
    this.token = token;
    this.tokenStart = start;
  }

  /** The bytes of a range, if finding them costs less than encoding it. */
  utf8Of(start: number, end: number): Uint8Array | undefined {
    const { text, utf8 } = this;
    if (!utf8 || end - start < Math.max(MIN_COPIED, text.length * MIN_SHARE)) return undefined;
    return utf8.subarray(Buffer.byteLength(text.slice(0, start)), utf8.length - Buffer.byteLength(text.slice(end)));
  }
}
