import { wrongArgument } from "../errors/arguments";
import { kindError, missingKey } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Path, Step } from "../errors/path";
import { ofLength } from "../errors/wording";
import { Tag } from "../syntax/tape";
import { childOf, lengthOf } from "./children";
import { wrongType } from "./mismatch";
import { placeOf, type Node } from "./node";

export function checkStep(step: Step): Step {
  if (typeof step === "string" || Number.isInteger(step)) return step;
  throw wrongArgument("a step", "a key or an integer index", step);
}

/** Follows a path. Where a step leads nowhere, this throws if `isRequired`, and else gives `undefined`. */
export function follow<N extends Node>(root: N, path: Path, isRequired: boolean): N | undefined {
  let node = root;
  for (let i = 0; i < path.length; i++) {
    const child = childOf(node, checkStep(path[i]!));
    if (child === undefined) {
      if (isRequired) throw noSuchChild(node, path[i]!, path.slice(0, i));
      return undefined;
    }
    node = child;
  }
  return node;
}

/** Says why `node`, which `path` leads to, has no child at `step`. */
export function noSuchChild(node: Node, step: Step, path?: Path, note?: string): JSONKindException {
  if (typeof step === "string") {
    if (node.tag !== Tag.Object) return wrongType(node, "object", path, note);
    return missingKey(placeOf(node, path), step, note);
  }
  if (node.tag !== Tag.Array) return wrongType(node, "array", path, note);
  const found = ofLength(lengthOf(node));
  return kindError("index-out-of-range", placeOf(node, path), `the index ${step}`, found, note);
}
