// Turns text or nodes into plain data: by the kernel's plan where that is faster, and else by
// `JSON.parse` for all that it can build exactly.

import { tooLarge } from "../errors/limits";
import type { Step } from "../errors/place";
import { lendTape, type LentTape } from "../kernel/kernel";
import { listMembers, type MemberList } from "../node/child-lists";
import { childOf } from "../node/children";
import { EditCheck } from "../node/edits";
import { stringOf } from "../node/getters";
import { locatorOf, nodeAt, placeOf, type Node, type Trail } from "../node/node";
import { Walk } from "../node/walk";
import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import { storeTape, type StoredTape } from "../tape/builder";
import {
  countAt,
  endAt,
  firstChild,
  flagsAt,
  isContainerTag,
  keyOf,
  nextChild,
  startAt,
} from "../tape/cursor";
import { Document, textAt } from "../tape/document";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Flag, Safe, Tag } from "../tape/layout";
import { readKey } from "../tape/keys";
import { Build } from "../text/build";
import { engineParse } from "../text/engine-json";
import { sliceOf } from "../text/units";
import { defineMember } from "./built-ins";
import { STRINGIFY_POLICY, type Data, type DataObject, type NumberPolicy } from "./native-options";
import { buildQuickly, parseQuickly } from "./plans/routes";

/** `parseJSON(text).toNative()`, without the copy of the tape where that is not needed. */
export function parseToNative(
  text: string,
  rules: Rules,
  policy: NumberPolicy,
  rootOf: (document: Document) => Node,
): Data {
  if (!policy.agreesWithEngine) return toNative(rootOf(parseText(text, rules)), policy);
  const data = parseQuickly(text, rules);
  if (data !== undefined) return data;
  const checked = lendTape(text, rules, spanOrTape);
  if (typeof checked === "string") return engineParse(checked);
  const document = checked ? new Document(text, checked, rules, undefined) : parseText(text, rules);
  return buildWithEngine(rootOf(document), policy);
}

/** The root's text, without the comments around it, if `JSON.parse` reads that exactly. */
function spanOrTape({ words, root }: LentTape, text: string): string | StoredTape {
  if (flagsAt(words, root) !== 0) return storeTape(words, root);
  return sliceOf(text, startAt(words, root), endAt(words, root));
}

export function toNative(root: Node, policy: NumberPolicy): Data {
  const edits = new EditCheck();
  const { document, slot } = root;
  // In a browser the plans gain little, and would add 5 KB to every bundle that has a JSONValue.
  if (!Build.IsForBrowsers && isAllOnTape(root, policy, edits)) {
    // A plan makes a bigint of a long integer, which `JSON.stringify` could not write.
    const suitsPlan =
      policy !== STRINGIFY_POLICY || (flagsAt(document!.tape, slot) & Flag.Long) === 0;
    const data = suitsPlan && buildQuickly(document!, slot);
    if (data) return data;
  }
  return buildWithEngine(root, policy, edits);
}

function buildWithEngine(root: Node, policy: NumberPolicy, edits = new EditCheck()): Data {
  const flags = engineFlags(root, policy, edits);
  return flags === 0 ? parseWithEngine(root) : new NativeBuilder(policy, edits).build(root);
}

function isAllOnTape(node: Node, policy: NumberPolicy, edits: EditCheck): boolean {
  return policy.agreesWithEngine && isContainerTag(node.tag) && edits.isUnedited(node);
}

/** The flags of a container that `JSON.parse` may be given, or else {@link Flag.Irregular}. */
function engineFlags(node: Node, policy: NumberPolicy, edits: EditCheck): number {
  return isAllOnTape(node, policy, edits)
    ? flagsAt(node.document!.tape, node.slot)
    : Flag.Irregular;
}

function parseWithEngine({ document, slot }: Node): Data {
  return engineParse(textAt(document!, slot));
}

class NativeBuilder {
  private readonly walk = new Walk();
  /** The keys of all plain objects share one table in the engine, so one guard serves the whole walk. */
  private guard: LongKeyGuard | undefined = undefined;

  constructor(
    private readonly policy: NumberPolicy,
    private readonly edits: EditCheck,
  ) {}

  build(root: Node): Data {
    return this.walk.run(() => this.convert(root));
  }

  private convert(node: Node): Data {
    const { policy, walk } = this;
    switch (node.tag) {
      case Tag.Null:
        return null;
      case Tag.False:
      case Tag.True:
        return node.tag === Tag.True;
      case Tag.String:
        return stringOf(node);
      case Tag.Integer:
      case Tag.UInteger:
        return policy.integer(node, walk);
      case Tag.Float:
        return policy.float(node, walk);
    }
    if ((engineFlags(node, policy, this.edits) & Flag.Irregular) === 0) {
      return this.mendLongNumbers(nodeAt(node, node.slot), parseWithEngine(node));
    }
    if (node.tag === Tag.Object) return this.convertObject(node);
    return walk.mapElements(node, (element) => this.convert(element));
  }

  /** Replaces what `JSON.parse` may have rounded. The flags lead straight to those numbers. */
  private mendLongNumbers(node: Node, data: Data): Data {
    if (!isContainerTag(node.tag)) return this.convert(node);
    const document = node.document!;
    const { tape } = document;
    if (flagsAt(tape, node.slot) === 0) return data;
    const container = data as Record<Step, Data>;
    const count = countAt(tape, node.slot);
    this.walk.enter(undefined);
    for (let i = 0, slot = firstChild(tape, node.slot); i < count; i++) {
      if (flagsAt(tape, slot) & Flag.Long) {
        const step = node.tag === Tag.Object ? readKey(document, keyOf(slot)) : i;
        this.walk.step = step;
        // A later member may have the same key.
        if (node.tag === Tag.Array || childOf(node, step)!.slot === slot)
          container[step] = this.mendLongNumbers(nodeAt(node, slot), container[step]!);
      }
      slot = nextChild(tape, node.slot, slot);
    }
    this.walk.leave();
    return data;
  }

  private convertObject(node: Node): DataObject {
    const object: DataObject = {};
    this.walk.eachMember(node, listPlainMembers(node, this.walk), (key, member) => {
      if (isLongKey(key)) (this.guard ??= new LongKeyGuard()).admit(key, locatorOf(node));
      defineMember(object, key, this.convert(member));
    });
    return object;
  }
}

/** {@link listMembers}, for members that are to go into a plain object. */
export function listPlainMembers<N extends Node>(node: N, at: Trail): MemberList<N> {
  const members = listMembers(node);
  if (members.length <= Safe.Members) return members;
  throw tooLarge(placeOf(node, at), `${Safe.Members} members in a plain object`);
}
