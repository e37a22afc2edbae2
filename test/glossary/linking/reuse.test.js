// What the linker keeps from one use of a term for the next must never change a result.
import t from 'tap';
import { run } from '../../helpers/run.js';

const linking = (terms) => ({ type: 'glossary', match: 'auto', terms });

t.test('a document with more terms than are remembered', async (t) => {
  const terms = Array.from({ length: 9000 }, (_, index) => ({ term: `t${index}`, href: `/${index}` }));
  const used = [...terms, ...terms.toReversed()];
  const { text } = await run([linking(terms)], `<p>${used.map(({ term }) => term).join(' ')}</p>`);
  t.ok(text === `<p>${used.map(({ term, href }) => `<a href="${href}">${term}</a>`).join(' ')}</p>`);
});

t.test('spellings that hash alike keep their own links', async (t) => {
  const spell = (bits) =>
    `a${[...'bcde'].map((letter, at) => ((bits >> at) & 1 ? letter.toUpperCase() : letter)).join('')}`;
  const terms = Array.from({ length: 16 }, (_, bits) => ({ term: spell(bits), href: `/${bits}`, caseSensitive: true }));
  const used = [...terms, ...terms];
  const { text } = await run([linking(terms)], `<p>${used.map(({ term }) => term).join(' ')}</p>`);
  t.equal(text, `<p>${used.map(({ term, href }) => `<a href="${href}">${term}</a>`).join(' ')}</p>`);
});

t.test('a link is made anew where the prefix differs', async (t) => {
  const document = (link) =>
    `<div xmlns:h="http://www.w3.org/1999/xhtml"><p>${link('a')}</p><h:p>${link('h:a')}</h:p><p>${link('a')}</p></div>`;
  const { text } = await run(
    [linking([{ term: 'cache', href: '/c' }])],
    document(() => 'cache'),
  );
  t.equal(
    text,
    document((name) => `<${name} href="/c">cache</${name}>`),
  );
});

t.test('a text is not read from a block that another parser has taken over', async (t) => {
  const within = { type: 'within', select: 'code', as: 'xml', stages: [{ type: 'rename', select: 'b', name: 'i' }] };
  const document = (term, name) =>
    `<div>${`<p>the ${term} stands before some code<code>&lt;${name}>${'other words '.repeat(9)}&lt;/${name}></code>and after it the ${term}</p>`.repeat(3)}</div>`;
  const link = linking([{ term: 'cache', href: '/c' }]);
  for (const stages of [
    [link, within],
    [within, link],
  ]) {
    t.equal((await run(stages, document('cache', 'b'))).text, document('<a href="/c">cache</a>', 'i'));
  }
});

t.test('a text that is held past the end of a chunk is not read from the next one', async (t) => {
  const first = (term) => `<div>${'<br/>'.repeat(400)}<p><em>the ${term} comes before a word</em>`;
  const rest = ` ${'x'.repeat(4000)}</p></div>`;
  const chunkSize = [first('cache').length, rest.length];
  const { text } = await run([linking([{ term: 'cache', href: '/c' }])], first('cache') + rest, { chunkSize });
  t.ok(text === first('<a href="/c">cache</a>') + rest);
});
