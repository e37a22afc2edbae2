import { endianness } from 'node:os';
import { BINARY } from './binary.ts';
import { MEMORY_BYTES } from './layout.ts';

/** What assembly/ exports. Places count in the array of code units. */
interface Loops {
  decodeMostlyAscii(size: number): number;
  countLineFeeds(from: number, to: number): number;
  textEnd(start: number): number;
  scanSimple(from: number, to: number, offset: number): number;
}

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Loops };
};

const PAGE_BYTES = 64 * 1024;

function start(): { loops: Loops; memory: ArrayBuffer } | undefined {
  // WebAssembly's memory is little-endian everywhere, but typed arrays are not.
  if (endianness() === 'BE') return undefined;
  try {
    const pages = Math.ceil(MEMORY_BYTES / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const module = new WebAssembly.Module(Buffer.from(BINARY, 'base64'));
    return { loops: new WebAssembly.Instance(module, { env: { memory } }).exports, memory: memory.buffer };
  } catch {
    // Node runs with --jitless, or address space is limited, or the processor has no vector instructions.
    return undefined;
  }
}

/** Where `loops` is absent, their callers do the same work more slowly, in plain memory. */
export const { loops, memory } = start() ?? { loops: undefined, memory: new ArrayBuffer(MEMORY_BYTES) };
