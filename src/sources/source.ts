import type { DocumentEncoding, Location } from '../sax/events.ts';
import type { Limits } from '../sax/limits.ts';
import type { Echo } from './echo.ts';

export interface SourceOptions {
  readonly limits: Limits;
  /** Passed on in the `startDocument` event. */
  readonly encoding?: DocumentEncoding | undefined;
}

/** Turns decoded text, cut anywhere and with no byte-order mark, into calls on a handler. */
export interface Source {
  /** A source whose events carry their source text tells `echo` of each token. */
  write(text: string, echo?: Echo): void;
  /**
   * Ends the document. A source that does its work here returns an iterator and pauses in it,
   * so that output is flushed and other requests get a turn.
   */
  end(): Iterable<void> | undefined;
  /** Where it is reading now. */
  location(): Location;
}

/** Reads a whole document at once. */
export function readAll(source: Source, text: string): void {
  source.write(text);
  for (const _pause of source.end() ?? []);
}
