/** Looking through this many costs less than keeping them in a set. */
const NEAREST = 32;

/** The containers around the item in hand, by which a walk tells a cycle. */
export class Ancestors {
  private readonly stack: unknown[] = [];
  private deeper: Set<unknown> | undefined = undefined;

  /** Gives false, and does nothing, if `container` is among them already. */
  enter(container: unknown): boolean {
    const { stack } = this;
    for (let i = Math.min(stack.length, NEAREST) - 1; i >= 0; i--) {
      if (stack[i] === container) return false;
    }
    if (stack.length >= NEAREST) {
      if ((this.deeper ??= new Set()).has(container)) return false;
      this.deeper.add(container);
    }
    stack.push(container);
    return true;
  }

  leave(): void {
    const container = this.stack.pop();
    if (this.stack.length >= NEAREST) this.deeper!.delete(container);
  }
}
