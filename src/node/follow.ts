// Follows a path through a tree, and says why a step leads nowhere.

import { kindError, missingIndex, missingKey } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Path, Place, Step } from "../errors/place";
import type { Found } from "../errors/wording";
import { Tag } from "../tape/layout";
import { checkStep, childOf, keysOf, lengthOf } from "./children";
import { describeNode } from "./getters";
import { placeOf, type Node, type Trail } from "./node";

/** Follows a path, and gives `undefined` where a step leads nowhere. */
export function follow<N extends Node>(root: N, path: Path): N | undefined {
  let node: N | undefined = root;
  for (let i = 0; node && i < path.length; i++) node = childOf(node, path[i]!);
  return node;
}

/** Follows a path, and gives `undefined` at a missing child or a null. A step into any other wrong type throws. */
export function followOptional<N extends Node>(root: N, path: Path): N | undefined {
  let node: N | undefined = root;
  for (let i = 0; i < path.length; i++) {
    const step = checkStep(path[i]!);
    if (node && node.tag !== Tag.Null && node.tag !== containerTagFor(step))
      throw cannotFollow(node, path, i);
    node &&= childOf(node, step);
  }
  return node;
}

function containerTagFor(step: Step): Tag {
  return typeof step === "string" ? Tag.Object : Tag.Array;
}

/** The error for the step at `depth` of a path, which has led to `node`. */
export function cannotFollow(node: Node, path: Path, depth: number): JSONKindException {
  return noSuchChild(node, path[depth]!, depth === 0 ? undefined : path.slice(0, depth));
}

/** Says why `node`, which `at` leads to, has no child at `step`. */
export function noSuchChild(node: Node, step: Step, at?: Trail, note?: string): JSONKindException {
  return failedStep(NODES, node, step, placeOf(node, at), note);
}

/** What an error needs to know of a value, which may be a node or a value in edited text. */
export interface ValueFacts<Value> {
  tagOf(value: Value): Tag;
  lengthOf(array: Value): number;
  keysOf(object: Value): Iterable<string>;
  /** What a message says was found. It never reads all of a container. */
  describe(value: Value): Found;
}

const NODES: ValueFacts<Node> = {
  tagOf: ({ tag }) => tag,
  lengthOf,
  keysOf,
  describe: describeNode,
};

/** The error for a step that leads nowhere: `parent` is of the wrong type, or lacks that child. */
export function failedStep<Value>(
  facts: ValueFacts<Value>,
  parent: Value,
  step: Step,
  place: Place,
  note?: string,
): JSONKindException {
  const isKey = typeof step === "string";
  if (facts.tagOf(parent) !== containerTagFor(step))
    return kindError("wrong-type", place, isKey ? "object" : "array", facts.describe(parent), note);
  if (isKey) return missingKey(place, step, { note, others: facts.keysOf(parent) });
  return missingIndex(place, step, facts.lengthOf(parent), note);
}
