import { mkdir, stat } from 'node:fs/promises';
import { constants } from 'node:os';
import { extname, join } from 'node:path';
import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { loadSettings } from '../config/settings.ts';
import { type Origin, parseOrigin } from '../src/pipeline/ends.ts';
import { fileError } from '../src/pipeline/file-destination.ts';
import { readOrigin } from '../src/pipeline/origin.ts';
import { MAIN_OUTPUT } from '../src/pipeline/plan.ts';
import { type SinkOf, Transform } from '../src/pipeline/transform.ts';
import { SaxlineError } from '../src/sax/errors.ts';
import type { InputFormat } from '../src/sources/formats.ts';
import { type PlanFlags, planFromFiles } from './run-plan.ts';
import { inFile, report, withProgress } from './run-report.ts';

export interface RunFlags extends PlanFlags {
  readonly format?: InputFormat;
  readonly output?: string;
  readonly outputDir?: string;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
}

const Exit = { badDocument: 1, badUsage: 2 };
const STANDARD_STREAM = '-';
const formatByExtension = new Map<string, InputFormat>([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.pm', 'perl'],
  ['.pl', 'perl'],
]);

/** `saxline run`. It reports its own errors and sets the exit code. */
export async function run(input: string | undefined, flags: RunFlags): Promise<void> {
  let exitCode = Exit.badUsage;
  try {
    const job = await prepare(input, flags);
    exitCode = Exit.badDocument;
    await execute(job, flags);
  } catch (error) {
    report(error);
    process.exitCode = exitCode;
  }
}

interface Job {
  readonly transform: Transform;
  /** Absent for standard input. */
  readonly origin: Origin | undefined;
  readonly size: number | undefined;
}

async function prepare(input: string | undefined, flags: RunFlags): Promise<Job> {
  const { limits, commands } = loadSettings(
    // The service's other settings are no reason to refuse a run.
    Object.fromEntries(Object.entries(process.env).filter(([name]) => /^SAXLINE_(CONFIG$|MAX_|COMMANDS$)/.test(name))),
  );
  const plan = await planFromFiles(flags, limits);
  const { input: given = {}, output = {} } = plan.description;
  let origin = given.from === undefined ? undefined : parseOrigin(given.from);
  if (input !== undefined) origin = input === STANDARD_STREAM ? undefined : { file: input };
  const file = origin && 'file' in origin ? origin.file : undefined;
  const size = file === undefined ? undefined : await sizeOf(file);

  // Flags win over the description.
  const description = {
    ...plan.description,
    input: { ...given, format: flags.format ?? given.format },
    output: { ...output, to: flags.output === undefined ? output.to : undefined },
  };
  const format = formatByExtension.get(extname(file ?? '').toLowerCase());
  const transform = new Transform(
    { ...plan, description },
    { limits, commands, format, enable: flags.enable, disable: flags.disable },
  );

  const homeless = transform.outputs.find(({ name, options }) => name !== MAIN_OUTPUT && options.to === undefined);
  if (homeless && flags.outputDir === undefined) {
    throw new SaxlineError(
      'invalid-request',
      `The output "${homeless.name}" has nowhere to go. Add --output-dir FOLDER.`,
    );
  }
  if (homeless && flags.outputDir !== undefined) await mkdir(flags.outputDir, { recursive: true });
  return { transform, origin, size };
}

async function sizeOf(file: string): Promise<number> {
  const status = await stat(file).catch((cause) => Promise.reject(fileError('read', file, cause)));
  if (status.isDirectory()) throw fileError('read', file, { code: 'EISDIR' });
  return status.size;
}

async function execute(
  { transform, origin, size }: Job,
  { output = STANDARD_STREAM, outputDir = '.' }: RunFlags,
): Promise<void> {
  const stop = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.once(signal, () => stop.abort(signal));
  // A reader that has seen enough is no failure, but other outputs must still be finished.
  const stdout = standardOutput(() => transform.outputs.length === 1 && stop.abort());
  const sinkOf: SinkOf = ({ name, extension }) => {
    if (name !== MAIN_OUTPUT) return { file: join(outputDir, `${name}.${extension}`), append: false };
    return output === STANDARD_STREAM ? stdout : { file: output, append: false };
  };

  const bytes = origin ? readOrigin(origin, stop.signal) : process.stdin;
  const sharesTerminal = output === STANDARD_STREAM && process.stdout.isTTY;
  const input = process.stderr.isTTY && !sharesTerminal ? withProgress(bytes, size) : bytes;
  const name = origin ? ('file' in origin ? origin.file : `${origin.command} |`) : 'stdin';
  try {
    await inFile(name, () => transform.run(input, sinkOf, stop.signal, () => finished(stdout.end())));
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    const signal = signals.find((name) => name === stop.signal.reason);
    if (signal) dieOf(signal);
    process.exit(0);
  }
}

/** The drafts are gone, so the signal may now take its course. */
function dieOf(signal: NodeJS.Signals): never {
  // A listener that a preloaded module has added would swallow it, and a container's first process is immune to it.
  process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
}

/** Standard output, which discards what comes after its reader has gone. */
function standardOutput(onClosed: () => void): Writable {
  let closed = false;
  // Errors are taken from each write.
  process.stdout.on('error', () => {});
  return new Writable({
    write(chunk, _encoding, done) {
      if (closed) return done();
      process.stdout.write(chunk, (error?: NodeJS.ErrnoException | null) => {
        closed = error?.code === 'EPIPE';
        if (closed) onClosed();
        done(error && !closed ? fileError('write', 'standard output', error) : null);
      });
    },
  }).on('error', () => {});
}
