/**
 * Records how to take back each change of a call. A stack overflow can strike at any function
 * call, so an undo is recorded before its change is made, and forgotten only after it has run.
 */
export class Journal {
  private readonly undos: (() => void)[] = [];

  get isEmpty(): boolean {
    return this.undos.length === 0;
  }

  assign<T, K extends keyof T>(object: T, field: K, value: T[K]): void {
    const old = object[field];
    this.undos.push(() => (object[field] = old));
    object[field] = value;
  }

  /** Each of the two functions must either do all of its work, or throw and do none. */
  perform(change: () => void, undo: () => void): void {
    let isDone = false;
    this.undos.push(() => isDone && undo());
    change();
    isDone = true;
  }

  /** If this throws, a later call goes on where it stopped. */
  undo(): void {
    const { undos } = this;
    for (; undos.length > 0; undos.length--) undos[undos.length - 1]!();
  }
}
