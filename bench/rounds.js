// Contenders take turns, round after round, so that a machine whose speed drifts slows them all alike.
import { readFileSync } from 'node:fs';

const ROUNDS = 9;
/** V8 goes on compiling through a process's first few documents. The first is reported apart. */
const WARM_UPS = 3;

export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** Clock ticks that the processors have worked, and that a virtual machine's host has kept from them. */
function ticks() {
  const [user, nice, system, , , irq, softIrq, stolen] = readFileSync('/proc/stat', 'utf8').match(/\d+/g).map(Number);
  return { worked: user + nice + system + irq + softIrq, stolen };
}

/** Each contender's MB/s in each round. A contender's `time(counts)` reads its document once and gives the seconds. */
export async function race(contenders) {
  const rate = async ({ document, time }, counts) => document.bytes.length / 1e6 / (await time(counts));
  const results = [];
  for (const contender of contenders) {
    results.push({ name: contender.name, first: await rate(contender, false), rates: [] });
    for (let run = 1; contender.warmsUp && run < WARM_UPS; run++) await rate(contender, false);
  }
  const before = ticks();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, contender] of contenders.entries()) results[index].rates.push(await rate(contender, true));
  }
  const after = ticks();
  for (const [index, contender] of contenders.entries()) results[index].peakMb = contender.peakMb();
  const stolen = after.stolen - before.stolen;
  return { results, stolen: stolen / (stolen + after.worked - before.worked) };
}
