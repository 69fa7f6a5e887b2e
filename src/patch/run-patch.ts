// The rules of JSON Patch (RFC 6902) and JSON Merge Patch (RFC 7396), for any target.

import { kindError } from "../errors/data-errors";
import { asTooDeep } from "../errors/limits";
import { wordFound } from "../errors/wording";
import { listMembers } from "../node/child-lists";
import { areEqualNodes, mapMembers } from "../node/deep";
import { describeNode } from "../node/getters";
import { placeOf, traitsOf, detachedNode, type Node } from "../node/node";
import { Walk } from "../node/walk";
import { isContainerTag } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { CopyCounter } from "./copy-limits";
import { asPatchFailure, startsWith, type CheckedOperation } from "./operations";
import {
  checkWritable,
  noSuchPlace,
  reach,
  valueAt,
  type PatchTarget,
  type Site,
} from "./patch-target";

/** Applies the operations in turn. A failure leaves the target part of the way there. */
export function runPatch<V, C>(
  target: PatchTarget<V, C>,
  operations: readonly CheckedOperation[],
  maxCopied: number,
): void {
  const run = new PatchRun(target, new CopyCounter(maxCopied));
  for (let index = 0; index < operations.length; index++) {
    try {
      run.apply(operations[index]!);
    } catch (error) {
      const failure = asTooDeep(error, () => ({ path: [] }));
      throw asPatchFailure(failure, "conflict", index);
    }
  }
}

class PatchRun<V, C> {
  constructor(
    private readonly target: PatchTarget<V, C>,
    private readonly copies: CopyCounter,
  ) {}

  apply(operation: CheckedOperation): void {
    const { target } = this;
    const { path } = operation;
    switch (operation.op) {
      case "add":
        return this.add(path, target.given(operation.value));
      case "remove":
        return target.remove(this.find(path));
      case "replace":
        return target.set(this.find(path), target.given(operation.value));
      case "move":
        return this.move(operation.from, path);
      case "copy":
        return this.add(path, this.copy(this.find(operation.from)));
      case "test":
        return this.test(this.find(path), operation.value);
    }
  }

  private find(tokens: readonly string[]): Site<V> {
    const site = reach(this.target, tokens, true);
    valueAt(this.target, site);
    return site;
  }

  private add(tokens: readonly string[], content: C): void {
    const { target } = this;
    const site = reach(target, tokens, true);
    if (site.path.length < tokens.length) throw noSuchPlace(target, site);
    checkWritable(target, site);
    if (typeof site.path.at(-1) === "number") target.insert(site, content);
    else target.set(site, content);
  }

  private move(from: readonly string[], to: readonly string[]): void {
    const site = this.find(from);
    // A move into the value itself is malformed, so this is a move to the same place.
    if (startsWith(to, from)) return;
    const content = this.target.moved(site.value!);
    this.target.remove(site);
    this.add(to, content);
  }

  private copy({ value, path }: Site<V>): C {
    const { target, copies } = this;
    const node = target.nodeOf(value!);
    copies.count(node, () => target.placeOf(value!, path));
    return target.copied(node, copies.values);
  }

  private test({ value, path }: Site<V>, expected: Node): void {
    const node = this.target.nodeOf(value!);
    if (areEqualNodes(node, expected)) return;
    const place = this.target.placeOf(value!, path);
    const isHidden = place.redact || placeOf(expected).redact;
    const isAlike = node.tag === expected.tag && (isHidden || isContainerTag(node.tag));
    const wanted = `the tested ${wordFound(describeNode(expected), isHidden)}`;
    throw kindError("invalid-value", place, wanted, isAlike ? "another" : describeNode(node));
  }
}

/** Applies a merge patch. A failure leaves the target part of the way there. */
export function runMerge<V, C>(target: PatchTarget<V, C>, patch: Node): void {
  const walk = new Walk();

  function merge(node: Node, parent: V | undefined, value: V | undefined): void {
    // Only a change needs the path, which takes time in proportion to the depth.
    const site = (): Site<V> => ({ path: walk.path, parent, value });
    if (node.tag === Tag.Null && parent !== undefined) {
      if (value !== undefined) target.remove(site());
    } else if (node.tag !== Tag.Object || !value || target.tagOf(value) !== Tag.Object) {
      target.set(site(), target.given(withoutNulls(node)));
    } else {
      walk.eachMember(node, listMembers(node), (key, member) =>
        merge(member, value, target.childOf(value, key)),
      );
    }
  }

  /** What a merge patch gives where the target has no object: the patch, less its null members. */
  function withoutNulls(node: Node): Node {
    if (node.tag !== Tag.Object) return node;
    const members = mapMembers(node, walk, withoutNulls);
    for (const [key, member] of members) if (member.tag === Tag.Null) members.delete(key);
    return detachedNode(node, Tag.Object, members, traitsOf(node));
  }

  walk.run(() => merge(patch, undefined, target.root));
}
