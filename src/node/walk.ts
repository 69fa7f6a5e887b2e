import type { Position } from "../data/classifier";
import { cycle } from "../errors/data-errors";
import { asTooDeep } from "../errors/limits";
import type { Place, Step } from "../errors/place";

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

/** Keeps the path of a recursive walk, and turns a cycle or a stack overflow into our exceptions. */
export class Walk implements Position {
  readonly holder = undefined;
  private readonly ancestors = new Ancestors();

  constructor(readonly path: Step[] = []) {}

  get step(): Step | undefined {
    return this.path.at(-1);
  }

  place(): Place {
    return { path: [...this.path] };
  }

  run<T>(walk: () => T): T {
    try {
      return walk();
    } catch (error) {
      throw asTooDeep(error, () => this.place());
    }
  }

  private enter(container: unknown): void {
    if (!this.ancestors.enter(container)) throw cycle(this.place());
    this.path.push(0);
  }

  /** Names the child in hand of the container that was entered last. */
  private moveTo(step: Step): void {
    this.path[this.path.length - 1] = step;
  }

  private leave(): void {
    this.ancestors.leave();
    this.path.pop();
  }

  /** A new array with `visit`'s result for each of the container's `items`. */
  mapElements<T, U>(container: unknown, items: Iterable<T>, visit: (item: T) => U): U[] {
    const results: U[] = [];
    this.enter(container);
    for (const item of items) {
      this.moveTo(results.length);
      results.push(visit(item));
    }
    this.leave();
    return results;
  }

  eachMember<T>(
    container: unknown,
    members: Iterable<readonly [string, T]>,
    visit: (key: string, item: T) => void,
  ): void {
    this.enter(container);
    for (const [key, item] of members) {
      this.moveTo(key);
      visit(key, item);
    }
    this.leave();
  }
}
