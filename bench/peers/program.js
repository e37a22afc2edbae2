// Times a program at each message from its parent. Usage: program.js PROGRAM [ARGUMENT...]
// The parent must not start it: a fork makes each page of a large process fault once more, and that process is saxline's client.
import { spawnSync } from 'node:child_process';

const [program, ...args] = process.argv.slice(2);

process.on('message', () => {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  process.send((performance.now() - start) / 1000);
});
