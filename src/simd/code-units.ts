// Text as numbers, which are read several times faster than the characters of a string.
import { endianness } from 'node:os';
import { UNIT_ROOM } from './layout.ts';
import { memory } from './module.ts';

const BIG_ENDIAN = endianness() === 'BE';
/** Below this length, the call that copies a whole text costs more than a loop. */
const SHORT = 24;

const { charCodeAt } = String.prototype;

/** `text.charCodeAt(index)`, which V8 stops compiling in line once it has met five of its many kinds of string there. */
export function unitAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

/** V8 treats an array as a constant only under a name that is neither exported nor imported, so each module has a view. */
export function viewOfUnits(): Uint16Array {
  return new Uint16Array(memory, 0, UNIT_ROOM);
}

const units = viewOfUnits();
const bytes = Buffer.from(memory, 0, units.byteLength);

/** Copies `size` units of a text, from `start` on, to a place in the array. */
export function loadUnits(place: number, text: string, start: number, size: number): void {
  if (size < SHORT) {
    for (let index = 0; index < size; index++) units[place + index] = unitAt(text, start + index);
  } else {
    bytes.write(size === text.length ? text : text.slice(start, start + size), 2 * place, 'utf16le');
    if (BIG_ENDIAN) bytes.subarray(2 * place, 2 * (place + size)).swap16();
  }
}
