/** What a {@link HashIndex} gives in place of an index. */
export const NO_INDEX = -1;

/** Finds the indexes of a hash in a list of hashes. A `Map` of millions would take much of the heap. */
export class HashIndex {
  /** An open-addressed table. A bucket is 0, or one more than the first index of its hash. */
  private readonly buckets: Int32Array;
  /** For each index, the next one with the same hash. */
  private readonly nexts: Int32Array;
  private readonly shift: number;
  /** Random, so that no input can be made to crowd the buckets. No result depends on it. */
  private readonly multiplier = (Math.random() * 2 ** 32) | 1;

  constructor(private readonly hashes: ArrayLike<number>) {
    this.shift = Math.clz32(hashes.length | 1) - 1;
    this.buckets = new Int32Array(2 ** (32 - this.shift));
    this.nexts = new Int32Array(hashes.length);
    for (let index = hashes.length - 1; index >= 0; index--) {
      const bucket = this.bucketOf(hashes[index]!);
      this.nexts[index] = this.buckets[bucket]! - 1;
      this.buckets[bucket] = index + 1;
    }
  }

  /** The index of a hash that occurs just once. */
  only(hash: number): number {
    const first = this.buckets[this.bucketOf(hash)]! - 1;
    return first !== NO_INDEX && this.nexts[first] === NO_INDEX ? first : NO_INDEX;
  }

  /** Gives each index of a hash once, in order. Do not mix it with {@link only}. */
  take(hash: number): number {
    const bucket = this.bucketOf(hash);
    const index = this.buckets[bucket]! - 1;
    if (index === NO_INDEX || this.nexts[index] === TAKEN) return NO_INDEX;
    // The last index stays in its bucket, since other hashes may have been placed past it.
    if (this.nexts[index] === NO_INDEX) this.nexts[index] = TAKEN;
    else this.buckets[bucket] = this.nexts[index]! + 1;
    return index;
  }

  private bucketOf(hash: number): number {
    const { buckets, hashes, multiplier } = this;
    const mixed = Math.imul(hash, multiplier);
    let bucket = Math.imul(mixed ^ (mixed >>> 16), 0x9e3779b1) >>> this.shift;
    while (buckets[bucket] !== 0 && hashes[buckets[bucket]! - 1] !== hash) {
      bucket = (bucket + 1) & (buckets.length - 1);
    }
    return bucket;
  }
}

const TAKEN = -2;
