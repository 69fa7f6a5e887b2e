import { cycle, kindError } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Place, Step } from "../errors/place";
import { describeItem } from "../errors/wording";
import { Ancestors } from "../node/walk";
import { KeySorter, type KeyComparer } from "../write/key-order";

/** The state of one call that encodes. `path` leads through the wire form, as the writer's does. */
export class Writing {
  readonly path: Step[] = [];
  /** Belongs to `ref`. */
  refs: unknown = undefined;
  /**
   * What each codec is in the middle of. Data that meets itself under another
   * codec is no cycle, since that one may declare less and so come to an end.
   */
  private open: Map<object, Ancestors> | undefined = undefined;
  private readonly sorter: KeySorter | undefined;

  constructor(compareKeys: KeyComparer | undefined) {
    this.sorter = compareKeys && new KeySorter(compareKeys);
  }

  place(): Place {
    return { path: [...this.path] };
  }

  wrongType(data: unknown, expected: string): JSONKindException {
    return kindError("wrong-type", this.place(), expected, describeItem(data));
  }

  invalid(data: unknown, expected: string, found = describeItem(data)): JSONKindException {
    return kindError("invalid-value", this.place(), expected, found);
  }

  /** Notes that `codec` has begun on `data`. It calls `leave` on the result when it is done. */
  enter(codec: object, data: unknown): Ancestors {
    let ancestors = (this.open ??= new Map()).get(codec);
    if (ancestors === undefined) this.open.set(codec, (ancestors = new Ancestors()));
    if (!ancestors.enter(data)) throw cycle(this.place());
    return ancestors;
  }

  /** Encodes the payload of a `ref`. A way back to what is open ends at an id, so it is no cycle. */
  payload(encode: () => unknown): unknown {
    const { open } = this;
    this.open = undefined;
    this.path.push(1);
    const wire = encode();
    this.path.pop();
    this.open = open;
    return wire;
  }

  /**
   * Indexes into `keys` in the order of the text, in which `ref` needs the members to be encoded.
   * `wire` is given all the keys first: the writer sorts too, and agrees if it starts from the same list.
   */
  orderOf(keys: readonly string[], wire: Map<string, unknown>): Iterable<number> {
    if (!this.sorter) return keys.keys();
    for (const key of keys) wire.set(key, undefined);
    return this.sorter.order(keys, false);
  }
}
