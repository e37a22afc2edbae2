import type { StartElement } from '../../sax/events.ts';
import type { Entry } from '../entry.ts';

/** One way in which a document writes a term. Its last link is kept with it, which saves looking that up by entry. */
export interface Usage {
  readonly entry: Entry;
  startTag: StartElement | undefined;
  endTag: string | undefined;
  /** Tells the maker of the link whether it still fits. */
  linkedIn: object | undefined;
}

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The range includes a quotation mark at each end. */
  readonly quoted: boolean;
  /** Absent for a quoted keyword that no glossary has. */
  readonly entry: Entry | undefined;
  readonly usage?: Usage;
}

/** The text that is searched. */
export interface Searched {
  readonly text: string;
  /** False inside what a link must take whole or leave, such as the text of one reference. */
  isBoundary(offset: number): boolean;
}

/** Receives matches from left to right. Those with an entry never overlap. */
export type MatchHandler = (match: Match) => void;
