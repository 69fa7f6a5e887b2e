// Reads all the children of a container, in any state, for a walk over a whole document. A child
// that has not been handed out comes as a passing node, which the tree does not keep: so the walk
// takes no memory for each value, and an edit to such a node is lost. `childOf` gives lasting ones.

import { checkType } from "../errors/arguments";
import { countAt, firstElement, nextElement } from "../tape/cursor";
import type { Document } from "../tape/document";
import type { KeyTable } from "../tape/key-table";
import { Tag } from "../tape/layout";
import { indexKeys, lastOfEachKey, occurrencesIn } from "../tape/members";
import { cacheOf, type ChildCache } from "./child-cache";
import { checkChild } from "./children";
import { nodeAt, nodeIn, State, stateOf, type Node } from "./node";

export interface ElementList<N> {
  readonly length: number;
  /** Takes constant time while the indexes do not go back. */
  at(index: number): N;
}

export interface MemberList<N> extends ElementList<N> {
  /** The distinct keys, in their order. */
  readonly keys: readonly string[];
}

export function listElements<N extends Node>(array: N): ElementList<N> {
  if (stateOf(array) === State.Lazy) return new TapeElements(array);
  return new LiveChildren(array.content as N[], []);
}

export function listMembers<N extends Node>(object: N): MemberList<N> {
  if (stateOf(object) === State.Lazy) return new TapeMembers(object);
  const members = object.content as Map<string, N>;
  const keys = Array.from(members.keys(), (key) => checkType(key, "string", "each key"));
  return new LiveChildren([...members.values()], keys);
}

/** A container's children, with their keys if it is an object. */
export interface ChildList<N> extends ElementList<N> {
  readonly keys?: readonly string[];
}

export function listChildren<N extends Node>(container: N): ChildList<N> {
  return container.tag === Tag.Array ? listElements(container) : listMembers(container);
}

/** {@link listChildren} for an unedited container, with a repeated key each time that it occurs. */
export function listAllChildren<N extends Node>(container: N): ChildList<N> {
  if (container.tag === Tag.Array) return listElements(container);
  const { keys, slots } = occurrencesIn(container.document!, container.slot);
  return { keys, length: keys.length, at: (index) => nodeAt(container, slots[index]!) };
}

/** Finds members by key, for a caller that mostly asks for them in their order. */
export class MemberFinder<N> {
  private indexes: KeyTable | undefined = undefined;

  constructor(private readonly members: MemberList<N>) {}

  find(key: string, likelyIndex: number): N | undefined {
    const { members } = this;
    if (likelyIndex < members.length && members.keys[likelyIndex] === key)
      return members.at(likelyIndex);
    const index = (this.indexes ??= indexKeys(members.keys)).get(key);
    return index === undefined ? undefined : members.at(index);
  }
}

class LiveChildren<N> implements MemberList<N> {
  readonly length: number;

  constructor(
    private readonly children: readonly N[],
    readonly keys: readonly string[],
  ) {
    this.length = children.length;
  }

  at(index: number): N {
    return checkChild(this.children[index]!);
  }
}

class TapeElements<N extends Node> implements ElementList<N> {
  readonly length: number;
  private readonly document: Document;
  private readonly cache: ChildCache<N> | undefined;
  private readonly first: number;
  private index = 0;
  private slot: number;

  constructor(private readonly array: N) {
    this.document = array.document!;
    this.cache = cacheOf(array);
    this.length = countAt(this.document.tape, array.slot);
    this.first = this.slot = firstElement(array.slot);
  }

  at(index: number): N {
    const { document } = this;
    if (index < this.index) [this.index, this.slot] = [0, this.first];
    for (; this.index < index; this.index++) this.slot = nextElement(document.tape, this.slot);
    return this.cache?.known(index) ?? nodeIn(document, this.slot, this.array);
  }
}

class TapeMembers<N extends Node> implements MemberList<N> {
  readonly length: number;
  readonly keys: readonly string[];
  private readonly document: Document;
  private readonly cache: ChildCache<N> | undefined;
  private readonly slots: readonly number[];
  private readonly occurrences: readonly number[];

  constructor(private readonly object: N) {
    this.document = object.document!;
    this.cache = cacheOf(object);
    const { keys, slots } = occurrencesIn(this.document, object.slot);
    this.occurrences = lastOfEachKey(keys);
    this.length = this.occurrences.length;
    this.keys = this.length === keys.length ? keys : this.occurrences.map((at) => keys[at]!);
    this.slots = slots;
  }

  at(index: number): N {
    const occurrence = this.occurrences[index]!;
    const known = this.cache?.known(occurrence);
    return known ?? nodeIn(this.document, this.slots[occurrence]!, this.object);
  }
}
