// What a patch needs of the thing that it changes, a tree or the editor's text, and how a place is
// found in it. The rules of the two RFCs are written once, against this.

import { kindError, missingKey } from "../errors/data-errors";
import type { JSONKindException } from "../errors/exceptions";
import type { Path, Place, Step } from "../errors/place";
import { ofLength, type Found } from "../errors/wording";
import type { Node } from "../node/node";
import { Tag } from "../tape/layout";
import { stepInArray } from "./pointer";

/** `Value` stands for a value in the target, and `Content` for one that is about to be put there. */
export interface PatchTarget<Value, Content> {
  readonly root: Value;
  tagOf(value: Value): Tag;
  lengthOf(array: Value): number;
  childOf(value: Value, step: Step): Value | undefined;
  /** The value as it now is, for reading only. */
  nodeOf(value: Value): Node;
  /** What a message says was found. Unlike {@link nodeOf}, it never reads all of a container. */
  describe(value: Value): Found;
  placeOf(value: Value, path: Path): Place;

  /** A value from the patch. */
  given(node: Node): Content;
  /** A second one of a value in the target, as {@link nodeOf} gave it, with the count of its values. */
  copied(node: Node, values: number): Content;
  /** A value in the target, which is about to be removed. */
  moved(value: Value): Content;

  /** Replaces the value at a site, or adds the member that is missing there. */
  set(site: Site<Value>, content: Content): void;
  /** Adds an element at a site in an array, or just past its end. */
  insert(site: Site<Value>, content: Content): void;
  remove(site: Site<Value>): void;
}

/** How far a place leads. */
export interface Site<Value> {
  /** The steps taken. If there is no `value`, the last of them led nowhere. */
  readonly path: Path;
  /** What the last step started from. The root has none. */
  readonly parent: Value | undefined;
  readonly value: Value | undefined;
}

type AnyTarget<Value> = PatchTarget<Value, unknown>;

/** Follows a path, or the tokens of a pointer, as far as it leads. */
export function reach<V>(target: AnyTarget<V>, steps: Path, isPointer: boolean): Site<V> {
  const path: Step[] = [];
  let parent: V | undefined;
  let value: V | undefined = target.root;
  for (let i = 0; i < steps.length && value !== undefined; i++) {
    parent = value;
    const isIndex: boolean = isPointer && target.tagOf(parent) === Tag.Array;
    const step: Step = isIndex
      ? stepInArray(steps[i] as string, target.lengthOf(parent))
      : steps[i]!;
    path.push(step);
    value = target.childOf(parent, step);
  }
  return { path, parent, value };
}

/** The value at a site, which must be there. */
export function valueAt<V>(target: AnyTarget<V>, site: Site<V>): V {
  if (site.value === undefined) throw noSuchPlace(target, site);
  return site.value;
}

/** Throws unless a site has a value, or is a new key of an object or the end of an array. */
export function checkWritable<V>(target: AnyTarget<V>, site: Site<V>): void {
  if (site.value !== undefined) return;
  const parent = site.parent!;
  const step = site.path.at(-1);
  const tag = target.tagOf(parent);
  const isVacant =
    typeof step === "string"
      ? tag === Tag.Object
      : tag === Tag.Array && step === target.lengthOf(parent);
  if (!isVacant) throw noSuchPlace(target, site);
}

/** Says why the last step to a site led nowhere. */
export function noSuchPlace<V>(target: AnyTarget<V>, site: Site<V>): JSONKindException {
  const parent = site.parent!;
  const step = site.path.at(-1)!;
  const path = site.path.slice(0, -1);
  const isKey = typeof step === "string";
  if (target.tagOf(parent) !== (isKey ? Tag.Object : Tag.Array)) {
    return wrongKind(target, parent, path, isKey ? "object" : "array");
  }
  const place = target.placeOf(parent, path);
  if (isKey) return missingKey(place, step);
  const found = ofLength(target.lengthOf(parent));
  return kindError("index-out-of-range", place, `the index ${step}`, found);
}

export function wrongKind<V>(
  target: AnyTarget<V>,
  value: V,
  path: Path,
  expected: "object" | "array",
): JSONKindException {
  const found = target.describe(value);
  return kindError("wrong-type", target.placeOf(value, path), expected, found);
}
