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

/** lol-html gives its output in tiny pieces, and keeping those would time the garbage collector. */
const gathered = Buffer.alloc(2 * bytes.length);

async function lolHtml(addHandlers) {
  const { HTMLRewriter } = await import('html-rewriter-wasm');
  let length = 0;
  const gather = (piece) => {
    gathered.set(piece, length);
    length += piece.length;
  };
  const rewriter = addHandlers(new HTMLRewriter(gather));
  for (let start = 0; start < bytes.length; start += CHUNK) await rewriter.write(bytes.subarray(start, start + CHUNK));
  await rewriter.end();
  rewriter.free();
  return gathered.subarray(0, length);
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
    return String(parser.elements);
  },
  async 'lol-text'() {
    let length = 0;
    const text = (chunk) => {
      length += chunk.text.length;
    };
    const result = await lolHtml((rewriter) => rewriter.onDocument({ text }));
    return length > 0 ? result : '';
  },
  'lol-attribute': () =>
    lolHtml((rewriter) =>
      rewriter.on('a[href]', { element: (element) => void element.setAttribute('rel', 'nofollow') }),
    ),
};

let written = false;
process.on('message', async () => {
  const start = performance.now();
  const result = await works[name]();
  const seconds = (performance.now() - start) / 1000;
  if (!written) writeFileSync(output, result);
  written = true;
  process.send(seconds);
});
