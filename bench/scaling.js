// How the cost of awkward XML grows with its size, and that the largest fits a small heap.
// Usage: node --max-old-space-size=512 bench/scaling.js
import assert from 'node:assert/strict';
import { pipeline } from '../dist/src/index.js';
import { median } from './rounds.js';

const numbered = (count, spell) => Array.from({ length: count }, (_, index) => spell(index)).join('');
const filled = (before, unit, after) => (share) => before + unit.repeat((share * 60e6) / unit.length) + after;

/** Each is near its limit when `share` is 1. */
const shapes = {
  size: filled('<r>', '<a b="c">some text</a>', '</r>'),
  depth: (share) => `<r>${('<a>'.repeat(share * 1990) + '</a>'.repeat(share * 1990)).repeat(500)}</r>`,
  'depth, each declaring a prefix': (share) =>
    `<r xmlns:p="u">${(numbered(share * 1990, (index) => `<p:a xmlns:q${index}="u">`) + '</p:a>'.repeat(share * 1990)).repeat(100)}</r>`,
  attributes: (share) => `<r${numbered(share * 240_000, (index) => ` a${index}="b"`)}/>`,
  declarations: (share) => `<r${numbered(share * 120_000, (index) => ` xmlns:p${index}="u${index}" p${index}:a=""`)}/>`,
  'one text': filled('<r>', 'some text ', '</r>'),
  'one text of references': filled('<r>', '&lt;a', '</r>'),
  'one text of line ends': filled('<r>', 'a\r\n', '</r>'),
  'one value': filled('<r a="', 'a\n&lt;', '"/>'),
  'one comment': filled('<r><!--', '-a\r\n', '--></r>'),
  'one CDATA section': filled('<r><![CDATA[', ']a\r\n', ']]></r>'),
  'one name': filled('<r', 'a', '/>'),
  entities: (share) => `<!DOCTYPE r [${numbered(share * 500_000, (index) => `<!ENTITY e${index} "text">`)}]><r/>`,
};

const copy = pipeline({ type: 'remove', select: 'none a' });

/** The processor time of one run, from `runs` in a row. */
async function milliseconds(input, runs) {
  const start = process.cpuUsage();
  for (let run = 0; run < runs; run++) assert.ok((await copy.parse(input)).bytes.equals(input));
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / runs;
}

const asked = process.argv.slice(2);
for (const [name, make] of Object.entries(shapes).filter(([name]) => asked.length === 0 || asked.includes(name))) {
  const [small, large] = [Buffer.from(make(0.1)), Buffer.from(make(1))];
  const rounds = [];
  // Ten small runs are set against one large, so that each side pays for the garbage that it makes.
  for (let round = 0; round < 3; round++) rounds.push([await milliseconds(small, 10), await milliseconds(large, 1)]);
  const ratio = median(rounds.map(([short, long]) => long / short));
  const time = median(rounds.map(([, long]) => long));
  console.log(`${name}: ten times as much takes ${ratio.toFixed(1)} times as long (${time.toFixed(0)} ms)`);
}
