// Times one of the peers that run in Node at each message from its parent, with the document already in memory.
// Usage: in-node.js WORK INPUT OUTPUT
import { readFileSync, writeFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';

const [name, input, output] = process.argv.slice(2);
const bytes = readFileSync(input);
const CHUNK = 65_536;

function eachChunk(write) {
  for (let start = 0; start < bytes.length; start += CHUNK) write(bytes.subarray(start, start + CHUNK));
}

async function lolHtml(addHandlers) {
  const { HTMLRewriter } = await import('html-rewriter-wasm');
  const chunks = [];
  const rewriter = addHandlers(new HTMLRewriter((chunk) => chunks.push(chunk)));
  for (let start = 0; start < bytes.length; start += CHUNK) await rewriter.write(bytes.subarray(start, start + CHUNK));
  await rewriter.end();
  rewriter.free();
  return chunks;
}

/** Its handlers are methods, because adding them with `on` can make the parser four times slower. */
class Counter extends SaxesParser {
  elements = 0;
  openTagHandler() {
    this.elements++;
  }
  closeTagHandler() {}
  textHandler() {}
}

/** With no parser alive, V8 would drop their compiled code between rounds. */
const parsers = [];

const works = {
  async saxes() {
    const [parser, decoder] = [new Counter({ xmlns: true }), new StringDecoder()];
    parsers.push(parser);
    eachChunk((chunk) => parser.write(decoder.write(chunk)));
    parser.close();
    return [Buffer.from(String(parser.elements))];
  },
  async 'lol-text'() {
    let length = 0;
    const text = (chunk) => {
      length += chunk.text.length;
    };
    const chunks = await lolHtml((rewriter) => rewriter.onDocument({ text }));
    return length > 0 ? chunks : [];
  },
  'lol-attribute': () =>
    lolHtml((rewriter) =>
      rewriter.on('a[href]', { element: (element) => void element.setAttribute('rel', 'nofollow') }),
    ),
};

let written = false;
process.on('message', async () => {
  const start = performance.now();
  const chunks = await works[name]();
  const seconds = (performance.now() - start) / 1000;
  if (!written) writeFileSync(output, Buffer.concat(chunks));
  written = true;
  process.send(seconds);
});
