// AssemblyScript, for the loops that read every character. `npm run simd` compiles it into src/simd/binary.ts.
export { countLineFeeds } from './line-feeds';
export { textEnd } from './text-end';
export { scanSimple } from './tokens';
export { decodeMostlyAscii } from './utf8';
