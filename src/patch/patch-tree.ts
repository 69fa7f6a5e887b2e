// Patches a copy of a tree.

import { JSONException } from "../errors/exceptions";
import { tooLarge } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import type { Found } from "../errors/wording";
import { childOf, keysOf, lengthOf, openMembers } from "../node/children";
import { describeNode } from "../node/getters";
import { isOrdered, placeOf, State, stateOf, Trait, traitsOf, type Node } from "../node/node";
import { parseText } from "../parse/parse-input";
import { toRules } from "../parse/parse-options";
import { countAt } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { TextBuilder } from "../text/text-builder";
import { rootOf, type JSONValue } from "../value/json-value";
import { toChars } from "../write/to-json";
import { copyNode, forEachNodeToCopy, asNode } from "./copies";
import { readMergePatch, readPatch } from "./operations";
import type { PatchTarget, Site } from "./patch-target";
import { PendingArrays } from "./pending-arrays";
import {
  DEFAULT_MAX_COPIED,
  RAISE_MAX_COPIED,
  runMerge,
  runPatch,
  toMaxCopied,
  copiedUnitsFor,
} from "./run-patch";

/**
 * The result of an RFC 6902 patch. `target` and `patch` are `JSONValue`s or plain data, and a
 * string is a string, not text to parse. Neither is changed, now or by an edit of the result.
 *
 * `maxCopied` is the most values that `copy` operations may add. The default is 10 million.
 *
 * @throws {@link JSONPatchException} if the patch is malformed, or does not fit the target.
 * @throws `JSONException` for a target that `new JSONValue` refuses.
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
  runPatch(tree, readPatch(patch, tree.redact), maxCopied);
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
  runMerge(tree, readMergePatch(patch, tree.redact));
  return tree.finish();
}

// A node takes 60 to 300 bytes of heap, and ten million would fill it. So copies stay on tapes.

/** Once a patch has copied this many nodes, it writes each further copy to a tape of its own. */
const MOST_COPIED_NODES = 100_000;
/** The room for copies, in units of text. It is twice the editor's, which holds its text several times. */
const ROOM_PER_UNIT = 2;
/** A node in a copy takes this much of that room. */
const UNITS_PER_NODE = 160;

class Tree implements PatchTarget<Node, Node> {
  root: Node;
  readonly redact: boolean;
  private readonly room: number;
  private readonly arrays = new PendingArrays();
  private copiedValues = 0;
  private copiedNodes = 0;
  private packedUnits = 0;
  /** The children of the containers that have been opened since the first copy. */
  private openedNodes = 0;

  constructor(data: unknown, maxCopied: number) {
    this.root = copyNode(asNode(data));
    this.redact = (traitsOf(this.root) & Trait.Redact) !== 0;
    this.room = copiedUnitsFor(maxCopied) * ROOM_PER_UNIT;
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

  copied(node: Node, values: number): Node {
    let nodes = 0;
    let preserveObjectOrder = false;
    forEachNodeToCopy(node, (each) => {
      nodes++;
      preserveObjectOrder ||= each.document?.settings.isOrdered ?? isOrdered(each);
    });
    this.copiedValues += values;
    const isMany = nodes > 1 && this.copiedNodes + nodes > MOST_COPIED_NODES;
    const packed = isMany ? this.pack(node, preserveObjectOrder) : undefined;
    if (packed) return packed;
    this.copiedNodes += nodes;
    this.checkRoom();
    return copyNode(node);
  }

  moved(node: Node): Node {
    return node;
  }

  set({ parent, path }: Site<Node>, node: Node): void {
    const step = path.at(-1);
    if (step === undefined) this.root = node;
    else if (typeof step === "string") openMembers(this.admit(parent!)).set(step, node);
    else this.arrays.set(this.admit(parent!), step, node);
  }

  insert({ parent, path }: Site<Node>, node: Node): void {
    this.arrays.insert(this.admit(parent!), path.at(-1) as number, node);
  }

  remove({ parent, path }: Site<Node>): void {
    const step = path.at(-1)!;
    if (typeof step === "string") openMembers(this.admit(parent!)).delete(step);
    else this.arrays.remove(this.admit(parent!), step);
  }

  /** An edit of a container on a tape makes a node for each child. This counts them, if it may be a copy. */
  private admit(container: Node): Node {
    if (this.copiedValues > 0 && stateOf(container) === State.Lazy) {
      this.openedNodes += countAt(container.document!.tape, container.slot);
      this.checkRoom();
    }
    return container;
  }

  private checkRoom(): void {
    const nodes = this.copiedNodes + Math.min(this.openedNodes, this.copiedValues);
    if (this.packedUnits + nodes * UNITS_PER_NODE <= this.room) return;
    const limit = `as much memory for copies as ${this.room} UTF-16 units take`;
    throw tooLarge({ path: [] }, limit, RAISE_MAX_COPIED);
  }

  /** The same value on a new tape; `undefined` if it holds NaN or an infinity, which no text does. */
  private pack(node: Node, preserveObjectOrder: boolean): Node | undefined {
    const text = new TextBuilder();
    try {
      for (const chunk of toChars(node, { keyOrder: "source", maxDepth: -1 })) {
        text.append(chunk);
        this.packedUnits += chunk.length;
        this.checkRoom();
      }
    } catch (error) {
      if (error instanceof JSONException && error.code === "not-finite") return undefined;
      throw error;
    }
    const rules = toRules({ preserveObjectOrder, redact: this.redact, maxDepth: -1 });
    return rootOf(parseText(text.take(), rules));
  }
}
