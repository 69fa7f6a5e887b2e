import { LARGEST_MAP, tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { Safe } from "./layout";

/** Whether V8 would hash this key by its length alone. */
export function isLongKey(key: string): boolean {
  return key.length > Safe.KeyLength;
}

/**
 * A map from keys of the input to numbers, without the two faults of a `Map`:
 * it has no largest size, and very long keys do not make it quadratic.
 */
export class KeyTable {
  private entries = new Map<string, number>();
  /** Takes new keys once `entries` is full. */
  private overflow: KeyTable | undefined = undefined;
  private longKeys: LongKeys | undefined = undefined;

  get size(): number {
    return this.entries.size + (this.overflow?.size ?? 0) + (this.longKeys?.table.size ?? 0);
  }

  get(key: string): number | undefined {
    if (isLongKey(key)) return this.longKeys?.table.get(this.longKeys.shorten(key));
    return this.entries.get(key) ?? this.overflow?.get(key);
  }

  set(key: string, value: number): void {
    if (isLongKey(key)) {
      this.longKeys ??= new LongKeys();
      this.longKeys.table.set(this.longKeys.shorten(key), value);
    } else if (this.entries.size < LARGEST_MAP || this.entries.has(key)) {
      this.entries.set(key, value);
    } else {
      (this.overflow ??= new KeyTable()).set(key, value);
    }
  }

  /** Notes a key, and tells whether it is a new one. */
  add(key: string): boolean {
    if (this.get(key) !== undefined) return false;
    this.set(key, 0);
    return true;
  }
}

/** Stands in for a long key with the serial numbers of its parts, which V8 does hash. */
class LongKeys {
  readonly table = new KeyTable();
  private readonly parts = new Map<string, number>();

  shorten(key: string): string {
    const serials: number[] = [];
    for (let at = 0; at < key.length; at += Safe.KeyLength) {
      const part = key.slice(at, at + Safe.KeyLength);
      if (!this.parts.has(part)) this.parts.set(part, this.parts.size);
      serials.push(this.parts.get(part)!);
    }
    return serials.join();
  }
}

const MOST_OF_ONE_LENGTH = 256;

/**
 * V8 hashes a very long key by its length, so filling a `Map` or an object with
 * many of one length takes quadratic time. This refuses them while it is still short.
 */
export class LongKeyGuard {
  private readonly seen = new KeyTable();
  private readonly counts = new Map<number, number>();

  admit(key: string, at: Locator): void {
    if (!this.seen.add(key)) return;
    const count = (this.counts.get(key.length) ?? 0) + 1;
    this.counts.set(key.length, count);
    if (count <= MOST_OF_ONE_LENGTH) return;
    const limit = `${MOST_OF_ONE_LENGTH} keys of one length past ${Safe.KeyLength} units`;
    throw tooLarge(at(), limit, "the engine cannot hash them, but get() and toString() can");
  }
}
