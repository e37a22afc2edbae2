import type { Entry } from '../../glossary/entry.ts';
import type { Writer } from '../database/database.ts';
import type { GlossaryRevisionRow } from '../tables.ts';
import { assignPositions } from './positions.ts';
import { type At, type PlacedRow, readRows, rowsAt } from './read.ts';
import { entryJson, entryRow, inBatches, termKey } from './rows.ts';

/** The entries of a revision in the making. Only those that differ from the revision before are written. */
export class Draft {
  readonly counts: Pick<GlossaryRevisionRow, 'added' | 'changed' | 'removed'> = { added: 0, changed: 0, removed: 0 };
  rowsWritten = 0;
  /** The database works on one batch while the next is made ready. */
  #inserting: Promise<unknown> | undefined;

  constructor(
    private readonly trx: Writer,
    readonly at: At,
    public nextPosition: number,
  ) {}

  /** Each entry takes the place of the one with its term, or goes last. No two may have one term. */
  async put(entries: readonly Entry[]): Promise<void> {
    for await (const batch of inBatches(entries)) {
      const keys = batch.map((entry) => this.#keyOf(entry.term));
      const rows = await rowsAt(this.trx, this.at)
        .select(['since', 'position', 'term_key', 'entry'])
        .where('term_key', 'in', keys)
        .execute();
      const stored = new Map(rows.map((row) => [row.term_key, row]));
      await this.#write(
        batch.map((entry) => {
          const old = stored.get(this.#keyOf(entry.term));
          return { entry, old, position: old?.position ?? this.nextPosition++ };
        }),
      );
      await this.#inserting;
    }
  }

  async remove(term: string): Promise<void> {
    await this.#end([this.#keyOf(term)]);
    this.counts.removed++;
  }

  /** Leaves exactly these entries, in this order. */
  async replaceAll(entries: readonly Entry[]): Promise<void> {
    const unmatched = new Map<string, PlacedRow>();
    for await (const batch of inBatches(await readRows(this.trx, this.at))) {
      for (const row of batch) unmatched.set(row.term_key, row);
    }
    const pairs: { entry: Entry; old: PlacedRow | undefined }[] = [];
    for await (const batch of inBatches(entries)) {
      for (const entry of batch) {
        const key = this.#keyOf(entry.term);
        pairs.push({ entry, old: unmatched.get(key) });
        unmatched.delete(key);
      }
    }

    for await (const keys of inBatches([...unmatched.keys()])) await this.#end(keys);
    this.counts.removed += unmatched.size;

    const before = pairs.map(({ old }) => old?.position);
    const positions = assignPositions(before, this.nextPosition);
    this.nextPosition = Math.max(this.nextPosition, Math.floor(positions.at(-1) ?? 0) + 1);
    let index = 0;
    for await (const batch of inBatches(pairs)) {
      await this.#write(batch.map(({ entry, old }) => ({ entry, old, position: positions[index++] as number })));
    }
    await this.#inserting;
  }

  #keyOf(term: string): string {
    return termKey(this.at.glossary, term);
  }

  async #write(batch: readonly { entry: Entry; old: PlacedRow | undefined; position: number }[]): Promise<void> {
    const ended: string[] = [];
    const rows = [];
    for (const { entry, old, position } of batch) {
      if (old) {
        const changed = old.entry !== entryJson(entry);
        if (!changed && old.position === position) continue;
        if (changed) this.counts.changed++;
        ended.push(old.term_key);
      } else {
        this.counts.added++;
      }
      rows.push(entryRow(this.at.glossary, this.at.revision, position, entry));
    }
    if (rows.length === 0) return;
    const insert = this.trx.insertInto('glossary_entries').values(rows).compile();
    await this.#inserting;
    if (ended.length > 0) await this.#end(ended);
    this.#inserting = this.trx.executeQuery(insert);
    // A failure is thrown where it is awaited.
    this.#inserting.catch(() => {});
    this.rowsWritten += rows.length;
  }

  async #end(keys: readonly string[]): Promise<void> {
    await this.trx
      .updateTable('glossary_entries')
      .set({ until: this.at.revision })
      .where('term_key', 'in', keys)
      .where('until', 'is', null)
      .execute();
  }
}
