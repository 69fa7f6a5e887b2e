import { cycle } from "../errors/data-errors";
import { asTooDeep } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import { Safe } from "../tape/layout";
import { Build } from "../text/build";
import { listElements, type MemberList } from "./child-lists";
import { tooManyElements } from "./children";
import type { Node } from "./node";

/** Looking through this many ancestors costs less than keeping them in a set. */
const NEAREST = Build.HasLowThresholds ? 2 : 32;

/** A container that a walk is in, with the step that led to it. A list of these is quicker to start than an array. */
interface Level {
  readonly container: unknown;
  readonly step: Step | undefined;
  readonly outer: Level | undefined;
}

/** The containers around the item in hand, by which a walk tells a cycle. */
export class Ancestors {
  innermost: Level | undefined = undefined;
  depth = 0;
  /** All of them, once there have been many. */
  private all: Set<unknown> | undefined = undefined;

  /** Gives false, and does nothing, if `container` is among them already. `undefined` never is. */
  enter(container: unknown, step?: Step): boolean {
    if (container !== undefined && !this.add(container)) return false;
    this.innermost = { container, step, outer: this.innermost };
    this.depth++;
    return true;
  }

  leave(): Level {
    const level = this.innermost!;
    this.all?.delete(level.container);
    this.innermost = level.outer;
    this.depth--;
    return level;
  }

  private add(container: unknown): boolean {
    if (this.all) return this.all.size < this.all.add(container).size;
    for (let level = this.innermost; level; level = level.outer) {
      if (level.container === container) return false;
    }
    if (this.depth < NEAREST) return true;
    const all = new Set([container]);
    for (let level = this.innermost; level; level = level.outer) all.add(level.container);
    this.all = all;
    return true;
  }
}

/** Where a walk over data or nodes stands: it keeps the path, and refuses a cycle. */
export class Walk {
  /** The key or index of the item in hand. The root has none. */
  step: Step | undefined = undefined;
  private readonly ancestors = new Ancestors();

  /** `path` leads to where the walk starts. */
  constructor(
    path?: Path,
    private readonly redact = false,
  ) {
    for (let i = 0; path && i < path.length; i++) {
      this.enter(undefined);
      this.step = path[i];
    }
  }

  /** The number of containers around the item in hand, which is the length of its path. */
  get depth(): number {
    return this.ancestors.depth;
  }

  /** The container of the item in hand. */
  get holder(): unknown {
    return this.ancestors.innermost?.container;
  }

  /** A new array each time. */
  get path(): Step[] {
    const path: Step[] = this.step === undefined ? [] : [this.step];
    for (let level = this.ancestors.innermost; level; level = level.outer) {
      if (level.step !== undefined) path.push(level.step);
    }
    return path.reverse();
  }

  place(): Place {
    return redacting({ path: this.path }, this.redact);
  }

  /** Goes into the item in hand; then set `step` for each child. Pass `undefined` for one that cannot be in a cycle. */
  enter(container: unknown): void {
    if (!this.ancestors.enter(container, this.step)) throw cycle(this.place());
    this.step = undefined;
  }

  leave(): void {
    this.step = this.ancestors.leave().step;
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
