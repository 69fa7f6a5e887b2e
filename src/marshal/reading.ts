import { kindError } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Step } from "../errors/path";
import { Safe } from "../syntax/tape";
import { LongKeyGuard } from "../value/long-keys";
import { describeNode, wrongType } from "../value/mismatch";
import { placeOf, type Node } from "../value/node";
import { locatorOf } from "../value/node-numbers";
import { Walk } from "../value/walk";

/**
 * The state of one call that decodes. `path` is kept only outside untouched
 * containers: inside one, every node has a place on the tape to name.
 */
export class Reading {
  readonly path: Step[] = [];
  /** Belongs to `ref`. */
  refs: unknown = undefined;
  private madeWalk: Walk | undefined = undefined;
  private guard: LongKeyGuard | undefined = undefined;

  /** For the containers that are not untouched. Most calls meet none, and do not pay for one. */
  get walk(): Walk {
    return (this.madeWalk ??= new Walk(this.path));
  }

  wrongType(node: Node, expected: string): JSONKindException {
    return wrongType(node, expected, this.path);
  }

  invalid(node: Node, expected: string, found = describeNode(node)): JSONKindException {
    return kindError("invalid-value", placeOf(node, this.path), expected, found);
  }

  /** Is told of each key before the engine hashes it for an object, a `Map` or a `Set`. */
  admit(key: unknown, container: Node): void {
    if (typeof key !== "string" || key.length <= Safe.KeyLength) return;
    (this.guard ??= new LongKeyGuard()).admit(key, locatorOf(container, this.path));
  }
}

/** Whether the tape is the truth about a container and all inside it. */
export function isUntouched(container: Node): boolean {
  return container.content === undefined;
}
