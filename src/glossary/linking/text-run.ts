import { decodeHTMLStrict } from 'entities';
import type { Reference, Text } from '../../sax/events.ts';
import type { Handler } from '../../sax/handler.ts';
import { TextCutter } from '../../sax/text.ts';
import type { Searched } from '../matching/match.ts';
import { markShortcodes } from '../matching/shortcodes.ts';
import { SOFT_HYPHEN } from '../matching/tokens.ts';

export type Characters = Text | Reference;

const OBJECT_REPLACEMENT = '\ufffc';

/** An external DTD's `&nbsp;` or `&eacute;` is taken to be HTML's. Any other is a sign that no term holds. */
export function textOf(event: Characters): string {
  if (event.kind === 'text') return event.text;
  const reference = `&${event.name};`;
  const text = decodeHTMLStrict(reference);
  return text === reference ? OBJECT_REPLACEMENT : text;
}

interface Piece {
  readonly event: Characters;
  readonly start: number;
  readonly end: number;
  /** Most text is its own source, and needs no map. Finding that out may read it all, so it is done once. */
  readonly plain: boolean;
  cutter: TextCutter | undefined;
}

/** Adjacent character events, read as one text and sent on from left to right, each part with its own source. */
export class TextRun implements Searched {
  text = '';
  /** How much has been sent on or dropped. */
  position = 0;
  readsShortcodes = false;
  /** Most runs are one event that is sent on whole, so its piece is made only when it is needed. */
  #only: Characters | undefined;
  #pieces: Piece[] = [];
  /** The first piece that is not wholly behind `position`. */
  #current = 0;
  #startsInsideWord = false;
  #endsInsideWord = false;
  #shortcodes: ArrayLike<number> | undefined;

  /** The event must have some text. */
  add(event: Characters): void {
    const start = this.text.length;
    if (start === 0) {
      this.#only = event;
      this.text = textOf(event);
    } else {
      const pieces = this.#allPieces();
      this.text += textOf(event);
      pieces.push(pieceOf(event, start, this.text.length));
    }
    this.#endsInsideWord = false;
    this.#shortcodes = undefined;
  }

  /** Says that the present end, which is the start of an empty run, is inside a word that markup cuts. */
  markInsideWord(): void {
    if (this.text === '') this.#startsInsideWord = true;
    else this.#endsInsideWord = true;
  }

  isBoundary(offset: number): boolean {
    if (this.#startsInsideWord && offset <= (this.text.startsWith(SOFT_HYPHEN) ? 1 : 0)) return false;
    if (offset === this.text.length) return !this.#endsInsideWord;
    if (this.readsShortcodes) {
      this.#shortcodes ??= markShortcodes(this.text);
      if (offset < this.#shortcodes.length && this.#shortcodes[offset] === 1) return false;
    }
    const pieces = this.#allPieces();
    let low = 0;
    for (let high = pieces.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((pieces[middle] as Piece).end < offset) low = middle + 1;
      else high = middle;
    }
    const piece = pieces[low] as Piece;
    if (offset === piece.start || offset === piece.end) return true;
    const { event } = piece;
    if (event.kind !== 'text') return false;
    return piece.plain || cutterOf(piece, event).isBoundary(offset - piece.start);
  }

  /** Moves on to `offset`, sending what it passes to `handler`, or dropping it if there is none. */
  advance(offset: number, handler: Handler | undefined): void {
    const only = this.#only;
    if (only !== undefined && offset === this.text.length && this.position < offset) {
      if (handler) send(only, handler);
      this.position = offset;
    }
    while (this.position < offset) {
      const piece = this.#allPieces()[this.#current] as Piece;
      const end = Math.min(offset | 0, piece.end);
      if (handler) send(partOf(piece, this.position, end), handler);
      this.position = end;
      if (end === piece.end) this.#current++;
    }
  }

  /** Starts the next run, once all of this one has been passed. */
  clear(): void {
    this.text = '';
    this.position = 0;
    this.#only = undefined;
    this.#current = 0;
    this.#startsInsideWord = false;
  }

  /** Forgets what is behind `position`, so that offsets count from there. */
  trim(): void {
    const pieces = this.#allPieces();
    const { position } = this;
    const current = this.#current;
    if (position === 0) return;
    this.clear();
    for (let index = current; index < pieces.length; index++) {
      const piece = pieces[index] as Piece;
      this.add(partOf(piece, Math.max(position, piece.start), piece.end));
    }
  }

  #allPieces(): Piece[] {
    if (this.#only !== undefined) {
      this.#pieces = [pieceOf(this.#only, 0, this.text.length)];
      this.#current = this.position > 0 ? 1 : 0;
      this.#only = undefined;
    }
    return this.#pieces;
  }
}

function pieceOf(event: Characters, start: number, end: number): Piece {
  const plain = event.kind === 'text' && event.source === event.text && !event.origin;
  return { event, start, end, plain, cutter: undefined };
}

function send(event: Characters, handler: Handler): void {
  if (event.kind === 'text') handler.text(event);
  else handler.reference(event);
}

function cutterOf(piece: Piece, event: Text): TextCutter {
  piece.cutter ??= new TextCutter(event);
  return piece.cutter;
}

function partOf(piece: Piece, from: number, to: number): Characters {
  const { event, start, end } = piece;
  if (event.kind !== 'text' || (from === start && to === end)) return event;
  if (!piece.plain) return cutterOf(piece, event).slice(from - start, to - start);
  const text = event.text.slice(from - start, to - start);
  return { kind: 'text', text, source: text, dialect: event.dialect };
}
