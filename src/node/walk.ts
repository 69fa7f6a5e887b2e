import { cycle } from "../errors/data-errors";
import { asTooDeep, LONGEST_ARRAY } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import { listElements, type MemberList } from "./child-lists";
import { tooManyElements } from "./children";
import type { Node } from "./node";

/** Looking through this many ancestors costs less than keeping them in a set. */
const NEAREST = 32;

/** The containers around the item in hand, by which a walk tells a cycle. */
export class Ancestors {
  private readonly stack: unknown[] = [];
  private deeper: Set<unknown> | undefined = undefined;

  get innermost(): unknown {
    return this.stack.at(-1);
  }

  /** Gives false, and does nothing, if `container` is among them already. `undefined` never is. */
  enter(container: unknown): boolean {
    const { stack } = this;
    if (container !== undefined) {
      for (let i = Math.min(stack.length, NEAREST) - 1; i >= 0; i--) {
        if (stack[i] === container) return false;
      }
      if (stack.length >= NEAREST) {
        if ((this.deeper ??= new Set()).has(container)) return false;
        this.deeper.add(container);
      }
    }
    stack.push(container);
    return true;
  }

  leave(): void {
    const container = this.stack.pop();
    if (this.stack.length >= NEAREST) this.deeper?.delete(container);
  }
}

/** Where a walk over data or nodes stands: it keeps the path, and refuses a cycle. */
export class Walk {
  /** The key or index of the item in hand. The root has none. */
  step: Step | undefined;
  /** The steps before that one. */
  private readonly outerSteps: (Step | undefined)[];
  private readonly ancestors = new Ancestors();

  /** `path` leads to where the walk starts. */
  constructor(
    path?: Path,
    private readonly redact = false,
  ) {
    this.step = path?.at(-1);
    this.outerSteps = path ? path.slice(0, -1) : [];
  }

  /** The container of the item in hand. */
  get holder(): unknown {
    return this.ancestors.innermost;
  }

  /** A new array each time. */
  get path(): Step[] {
    return [...this.outerSteps, this.step].filter((step) => step !== undefined);
  }

  place(): Place {
    return redacting({ path: this.path }, this.redact);
  }

  /** Goes into the item in hand; then set `step` for each child. Pass `undefined` for one that cannot be in a cycle. */
  enter(container: unknown): void {
    if (!this.ancestors.enter(container)) throw cycle(this.place());
    this.outerSteps.push(this.step);
    this.step = undefined;
  }

  leave(): void {
    this.ancestors.leave();
    this.step = this.outerSteps.pop();
  }

  /** Runs a recursive walk, and turns a stack overflow into `too-deep`. */
  run<T>(walk: () => T): T {
    try {
      return walk();
    } catch (error) {
      throw asTooDeep(error, () => this.place());
    }
  }

  /** A new array with `visit`'s result for each element of a node. */
  mapElements<N extends Node, T>(array: N, visit: (element: N) => T): T[] {
    const elements = listElements(array);
    if (elements.length > LONGEST_ARRAY) throw tooManyElements(array, this);
    const results = new Array<T>(elements.length);
    this.enter(array);
    for (let i = 0; i < results.length; i++) {
      this.step = i;
      results[i] = visit(elements.at(i));
    }
    this.leave();
    return results;
  }

  eachMember<N>(object: N, members: MemberList<N>, visit: (key: string, member: N) => void): void {
    this.enter(object);
    for (let i = 0; i < members.length; i++) visit((this.step = members.keys[i]!), members.at(i));
    this.leave();
  }
}
