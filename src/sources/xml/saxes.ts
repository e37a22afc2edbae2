// The only module that imports saxes. It opens up the private members that the tokenizer uses, so the version is pinned.
import { SaxesParser } from 'saxes';

export interface Tag {
  readonly name: string;
  readonly isSelfClosing?: boolean;
  /** Only on the tags that saxes did not read. */
  readonly endTag?: string;
}

export interface Saxes {
  readonly position: number;
  readonly chunk: string;
  readonly tags: Tag[];
  readonly entityReturnState: number;
  readonly forbiddenState: number;
  i: number;
  state: number;
  name: string;
  text: string;
  entity: string;
  sawRoot: boolean;
  xmlDeclPossible: boolean;
  write(chunk: string | null): void;
  end(): void;
  fail(message: string): void;
  sBegin(): void;
  sText(): void;
  sEntity(): void;
  sOpenWaka(): void;
  sCommentEnded(): void;
  sDTDPIEnding(): void;
  getCode(): number;
  handleTextInRoot(): void;
  handleTextOutsideRoot(): void;
  parseEntity(name: string): string;
  closeTag(): void;
}

export const Saxes = SaxesParser as unknown as new (options: object) => Saxes;

/** The numbers of some of its states. */
export const State = {
  beginWhitespace: 1,
  dtd: 4,
  dtdInstruction: 11,
  text: 13,
  entity: 14,
  firstOfDeclaration: 27,
  lastOfDeclaration: 33,
};
