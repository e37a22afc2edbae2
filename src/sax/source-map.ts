import type { Escape } from './events.ts';
import { TextBuilder } from './long-text.ts';
import type { Copy } from './origin.ts';

/** Offsets count in the decoded text. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Applies edits, or escapes, that are in order and do not overlap. */
export function applyEdits(text: string, edits: Iterable<TextEdit>): string {
  const result = new TextBuilder();
  let position = 0;
  for (const { start, end, text: replacement } of edits) {
    result.add(text.slice(position, start) + replacement);
    position = end;
  }
  return result.text + text.slice(position);
}

/** `right`, changed only if its start would combine with the end of `left` into `]]>` or one line end. */
export function guardSeam(left: string, right: string): string {
  if (right.startsWith('>') && left.endsWith(']]')) return `&gt;${right.slice(1)}`;
  if (right.startsWith(']>') && left.endsWith(']')) return `]&gt;${right.slice(2)}`;
  if (right.startsWith('\n') && left.endsWith('\r')) return `\n${right}`;
  return right;
}

/** Joins pieces of source, each of which goes on reading as it did alone. */
export class SourceBuilder extends TextBuilder {
  #tail = '';

  override add(piece: string): void {
    const guarded = guardSeam(this.#tail, piece);
    super.add(guarded);
    this.#tail = (this.#tail + guarded.slice(-2)).slice(-2);
  }
}

/** The numbers kept for each escape, in a typed array because a text may have millions. */
const [TEXT_START, TEXT_END, SOURCE_START, SOURCE_END, FIELDS] = [0, 1, 2, 3, 4];
const NO_ESCAPES = new Uint32Array();

/** Maps offsets in decoded text to offsets in its source. */
export class SourceMap {
  readonly #source: string;
  readonly #text: string;
  #escapes = NO_ESCAPES;
  #count = 0;

  constructor(source: string, text: string, escapes: Iterable<Escape>) {
    this.#source = source;
    this.#text = text;
    let shift = 0;
    for (const { start, end, text: replacement } of escapes) {
      const at = FIELDS * this.#count++;
      if (at === this.#escapes.length) {
        const larger = new Uint32Array(Math.max(4 * FIELDS, 2 * at));
        larger.set(this.#escapes);
        this.#escapes = larger;
      }
      this.#escapes[at + TEXT_START] = start + shift;
      shift += replacement.length - (end - start);
      this.#escapes[at + TEXT_END] = end + shift;
      this.#escapes[at + SOURCE_START] = start;
      this.#escapes[at + SOURCE_END] = end;
    }
  }

  isBoundary(offset: number): boolean {
    return this.#count === 0 || this.#locate(offset).before === 0;
  }

  /** Only the part of a reference that the range cuts through is spelt anew, with `escapeValue`. */
  slice(start: number, end: number, escapeValue: (text: string) => string): string {
    if (this.#count === 0) return this.#source.slice(start, end);
    const from = this.#locate(start);
    const to = this.#locate(end);
    const sourceEnd = end === this.#text.length ? this.#source.length : to.sourceStart;
    if (from.before === 0 && to.before === 0) return this.#source.slice(from.sourceStart, sourceEnd);
    if (start + from.after >= end) return escapeValue(this.#text.slice(start, end));
    const result = new SourceBuilder();
    result.add(escapeValue(this.#text.slice(start, start + from.after)));
    result.add(this.#source.slice(from.sourceEnd, sourceEnd));
    result.add(escapeValue(this.#text.slice(end - to.before, end)));
    return result.text;
  }

  /** The part of a slice that is copied from the source, given where that slice ends in a new text. */
  copyIn(start: number, end: number, escapeValue: (text: string) => string, sliceEnd: number): Copy {
    const from = this.#locate(start).sourceEnd;
    const to = this.#locate(end);
    const length = Math.max(0, (end === this.#text.length ? this.#source.length : to.sourceStart) - from);
    return { at: sliceEnd - escapeValue(this.#text.slice(end - to.before, end)).length - length, from, length };
  }

  /** The source with the edits, which are in order and do not overlap, applied. What stays is added to `copies`. */
  edit(edits: readonly TextEdit[], escapeValue: (text: string) => string, copies?: Copy[]): string {
    const result = new SourceBuilder();
    const keep = (start: number, end: number) => {
      if (start >= end) return;
      result.add(this.slice(start, end, escapeValue));
      copies?.push(this.copyIn(start, end, escapeValue, result.text.length));
    };
    let position = 0;
    for (const edit of edits) {
      keep(position, edit.start);
      result.add(escapeValue(edit.text));
      position = edit.end;
    }
    keep(position, this.#text.length);
    return result.text;
  }

  #field(index: number, field: number): number {
    return this.#escapes[FIELDS * index + field] as number;
  }

  /** `before` and `after` count the characters on each side of `offset` in the escape that it falls inside. */
  #locate(offset: number): { sourceStart: number; sourceEnd: number; before: number; after: number } {
    let low = 0;
    let high = this.#count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#field(middle, TEXT_START) < offset) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return { sourceStart: offset, sourceEnd: offset, before: 0, after: 0 };
    const last = low - 1;
    const sourceEnd = this.#field(last, SOURCE_END);
    const after = this.#field(last, TEXT_END) - offset;
    if (after <= 0) return { sourceStart: sourceEnd - after, sourceEnd: sourceEnd - after, before: 0, after: 0 };
    return {
      sourceStart: this.#field(last, SOURCE_START),
      sourceEnd,
      before: offset - this.#field(last, TEXT_START),
      after,
    };
  }
}
