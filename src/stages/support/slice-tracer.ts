import type { StartDocument, Text } from '../../sax/events.ts';
import { Chain, Filter } from '../../sax/filter.ts';

/** For speed, the linker cuts plain text without noting where each slice came from. This gives them their origins. */
export function withTracedSlices(linker: Filter): Filter {
  const waiting: Text[] = [];
  return new Chain([new Intake(waiting), linker, new SliceTracer(waiting)]);
}

class Intake extends Filter {
  readonly #waiting: Text[];

  constructor(waiting: Text[]) {
    super();
    this.#waiting = waiting;
  }

  override text(event: Text): void {
    if (event.source) this.#waiting.push(event);
    this.next.text(event);
  }
}

/** Slices come in order, and only quotes and keywords are missing between them. */
class SliceTracer extends Filter {
  readonly #waiting: Text[];
  #index = 0;
  #offset = 0;

  constructor(waiting: Text[]) {
    super();
    this.#waiting = waiting;
  }

  override startDocument(event: StartDocument): void {
    this.#waiting.length = this.#index = this.#offset = 0;
    this.next.startDocument(event);
  }

  override text(event: Text): void {
    this.next.text(this.#trace(event));
  }

  #trace(slice: Text): Text {
    const { source } = slice;
    // An entry's markup is no slice, and has a dialect of its own.
    if (!source || !this.#isAwaited(slice)) return slice;
    for (; this.#index < this.#waiting.length; this.#index++, this.#offset = 0) {
      const whole = this.#waiting[this.#index] as Text;
      const from = whole.source?.indexOf(source, this.#offset) ?? -1;
      if (from < 0) continue;
      this.#offset = from + source.length;
      if (this.#index * 2 >= this.#waiting.length - 1) {
        this.#waiting.splice(0, this.#index);
        this.#index = 0;
      }
      if (slice.origin || slice.expansion || !whole.origin) return slice;
      return { ...slice, origin: whole.origin.derive(source, [{ at: 0, from, length: source.length }]) };
    }
    return slice;
  }

  #isAwaited({ dialect }: Text): boolean {
    return dialect === this.#waiting[this.#index]?.dialect || dialect === this.#waiting[this.#index + 1]?.dialect;
  }
}
