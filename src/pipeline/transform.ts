import { Writable } from 'node:stream';
import { abbreviate, SaxlineError } from '../sax/errors.ts';
import type { StartDocument } from '../sax/events.ts';
import { Chain, connect, Filter } from '../sax/filter.ts';
import { type Handler, ignoreEvents } from '../sax/handler.ts';
import type { Limits } from '../sax/limits.ts';
import type { InputFormat } from '../sources/formats.ts';
import type { EntityResolver } from '../sources/xml/dtd.ts';
import type { StageContext } from '../stages/stage.ts';
import type { OutputOptions } from '../writers/options.ts';
import { assertBurstFits, Channel, type Output } from './channel.ts';
import type { Command } from './child.ts';
import { CommandDestination } from './command-destination.ts';
import type { Description } from './description.ts';
import { type Destination, StreamDestination } from './destination.ts';
import { parseDestination, type Target } from './ends.ts';
import { FileDestination } from './file-destination.ts';
import { MAIN_OUTPUT, notGiven, type Plan } from './plan.ts';
import { type Input, Reader } from './reader.ts';
import { invalidPipeline } from './schema-errors.ts';
import { Switches } from './switches.ts';
import { typeOf } from './walk.ts';

export type { Command, Output };

export interface TransformOptions {
  readonly limits: Limits;
  /** Used if the description names none. */
  readonly format?: InputFormat | undefined;
  readonly charset?: string | undefined;
  readonly enable?: readonly string[] | undefined;
  readonly disable?: readonly string[] | undefined;
  /** Writes this output alone. */
  readonly only?: string | undefined;
  readonly commands?: Readonly<Record<string, Command>> | undefined;
  readonly entityResolver?: EntityResolver | undefined;
  /** Builds the main flow, in place of the description's stages. */
  readonly build?: ((context: StageContext) => Filter) | undefined;
  /** Takes the main flow's events, in place of a writer. */
  readonly handler?: Handler | undefined;
  /** Says which outputs of a string will be read as bytes, and so must not keep a declaration of another encoding. */
  readonly leavesAsBytes?: ((output: Output) => boolean) | undefined;
}

/** Says where an output with no `to` of its own goes. The caller ends or destroys a stream. */
export type SinkOf = (output: Output) => Writable | Target;

/** Ends the caller's streams. Files change only once it has succeeded. */
type Deliver = () => Promise<unknown>;

/** One run of a plan over one document. The constructor throws for all that is wrong before a byte is read. */
export class Transform {
  /** Takes the document's events, between `open` and `close`. `run` does all three. */
  readonly head: Handler;
  readonly #plan: Plan;
  readonly #options: TransformOptions;
  readonly #format: InputFormat;
  readonly #switches: Switches;
  readonly #channels: Channel[] = [];
  readonly #reports = new Map<Channel, () => unknown>();
  readonly #opened = new Set<string>();
  #grown = 0;

  constructor(plan: Plan, options: TransformOptions) {
    const { description, outputNames } = plan;
    const { only } = options;
    this.#plan = plan;
    this.#options = options;
    this.#format = description.input?.format ?? options.format ?? 'xml';
    this.#switches = new Switches(options.enable, options.disable);
    const end = options.handler ?? this.#openOutput(MAIN_OUTPUT, description.output);
    const context = this.#contextFor(description);
    this.head = connect([options.build?.(context) ?? context.chain(description.stages)], end);
    this.#switches.assertAllKnown(outputNames, (name) => this.#opened.has(name));
    if (only !== undefined && !this.#opened.has(only)) {
      const fix = outputNames.has(only)
        ? 'Its branch is off: enable it.'
        : `Use one of: ${[...this.#opened].join(', ')}.`;
      throw new SaxlineError('invalid-request', `This run has no output named "${abbreviate(only)}". ${fix}`);
    }
  }

  /** Those that will be written, the main one first. */
  get outputs(): readonly Output[] {
    return this.#channels;
  }

  /** The answer has several parts, or would have with its branches on. */
  get named(): boolean {
    return this.#options.only === undefined && this.#plan.outputNames.size > 0;
  }

  async run(input: Input, sinkOf: SinkOf, signal?: AbortSignal, deliver?: Deliver): Promise<void> {
    const { limits, charset, entityResolver } = this.#options;
    const reader = new Reader(this.head, {
      ...this.#plan.description.input,
      format: this.#format,
      limits,
      charset,
      entityResolver,
      signal,
      follow: (echo) => {
        for (const channel of this.#channels) channel.follow(echo);
      },
      pause: () => this.flush(),
    });
    const work = async () => {
      this.open(sinkOf);
      await reader.read(input);
      await this.#finish(deliver);
    };
    await this.#settle(signal ? untilAborted(work(), signal) : work());
  }

  open(sinkOf: SinkOf): void {
    const taken = new Set<string>();
    for (const channel of this.#channels) channel.destination = destinationOf(channel, sinkOf, taken);
  }

  /** Sends what has been written. Resolves once every output has room for more. */
  flush(): Promise<unknown> | undefined {
    this.#grown = 0;
    let waits: Promise<void>[] | undefined;
    for (const channel of this.#channels) {
      const wait = channel.flush();
      if (wait) waits = [...(waits ?? []), wait];
    }
    return waits && Promise.all(waits);
  }

  close(deliver?: Deliver): Promise<void> {
    return this.#settle(this.#finish(deliver));
  }

  async abort(): Promise<void> {
    await Promise.all(this.#channels.map(({ destination }) => destination?.abort()));
  }

  async #finish(deliver: Deliver | undefined): Promise<void> {
    for (const [channel, value] of this.#reports) channel.write(`${JSON.stringify(value())}\n`);
    await Promise.all(this.#channels.map((channel) => channel.finish()));
    await deliver?.();
  }

  async #settle(work: Promise<void>): Promise<void> {
    try {
      await work;
      for (const { destination } of this.#channels) await destination?.commit();
    } catch (error) {
      await this.abort();
      throw error;
    }
  }

  #contextFor({ namespaces = {} }: Description): StageContext {
    const { glossaries, pipelines } = this.#plan;
    const context: StageContext = {
      limits: this.#options.limits,
      namespaces,
      grow: (characters) => {
        this.#grown += characters;
        assertBurstFits(this.#grown, this.#options.limits);
      },
      glossary(reference) {
        const glossary = glossaries.get(reference);
        if (!glossary) throw notGiven('glossary', reference);
        return glossary;
      },
      chain(stages) {
        const filters = stages.map((stage) => typeOf(stage).create(stage, context));
        return filters.length === 1 ? (filters[0] as Filter) : new Chain(filters);
      },
      storedPipeline: (reference) => {
        const stored = pipelines.get(reference) as Description;
        return this.#contextFor(stored).chain(stored.stages);
      },
      switchBranches: (branches, positional) => this.#switches.apply(branches, positional),
      openOutput: (name, output) => this.#openOutput(name, output),
      openReport: (name, value) => {
        const channel = this.#openChannel(name, {});
        if (channel) this.#reports.set(channel, value);
      },
    };
    return context;
  }

  #openOutput(name: string, output: OutputOptions = {}): Handler {
    const channel = this.#openChannel(name, output);
    if (!channel) return ignoreEvents;
    const writer = channel.writer(this.#format);
    return this.#options.leavesAsBytes?.(channel) ? new TextAsUtf8().to(writer) : writer;
  }

  #openChannel(name: string, output: OutputOptions): Channel | undefined {
    const { only = name, limits, commands = {} } = this.#options;
    this.#opened.add(name);
    if (output.command !== undefined && !Object.hasOwn(commands, output.command)) {
      const listed = Object.keys(commands).join(', ');
      const fix = listed ? `Use one of: ${listed}.` : 'None is listed under "commands" in the config file.';
      const detail = `The output "${name}" names the unknown command "${abbreviate(output.command)}". ${fix}`;
      throw invalidPipeline([{ pointer: name === MAIN_OUTPUT ? '/output/command' : '/stages', detail }]);
    }
    if (only !== name) return undefined;
    const channel = new Channel(
      name,
      output,
      limits,
      output.command === undefined ? undefined : commands[output.command],
    );
    this.#channels.push(channel);
    return channel;
  }
}

class TextAsUtf8 extends Filter {
  override startDocument(event: StartDocument): void {
    super.startDocument({
      ...event,
      encoding: event.encoding ?? { name: 'UTF-8', byteOrderMark: false, assumed: true },
    });
  }
}

function destinationOf(channel: Channel, sinkOf: SinkOf, taken: Set<string>): Destination {
  const { to, command: name = '' } = channel.options;
  const target = (to !== undefined && parseDestination(to)) || sinkOf(channel);
  let end: Destination;
  if ('write' in target) end = new StreamDestination(target);
  else if ('file' in target) end = new FileDestination(target.file, target.append, taken);
  else end = new CommandDestination(target.command, target.command);
  return channel.command ? new CommandDestination(name, channel.command, end) : end;
}

/** Work may be waiting on an input or an output that will never move again. */
function untilAborted(work: Promise<void>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const onAbort = () => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}

/** A sink that keeps what it is given in `chunks`. */
export function collectInto(chunks: Uint8Array[]): Writable {
  return new Writable({
    write(chunk: Uint8Array, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
}

/** Runs a plan from text to text, and gives the main output alone. */
export async function transformText(
  plan: Plan,
  text: string,
  options: Pick<TransformOptions, 'limits' | 'format' | 'commands'>,
): Promise<string> {
  const description = { ...plan.description, output: { ...plan.description.output, encoding: undefined } };
  const chunks: Uint8Array[] = [];
  await new Transform({ ...plan, description }, { ...options, only: MAIN_OUTPUT }).run(text, () => collectInto(chunks));
  return Buffer.concat(chunks).toString();
}
