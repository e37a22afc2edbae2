// What the service does about V8's garbage collector. The library leaves its user's process alone.
import { setFlagsFromString } from 'node:v8';
import { pipeline } from '../src/index.ts';
import type { Stage } from '../src/stages/registry.ts';

/**
 * Almost nothing that a transform makes outlives a collection of young objects. Handing so little work to other
 * threads takes longer than doing it, above all when they must wait for a core.
 */
export function collectYoungGarbageInThisThread(): void {
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--no-concurrent-array-buffer-sweeping');
}

/** A stage that is missing here works as well, but is compiled again after each idle spell. */
const SPECIMENS: readonly Stage[] = [
  { type: 'glossary', match: 'auto', terms: [{ term: 'b', href: 'b' }] },
  { type: 'buffer-text' },
  { type: 'remove', select: 'b' },
  { type: 'unwrap', select: 'b' },
  { type: 'keep', select: 'b' },
  { type: 'rename', select: 'b', name: 'c' },
  { type: 'wrap', select: 'b', name: 'c' },
  { type: 'set-attributes', select: 'b[c]', attributes: { c: 'd' } },
  { type: 'insert', select: 'b', position: 'last', text: 'c' },
  { type: 'replace', find: 'b', with: 'c' },
  { type: 'strip', comments: true },
  { type: 'rename-namespace', from: 'urn:b', to: 'urn:c' },
  { type: 'within', select: 'b', stages: [] },
  { type: 'tee', branches: [{ name: 'b' }] },
];

/** Holds whatever waits for it, and keeps no process running. */
const never = new Promise<never>(() => {});

async function* unfinished(start: string): AsyncIterable<string> {
  yield start;
  await never;
}

/**
 * When an idle process has no object of a class left, V8 drops the code that it compiled for that class, and the next
 * document takes twice as long. Transforms that never end keep such objects.
 */
export function keepCompiledCode(): void {
  for (const format of ['xml', 'html'] as const) {
    void pipeline(SPECIMENS).parse(unfinished('<a>'), { input: { format } });
  }
}
