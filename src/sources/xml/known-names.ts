// A document uses a few names over and over. Each is checked and split once, and later stages then compare and look up
// the very same string.
import { isQualifiedName } from '../../sax/characters.ts';
import { type SplitName, splitName } from '../../sax/namespaces.ts';

export interface KnownName extends SplitName {
  /** `<name>` */
  readonly startTag: string;
  /** `</name>` */
  readonly endTag: string;
}

const MAX_LENGTH = 128;
const SLOT_BITS = 12;
/** A name has a pair of slots, so that two which hash alike do not keep putting each other out. */
const slots = Array.from<KnownName | undefined>({ length: 2 ** SLOT_BITS });

/** The name that these units spell, or undefined if it is too long to keep or has a colon in the wrong place. */
export function knownName(units: Uint16Array, start: number, end: number, hash: number): KnownName | undefined {
  const slot = (Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS)) & ~1;
  const first = slots[slot];
  if (first && spells(units, start, end, first.name)) return first;
  const second = slots[slot + 1];
  if (second && spells(units, start, end, second.name)) return second;
  const learnt = end - start > MAX_LENGTH ? undefined : learn(units.subarray(start, end));
  if (learnt) {
    slots[slot + 1] = first;
    slots[slot] = learnt;
  }
  return learnt;
}

function spells(units: Uint16Array, start: number, end: number, name: string): boolean {
  if (name.length !== end - start) return false;
  for (let index = 0; index < name.length; index++) if (units[start + index] !== name.charCodeAt(index)) return false;
  return true;
}

function learn(units: Uint16Array): KnownName | undefined {
  const name = String.fromCharCode(...units);
  if (!isQualifiedName(name)) return undefined;
  const { prefix, local } = splitName(name);
  return { name, prefix, local, startTag: ['<', name, '>'].join(''), endTag: ['</', name, '>'].join('') };
}
