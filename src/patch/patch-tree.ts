// Patches a copy of a tree.

import { redacting, type Path, type Place, type Step } from "../errors/place";
import type { Found } from "../errors/wording";
import { childOf, keysOf, lengthOf, openMembers } from "../node/children";
import { describeNode } from "../node/getters";
import { placeOf, Trait, traitsOf, type Node } from "../node/node";
import type { Tag } from "../tape/layout";
import { copyNode } from "../value/copy";
import type { JSONValue } from "../value/json-value";
import { BoundedCopier, DEFAULT_MAX_COPIED, toMaxCopied } from "./copy-limits";
import { asNode, readMergePatch, readPatch } from "./operations";
import type { PatchTarget, Site } from "./patch-target";
import { PendingArrays } from "./pending-arrays";
import { runMerge, runPatch } from "./run-patch";

/**
 * The result of an RFC 6902 patch. `target` and `patch` are `JSONValue`s or plain data, and a
 * string is a string, not text to parse. Neither is changed, now or by an edit of the result.
 *
 * `maxCopied` is the most values that `copy` operations may add. The default is 10 million.
 *
 * The copies after the first may also take only 120 MB as data or text, which a larger `maxCopied`
 * raises in proportion, as it does a limit on the nodes that editing them makes. Past any of these
 * the error is `too-large`. A result that is too deep is refused only when it is written.
 *
 * Ordered objects stay ordered, and plain data that is added to an ordered target is ordered too.
 * `__proto__` and `constructor` are keys like any other.
 *
 * @throws {@link JSONPatchException} if the patch is malformed, or does not fit the target.
 * @throws `JSONException` for a target that `new JSONValue` refuses.
 * @throws `TypeError` for wrong options.
 * @example
 * applyPatch({ a: [1] }, [{ op: "add", path: "/a/-", value: 2 }]).toString(); // {"a":[1,2]}
 */
export function applyPatch(
  target: unknown,
  patch: unknown,
  options?: { maxCopied?: number | undefined },
): JSONValue {
  const maxCopied = toMaxCopied(options);
  const tree = new Tree(target, maxCopied);
  runPatch(tree, readPatch(patch, tree.redact, tree.isOrdered), maxCopied);
  return tree.finish();
}

/**
 * The result of an RFC 7396 merge patch: objects are merged, null removes a member, and anything
 * else replaces what is there. The arguments are those of {@link applyPatch}.
 *
 * @throws `JSONException` for data that `new JSONValue` refuses, or an `undefined` patch; `too-deep`.
 * @example
 * mergePatch({ a: 1, b: 2 }, { b: null, c: 3 }).toString(); // {"a":1,"c":3}
 */
export function mergePatch(target: unknown, patch: unknown): JSONValue {
  const tree = new Tree(target, DEFAULT_MAX_COPIED);
  runMerge(tree, readMergePatch(patch, tree.redact, tree.isOrdered));
  return tree.finish();
}

class Tree implements PatchTarget<Node, Node> {
  root: Node;
  readonly redact: boolean;
  /** Whether the plain data in a patch becomes ordered. */
  readonly isOrdered: boolean;
  private readonly copier: BoundedCopier;
  private readonly arrays = new PendingArrays();

  constructor(data: unknown, maxCopied: number) {
    this.root = copyNode(asNode(data));
    this.redact = (traitsOf(this.root) & Trait.Redact) !== 0;
    this.isOrdered = (traitsOf(this.root) & Trait.Ordered) !== 0;
    this.copier = new BoundedCopier(maxCopied);
  }

  finish(): JSONValue {
    this.arrays.settleAll();
    return this.root as JSONValue;
  }

  tagOf(node: Node): Tag {
    return node.tag;
  }

  lengthOf(array: Node): number {
    return this.arrays.listOf(array)?.length ?? lengthOf(array);
  }

  keysOf(object: Node): Iterable<string> {
    return keysOf(object);
  }

  childOf(node: Node, step: Step): Node | undefined {
    const list = this.arrays.listOf(node);
    if (!list || typeof step === "string") return childOf(node, step);
    return step < list.length ? list.at(step) : undefined;
  }

  nodeOf(node: Node): Node {
    this.arrays.settle(node);
    return node;
  }

  describe(node: Node): Found {
    return describeNode(node);
  }

  placeOf(node: Node, path: Path): Place {
    return redacting<Place>({ ...placeOf(node), path }, this.redact);
  }

  given(node: Node): Node {
    return copyNode(node);
  }

  copied(node: Node, copiedValues: number): Node {
    return this.copier.copy(node, copiedValues);
  }

  moved(node: Node): Node {
    return node;
  }

  set({ parent, path }: Site<Node>, node: Node): void {
    const step = path.at(-1);
    if (step === undefined) this.root = node;
    else if (typeof step === "string") openMembers(this.counted(parent!)).set(step, node);
    else this.arrays.set(this.counted(parent!), step, node);
  }

  insert({ parent, path }: Site<Node>, node: Node): void {
    this.arrays.insert(this.counted(parent!), path.at(-1) as number, node);
  }

  remove({ parent, path }: Site<Node>): void {
    const step = path.at(-1)!;
    if (typeof step === "string") openMembers(this.counted(parent!)).delete(step);
    else this.arrays.remove(this.counted(parent!), step);
  }

  /** Returns a container that is about to be edited, once that has been counted against `maxCopied`. */
  private counted(container: Node): Node {
    this.copier.countOpening(container);
    return container;
  }
}
