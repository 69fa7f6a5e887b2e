import { tooLarge } from "../errors/limits";
import type { Locator } from "../errors/place";
import { KeyTable } from "../syntax/key-table";
import { Safe } from "../syntax/tape";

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
