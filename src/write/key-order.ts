import { lastOfEachKey } from "../tape/members";
import { Char } from "../text/char";
import { unitAt } from "../text/units";

export type KeyComparer = (a: string, b: string) => number;

/** The default order. A bare `sort()` compares UTF-16 units, which puts U+1F600 before U+FF5E. */
export function compareCodePoints(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  for (let i = 0; i < shorter; i++) {
    const x = unitAt(a, i);
    const y = unitAt(b, i);
    if (x === y) continue;
    if (x < Char.FirstSurrogate && y < Char.FirstSurrogate) return x - y;
    // The units may be the second halves of pairs, or one a pair's and the other not.
    const pairGap = i === 0 ? 0 : a.codePointAt(i - 1)! - b.codePointAt(i - 1)!;
    return pairGap || a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** The order of RFC 8785. */
export function compareUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A list of keys, and the indexes into it in the order of writing. */
interface KeyOrder {
  readonly keys: readonly string[];
  readonly order: readonly number[];
}

const ORDERS_KEPT = 64;
/** Up to this many keys, comparing each pair costs less than the engine's sort. */
const FEW_KEYS = 12;

/** Puts the members of objects in order. Most objects have the keys of an earlier one, and reuse its order. */
export class KeySorter {
  private orders: Map<number, KeyOrder> | undefined = undefined;

  constructor(readonly compare: KeyComparer | undefined) {}

  /** Indexes into `keys`. A repeated key comes once: at its first place, with its last index. */
  order(keys: readonly string[], mayRepeat: boolean): readonly number[] {
    const count = keys.length;
    if (count === 0) return [];
    const place = (count * 31 + keys[0]!.length * 7 + keys[count - 1]!.length) % ORDERS_KEPT;
    const orders = (this.orders ??= new Map());
    const known = orders.get(place);
    if (known !== undefined && areSame(known.keys, keys)) return known.order;
    const order = mayRepeat ? lastOfEachKey(keys) : keys.map((_, index) => index);
    if (this.compare) sortByKey(order, keys, this.compare);
    orders.set(place, { keys, order });
    return order;
  }
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i]) return false;
  }
  return true;
}

function sortByKey(order: number[], keys: readonly string[], compare: KeyComparer): void {
  if (order.length > FEW_KEYS) return void order.sort((a, b) => compare(keys[a]!, keys[b]!));
  for (let i = 1; i < order.length; i++) {
    const index = order[i]!;
    let at = i;
    for (; at > 0 && compare(keys[order[at - 1]!]!, keys[index]!) > 0; at--)
      order[at] = order[at - 1]!;
    order[at] = index;
  }
}
