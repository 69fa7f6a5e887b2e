// `has`, `set` and `delete` with a whole path.

import { wrongArgument } from "../errors/arguments";
import { missingIndex } from "../errors/data-errors";
import type { Path, Step } from "../errors/place";
import { checkStep, childOf, lengthOf, storeChild } from "../node/children";
import { cannotFollow, followOptional } from "../node/follow";
import { detachedNode, placeOf, Trait, traitsOf, type Node } from "../node/node";
import { Tag } from "../tape/layout";
import { fromData } from "./from-data";

/** The part of `JSONValue` that edits need. The class imports this file, so it cannot be named here. */
interface Editable extends Node {
  readonly isNull: boolean;
  readonly isArray: boolean;
  readonly isObject: boolean;
  get(...path: Step[]): Editable;
  delete(step: Step): boolean;
  become(other: this): void;
}

/** A copy, since converting the data runs the caller's code, which could change the original. */
function checkPath(path: Path): Path {
  if (path.length > 0) return Array.from(path, checkStep);
  throw wrongArgument("the path", "at least one key or index", path);
}

export function hasPath(root: Editable, path: Path): boolean {
  return followOptional(root, checkPath(path)) !== undefined;
}

export function deletePath(root: Editable, path: Path): boolean {
  return hasPath(root, path) && root.get(...path.slice(0, -1)).delete(path.at(-1)!);
}

/** Builds what is missing apart from the tree, and joins it on last, so that a failure changes nothing. */
export function setPath(root: Editable, givenPath: Path, data: unknown): void {
  const path = checkPath(givenPath);
  const { parent, depth, traits } = findParent(root, path);
  checkInsertable(parent, path, depth);

  let node = fromData(detachedNode(root, Tag.Null, undefined, traits), data, path);
  for (const step of path.slice(depth + 1).reverse()) node = containerOf(node, step, traits);
  const step = path[depth]!;
  if (parent.isNull) parent.become(containerOf(node, step, traits));
  else storeChild(parent, step, node);
}

/**
 * The last value on the way that exists, and the index of the step that leads on from it. What is
 * stored there is ordered if the nearest object is.
 */
function findParent(
  root: Editable,
  path: Path,
): { parent: Editable; depth: number; traits: number } {
  let parent = root;
  let traits = traitsOf(root);
  let depth = 0;
  for (; depth < path.length - 1; depth++) {
    const child = childOf(parent, path[depth]!);
    if (child === undefined) break;
    parent = child;
    traits = (child.tag === Tag.Object ? traits & ~Trait.Ordered : traits) | traitsOf(child);
  }
  return { parent, depth, traits };
}

/** Throws unless `parent` can take the step at `depth`, and a new container each of the later ones. */
function checkInsertable(parent: Editable, path: Path, depth: number): void {
  const step = path[depth]!;
  const fits =
    typeof step === "string"
      ? parent.isObject
      : parent.isArray && step >= 0 && step <= lengthOf(parent);
  if (!fits && !parent.isNull) throw cannotFollow(parent, path, depth);

  const firstNew = parent.isNull ? depth : depth + 1;
  const gap = path.findIndex((each, i) => i >= firstNew && typeof each === "number" && each !== 0);
  if (gap < 0) return;
  const place = placeOf(parent, path.slice(0, depth));
  const arrayPath = [...place.path, ...path.slice(depth, gap)];
  throw missingIndex({ ...place, path: arrayPath }, path[gap] as number, 0);
}

function containerOf(child: Editable, step: Step, traits: number): Editable {
  return typeof step === "string"
    ? detachedNode(child, Tag.Object, new Map([[step, child]]), traits)
    : detachedNode(child, Tag.Array, [child], traits);
}
