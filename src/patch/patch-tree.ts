// Patches a copy of a tree.

import { redacting, type Path, type Place, type Step } from "../errors/place";
import type { Found } from "../errors/wording";
import { cacheOf } from "../node/child-cache";
import { childOf, keysOf, lengthOf, openElements, openMembers } from "../node/children";
import { describeNode } from "../node/getters";
import { placeOf, Trait, traitsOf, type Node } from "../node/node";
import { isContainerTag } from "../tape/cursor";
import type { Tag } from "../tape/layout";
import { Build } from "../text/build";
import { copyNode } from "../value/copy";
import type { JSONValue } from "../value/json-value";
import { BoundedCopier, DEFAULT_MAX_COPIED, toMaxCopied } from "./copy-limits";
import { IndexedList } from "./indexed-list";
import { asNode, readMergePatch, readPatch } from "./operations";
import type { PatchTarget, Site } from "./patch-target";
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

// Holds the elements of long arrays apart from their nodes while a patch inserts and removes them.

/** Moving this many elements of an array costs about as much as one step in an {@link IndexedList}. */
const MOST_MOVED_ELEMENTS = Build.HasLowThresholds ? 1 : 512;

/** While an array has a list here, its node is out of date. {@link settle} it before it is read. */
class PendingArrays {
  private readonly lists = new Map<Node, IndexedList<Node>>();

  listOf(array: Node): IndexedList<Node> | undefined {
    return this.lists.get(array);
  }

  set(array: Node, index: number, element: Node): void {
    const list = this.lists.get(array);
    if (list) list.set(index, element);
    else openElements(array)[index] = element;
  }

  insert(array: Node, index: number, element: Node): void {
    const list = this.listForShift(array, index);
    if (list) list.insert(index, element);
    else openElements(array).splice(index, 0, element);
  }

  remove(array: Node, index: number): void {
    const list = this.listForShift(array, index);
    if (list) list.remove(index);
    else openElements(array).splice(index, 1);
  }

  /** Brings a value up to date, with all inside it. Other arrays keep their lists. */
  settle(value: Node): void {
    const waiting = [value];
    // It always gives true, so that `every` visits all.
    const add = (node: Node): boolean => !isContainerTag(node.tag) || waiting.push(node) > 0;
    while (this.lists.size > 0 && waiting.length > 0) {
      const node = waiting.pop()!;
      if (!isContainerTag(node.tag)) continue;
      this.writeBack(node);
      if (node.content) (node.content as Node[] | Map<string, Node>).forEach(add);
      else cacheOf(node)?.every(add);
    }
  }

  settleAll(): void {
    for (const array of this.lists.keys()) this.writeBack(array);
  }

  private writeBack(array: Node): void {
    const list = this.lists.get(array);
    if (list) array.content = list.toArray();
    this.lists.delete(array);
  }

  /** The array's list. It gets one if too many elements follow `index`. */
  private listForShift(array: Node, index: number): IndexedList<Node> | undefined {
    const elements = openElements(array);
    if (!this.lists.has(array) && elements.length - index > MOST_MOVED_ELEMENTS) {
      this.lists.set(array, new IndexedList(elements.length, (i) => elements[i]!));
    }
    return this.lists.get(array);
  }
}
