// What a patch needs of the thing that it changes, a tree or the editor's text, and how a place is
// found in it. The rules of the two RFCs are written once, against this.

import type { JSONKindException } from "../errors/exceptions";
import type { Path, Place, Step } from "../errors/place";
import { failedStep, type ValueFacts } from "../node/follow";
import type { Node } from "../node/node";
import { Tag } from "../tape/layout";
import { stepInArray } from "./pointer";

/** `Value` stands for a value in the target, and `Content` for one that is about to be put there. */
export interface PatchTarget<Value, Content> extends ValueFacts<Value> {
  readonly root: Value;
  childOf(value: Value, step: Step): Value | undefined;
  /** The value as it now is, for reading only. */
  nodeOf(value: Value): Node;
  placeOf(value: Value, path: Path): Place;

  /** The content for a value that the patch gives. */
  given(node: Node): Content;
  /** The content for a copy of `node`, which came from {@link nodeOf}. The patch has now copied so many values. */
  copied(node: Node, copiedValues: number): Content;
  /** The content for a value that moves. Call it before the value is removed. */
  moved(value: Value): Content;

  /** Replaces the value at a site, or adds the member that is missing there. */
  set(site: Site<Value>, content: Content): void;
  /** Adds an element at a site in an array, or just past its end. */
  insert(site: Site<Value>, content: Content): void;
  remove(site: Site<Value>): void;
}

/** The point in a target that a path or a pointer leads to, or at which it fails. */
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
  const place = target.placeOf(parent, site.path.slice(0, -1));
  return failedStep(target, parent, site.path.at(-1)!, place);
}
