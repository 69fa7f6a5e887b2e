/**
 * Records how to take back each change of a call. A stack overflow can strike at any function
 * call, so a step is recorded before its change is made, and forgotten only after it is undone.
 */
export class Journal {
  private readonly steps: (() => void)[] = [];

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  assign<T, K extends keyof T>(object: T, field: K, value: T[K]): void {
    const old = object[field];
    this.steps.push(() => (object[field] = old));
    object[field] = value;
  }

  /** Each of the two functions must either do all of its work, or throw and do none. */
  perform(change: () => void, undo: () => void): void {
    let isDone = false;
    this.steps.push(() => isDone && undo());
    change();
    isDone = true;
  }

  /** If this throws, a later call goes on where it stopped. */
  undo(): void {
    const { steps } = this;
    for (; steps.length > 0; steps.length--) steps[steps.length - 1]!();
  }
}
