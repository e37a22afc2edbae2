import { randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  realpathSync,
  statSync,
  type WriteStream,
} from 'node:fs';
import { chmod, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { finished, pipeline } from 'node:stream/promises';
import { SaxlineError } from '../sax/errors.ts';
import { StreamDestination } from './destination.ts';

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a file stands where its path has a folder. Check the path',
  EACCES: 'permission is denied. Check the rights on it and on its folder',
  EISDIR: 'it is a folder. Name a file',
  ENOSPC: 'the disk is full. Make room',
};

export function fileError(verb: 'read' | 'write', path: string, cause: unknown): SaxlineError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new SaxlineError('transform-failed', `Cannot ${verb} ${path}: ${causes[code] ?? message}.`, { cause });
}

/** What one of these stands for may be a log that the shell has opened, which must not be replaced. */
const OPEN_DESCRIPTOR = /^\/(?:dev\/(?:stdout$|stderr$|fd\/)|proc\/[^/]+\/fd\/)/;

/** `file` is the real path of an ordinary file, new or not. It is absent for a device or a pipe. */
function locate(path: string): { file?: string; mode?: number } {
  if (OPEN_DESCRIPTOR.test(path)) return {};
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) return { file: join(realpathSync(dirname(path)), basename(path)) };
    if (!existing.isFile()) return {};
    // Moving a draft into place would get round a read-only file's protection.
    accessSync(path, constants.W_OK);
    return { file: realpathSync(path), mode: existing.mode };
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** The latest append to each file that has one under way. */
const appends = new Map<string, Promise<void>>();

/** A draft is appended in many writes, which must not mix with those of another run. */
async function appendInTurn(draft: string, file: string): Promise<void> {
  const append = () => pipeline(createReadStream(draft), createWriteStream(file, { flags: 'a', flush: true }));
  const appended = appends.get(file)?.then(append, append) ?? append();
  appends.set(file, appended);
  try {
    await appended;
  } finally {
    if (appends.get(file) === appended) appends.delete(file);
  }
}

/** Writes beside the file and moves the result into place at the end, so that a failed run leaves the file as it was. */
export class FileDestination extends StreamDestination {
  readonly #path: string;
  readonly #append: boolean;
  readonly #mode: number | undefined;
  /** Absent for a device or a pipe, which is written directly. */
  readonly #draft: string | undefined;
  readonly #stream: WriteStream;

  /** `taken` holds the files of the run's earlier outputs, and gains this one. */
  constructor(path: string, append: boolean, taken: Set<string>) {
    const { file, mode } = locate(path);
    if (file !== undefined && !append && taken.has(file))
      throw new SaxlineError('invalid-request', `Two outputs go to ${path}. Give each a file of its own, or use ">>".`);
    if (file !== undefined) taken.add(file);
    const draft = file && join(dirname(file), `.${basename(file).slice(0, 48)}.${randomUUID()}`);
    const stream = draft
      ? createWriteStream(draft, { flags: 'wx', mode: mode === undefined ? 0o666 : 0o600, flush: true })
      : createWriteStream(path, { flags: 'a' });
    // The error is reported by `room` or `finish`.
    super(stream.on('error', () => {}));
    this.#path = file ?? path;
    this.#append = append;
    this.#mode = mode;
    this.#draft = draft;
    this.#stream = stream;
  }

  override room(): Promise<void> | undefined {
    return super.room()?.catch(this.#fail);
  }

  override finish(): Promise<void> {
    return finished(this.#stream.end()).catch(this.#fail);
  }

  override commit(): Promise<void> {
    return this.#moveIntoPlace().catch(this.#fail);
  }

  override async abort(): Promise<void> {
    const stream = this.#stream.destroy();
    if (!stream.closed) await new Promise<void>((resolve) => stream.once('close', resolve));
    if (this.#draft) await rm(this.#draft, { force: true });
  }

  async #moveIntoPlace(): Promise<void> {
    if (!this.#draft) return;
    if (this.#append) {
      await appendInTurn(this.#draft, this.#path);
      return rm(this.#draft);
    }
    if (this.#mode !== undefined) await chmod(this.#draft, this.#mode);
    await rename(this.#draft, this.#path);
  }

  readonly #fail = (cause: unknown): never => {
    throw fileError('write', this.#path, cause);
  };
}
