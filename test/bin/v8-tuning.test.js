import { setImmediate as nextTurn } from 'node:timers/promises';
import { queryObjects } from 'node:v8';
import t from 'tap';
import { keepCompiledCode } from '../../bin/v8-tuning.ts';
import { pipeline } from '../../src/index.ts';
import { Tokenizer } from '../../src/sources/xml/tokenizer.ts';
import { HtmlWriter } from '../../src/writers/html.ts';
import { XmlWriter } from '../../src/writers/xml.ts';

/** `queryObjects` collects garbage before it counts. */
const areAlive = () => [Tokenizer, XmlWriter, HtmlWriter].map((type) => queryObjects(type, { format: 'count' }) > 0);

t.test("the engine's classes keep an object through a full collection", async (t) => {
  await pipeline().parse('<a/>');
  await nextTurn();
  t.same(areAlive(), [false, false, false]);
  keepCompiledCode();
  await nextTurn();
  t.same(areAlive(), [true, true, true]);
});
