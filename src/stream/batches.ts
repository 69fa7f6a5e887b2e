type Result<T> = IteratorResult<T, void>;

/**
 * Gives the items of batches one by one. An async generator takes three turns of the
 * microtask queue for each item, and this one, which saves a seventh in the benchmark's streams.
 */
export class Unbatched<T> implements AsyncIterableIterator<T> {
  private batch: Iterator<T, void> | undefined = undefined;
  /** A call that waits for the source. Later ones wait for it in turn. */
  private pending: Promise<Result<T>> | undefined = undefined;

  constructor(private readonly batches: AsyncGenerator<Iterator<T, void>, void>) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result<T>> {
    return this.pending ? this.after(this.pending, "next") : this.take();
  }

  async return(): Promise<Result<T>> {
    if (this.pending) return this.after(this.pending, "return");
    this.batch = undefined;
    await this.batches.return();
    return { done: true, value: undefined };
  }

  private after(pending: Promise<unknown>, method: "next" | "return"): Promise<Result<T>> {
    const call = (): Promise<Result<T>> => this[method]();
    return pending.then(call, call);
  }

  private take(): Promise<Result<T>> {
    try {
      const item = this.batch?.next();
      return item && !item.done ? Promise.resolve(item) : (this.pending = this.takeFromSource());
    } catch (error) {
      return this.fail(error);
    }
  }

  private async takeFromSource(): Promise<Result<T>> {
    try {
      for (;;) {
        const next = await this.batches.next();
        if (next.done) return next;
        const item = (this.batch = next.value).next();
        if (!item.done) return item;
      }
    } catch (error) {
      return await this.fail(error);
    } finally {
      this.pending = undefined;
    }
  }

  /** Thrown where the batch was yielded, an error closes the source on its way out. */
  private async fail(error: unknown): Promise<never> {
    await this.batches.throw(error);
    throw error;
  }
}
