import { cycle } from "../errors/data-errors";
import { asTooDeep } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import { Safe } from "../tape/layout";
import { listElements, type MemberList } from "./child-lists";
import { tooManyElements } from "./children";
import type { Node } from "./node";

/** Looking through this many ancestors costs less than keeping them in a set. */
const NEAREST = 32;

/** The containers around the item in hand, by which a walk tells a cycle. */
export class Ancestors {
  /** Its length is never cut, since shrinking and growing an array costs more than the rest of a step. */
  private readonly stack: unknown[] = [];
  private depth = 0;
  private deeper: Set<unknown> | undefined = undefined;

  get innermost(): unknown {
    return this.depth === 0 ? undefined : this.stack[this.depth - 1];
  }

  /** Gives false, and does nothing, if `container` is among them already. `undefined` never is. */
  enter(container: unknown): boolean {
    const { stack, depth } = this;
    if (container !== undefined) {
      for (let i = Math.min(depth, NEAREST) - 1; i >= 0; i--) {
        if (stack[i] === container) return false;
      }
      if (depth >= NEAREST) {
        if ((this.deeper ??= new Set()).has(container)) return false;
        this.deeper.add(container);
      }
    }
    stack[this.depth++] = container;
    return true;
  }

  leave(): void {
    if (--this.depth >= NEAREST) this.deeper?.delete(this.stack[this.depth]);
  }
}

/** Where a walk over data or nodes stands: it keeps the path, and refuses a cycle. */
export class Walk {
  /** The key or index of the item in hand. The root has none. */
  step: Step | undefined;
  /** The number of containers around it, which is the length of its path. */
  depth: number;
  /** For each of those, the step that leads to it. The root's is `undefined`. */
  private readonly outerSteps: (Step | undefined)[];
  private readonly ancestors = new Ancestors();

  /** `path` leads to where the walk starts. */
  constructor(
    path?: Path,
    private readonly redact = false,
  ) {
    this.outerSteps = path ? [undefined, ...path] : [];
    this.depth = path?.length ?? 0;
    this.step = path?.at(-1);
  }

  /** The container of the item in hand. */
  get holder(): unknown {
    return this.ancestors.innermost;
  }

  /** A new array each time. */
  get path(): Step[] {
    return [...this.outerSteps.slice(0, this.depth), this.step].filter(
      (step) => step !== undefined,
    );
  }

  place(): Place {
    return redacting({ path: this.path }, this.redact);
  }

  /** Goes into the item in hand; then set `step` for each child. Pass `undefined` for one that cannot be in a cycle. */
  enter(container: unknown): void {
    if (!this.ancestors.enter(container)) throw cycle(this.place());
    this.outerSteps[this.depth++] = this.step;
    this.step = undefined;
  }

  leave(): void {
    this.ancestors.leave();
    this.step = this.outerSteps[--this.depth];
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
    if (elements.length > Safe.Elements) throw tooManyElements(array, this);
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
