import { cycle, kindError } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Step } from "../errors/place";
import { describeNode, wrongType } from "../node/getters";
import { locatorOf, placeOf, type Node } from "../node/node";
import { Ancestors } from "../node/walk";
import { isLongKey, LongKeyGuard } from "../tape/key-table";

/**
 * The state of one call that decodes. `path` is kept only outside untouched
 * containers: inside one, every node has a place on the tape to name.
 */
export class Reading {
  readonly path: Step[] = [];
  /** Belongs to `ref`. */
  refs: unknown = undefined;
  private ancestors: Ancestors | undefined = undefined;
  private guard: LongKeyGuard | undefined = undefined;

  /**
   * Goes into a container whose children are read as nodes, and may lead back to it. `Walk` does
   * this with callbacks, whose frames would use up the stack before the default `maxDepth`.
   */
  enter(container: Node): void {
    if (!(this.ancestors ??= new Ancestors()).enter(container))
      throw cycle({ path: [...this.path] });
  }

  leave(): void {
    this.ancestors!.leave();
  }

  wrongType(node: Node, expected: string): JSONKindException {
    return wrongType(node, expected, this.path);
  }

  invalid(node: Node, expected: string, found = describeNode(node)): JSONKindException {
    return kindError("invalid-value", placeOf(node, this.path), expected, found);
  }

  /** Is told of each key before the engine hashes it for an object, a `Map` or a `Set`. */
  admit(key: unknown, container: Node): void {
    if (typeof key !== "string" || !isLongKey(key)) return;
    (this.guard ??= new LongKeyGuard()).admit(key, locatorOf(container, this.path));
  }
}
