// Compiles assembly/ into src/simd/binary.ts: npm run simd. With --check, it only says whether that file is up to date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const root = new URL('../', import.meta.url);
const target = new URL('src/simd/binary.ts', root);
const options = '--enable simd --runtime stub --importMemory --optimizeLevel 3 --shrinkLevel 0 --noAssert'.split(' ');

let binary;
const { error, stderr } = await asc.main(
  ['assembly/index.ts', '--baseDir', fileURLToPath(root), '--outFile', 'simd.wasm', ...options],
  { writeFile: (_name, contents) => (binary = Buffer.from(contents)) },
);
if (error) throw new Error(`${error.message}\n${stderr}`);

const lines = binary.toString('base64').match(/.{1,120}/g);
const text = `// Compiled from assembly/ by \`npm run simd\`. Do not edit it.\nexport const BINARY: string = \`\n${lines.join('\n')}\`;\n`;
if (!process.argv.includes('--check')) writeFileSync(target, text);
else if (readFileSync(target, 'utf8') !== text)
  throw new Error('src/simd/binary.ts is out of date. Run "npm run simd".');
