import t from 'tap';
import { run } from '../helpers/run.js';
import { failure } from '../stages/cases.js';

const doctype = (attributes) => `<!DOCTYPE r [<!ATTLIST a ${attributes}>]>`;
const wrap = (more) => ({ type: 'wrap', select: 'b', name: 'a', ...more });
const rename = (more) => ({ type: 'rename', select: 'b', name: 'a', ...more });
const insert = { type: 'insert', select: 'b', position: 'replace', markup: '<a/>' };
const link = { type: 'glossary', terms: [{ term: 'term', href: '/t' }], match: 'auto' };
const XY = 'x:y CDATA "z"';

t.test('a default that cannot hold on a new element is refused', async (t) => {
  const unbound = failure(/gives <a> the default attribute "x:y", whose prefix is not declared.*Declare xmlns:x/);
  for (const stage of [wrap(), rename(), insert, link])
    await t.rejects(run([stage], `${doctype(XY)}<r><b>term</b></r>`), unbound, stage.type);
  for (const [defaults, root, message] of [
    [XY, '<r xmlns:x="u" xmlns:w="u"><b w:y=""/></r>', /also has under another prefix/],
    ['xmlns:p CDATA ""', '<r><b/></r>', /binding XML does not allow/],
    ['xmlns:xmlns CDATA "u"', '<r><b/></r>', /binding XML does not allow/],
    ['x:y:z CDATA ""', '<r xmlns:x="u"><b/></r>', /no valid name/],
  ])
    await t.rejects(run([rename()], doctype(defaults) + root), failure(message), defaults);
});

t.test('other defaults leave each name in its namespace', async (t) => {
  const declare = { type: 'set-attributes', select: 'a', attributes: { 'xmlns:x': 'u' } };
  for (const [name, defaults, stages, root, expected] of [
    ['a bound prefix', XY, [rename()], '<r xmlns:x="u"><b/></r>', '<r xmlns:x="u"><a/></r>'],
    ['bound by a default', `${XY} xmlns:x CDATA "u"`, [wrap()], '<r><b/></r>', '<r><a><b/></a></r>'],
    ['bound as the error advises', XY, [insert, declare], '<r><b/></r>', '<r><a xmlns:x="u"/></r>'],
    ['xml is always bound', 'xml:lang CDATA "en"', [insert], '<r><b/></r>', '<r><a/></r>'],
    ['no namespace', 'xmlns CDATA "u"', [link], '<r>term</r>', '<r><a href="/t" xmlns="">term</a></r>'],
    ['another one', 'xmlns CDATA "u"', [rename()], '<r xmlns="v"><b/></r>', '<r xmlns="v"><a xmlns="v"/></r>'],
    ['the same one', 'xmlns CDATA "u"', [rename()], '<r xmlns="u"><b/></r>', '<r xmlns="u"><a/></r>'],
    ['one asked for', 'xmlns CDATA "u"', [rename({ namespace: 'u' })], '<r><b/></r>', '<r><a xmlns="u"/></r>'],
    [
      'a prefix used inside',
      'xmlns:p CDATA "u"',
      [wrap()],
      '<r xmlns:p="v"><b p:k=""/></r>',
      '<r xmlns:p="v"><a xmlns:p="v"><b p:k=""/></a></r>',
    ],
    [
      'an element that was read so',
      `xmlns CDATA "u" xmlns:x CDATA "v" ${XY}`,
      [],
      '<r><a><x:b/></a></r>',
      '<r><a><x:b/></a></r>',
    ],
  ]) {
    const { text } = await run(stages, doctype(defaults) + root);
    t.strictSame([text, (await run([], text)).text], Array(2).fill(doctype(defaults) + expected), name);
  }
});
