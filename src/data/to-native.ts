// Turns text or nodes into plain data: by the kernel's plan where that is faster, and else by
// `JSON.parse` for all that it can build exactly. A browser's build has no plans, which gain little there
// and would add 5 KB to a bundle.

import { tooLarge } from "../errors/limits";
import type { Step } from "../errors/place";
import { lendTape, type LentTape } from "../kernel/kernel";
import { listMembers, type MemberList } from "../node/child-lists";
import { childOf } from "../node/children";
import { EditCheck } from "../node/edits";
import { stringOf } from "../node/getters";
import { locatorOf, nodeAt, placeOf, tapeNodeAt, type Node, type Trail } from "../node/node";
import { Walk } from "../node/walk";
import { parseText } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";
import { storeTape, type StoredTape } from "../tape/builder";
import {
  countAt,
  endAt,
  firstChild,
  flagsAt,
  isContainerAt,
  isContainerTag,
  keyOf,
  nextChild,
  nextEntry,
  ROOT,
  slotAfter,
  startAt,
  tagAt,
  type Tape,
} from "../tape/cursor";
import { Document, textAt } from "../tape/document";
import { isLongKey, LongKeyGuard } from "../tape/key-table";
import { Flag, Safe, Tag } from "../tape/layout";
import { readKey } from "../tape/keys";
import { Build } from "../text/build";
import { engineParse } from "../text/engine-json";
import { sliceOf } from "../text/units";
import { defineMember } from "./built-ins";
import type { Data, DataObject, NumberPolicy } from "./native-options";
import { buildQuickly, parseQuickly } from "./plans/routes";

/** `parseJSON(text).toNative()`, without the copy of the tape where that is not needed. */
export function parseToNative(text: string, rules: Rules, policy: NumberPolicy): Data {
  if (!policy.agreesWithEngine) return toNative(tapeNodeAt(parseText(text, rules), ROOT), policy);
  const data = Build.IsForBrowsers ? undefined : parseQuickly(text, rules);
  if (data !== undefined) return data;
  const checked = lendTape(text, rules, spanOrTape);
  if (typeof checked === "string") return engineParse(checked);
  const document = checked ? new Document(text, checked, rules, undefined) : parseText(text, rules);
  return buildWithEngine(tapeNodeAt(document, ROOT), policy);
}

/** The root's text, without the comments around it, if `JSON.parse` reads that exactly. */
function spanOrTape({ words, root }: LentTape, text: string): string | StoredTape {
  if (flagsAt(words, root) !== 0) return storeTape(words, root);
  return sliceOf(text, startAt(words, root), endAt(words, root));
}

export function toNative(root: Node, policy: NumberPolicy): Data {
  const edits = new EditCheck();
  const { document, slot } = root;
  if (!Build.IsForBrowsers && isAllOnTape(root, policy, edits)) {
    // A plan rounds a long float, and makes a bigint of a long integer, which `JSON.stringify` could not write.
    const suitsPlan = !policy.mindsLongFloats || !hasLongNumber(document!.tape, slot);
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
  if (!isAllOnTape(node, policy, edits)) return Flag.Irregular;
  const { tape } = node.document!;
  const flags = flagsAt(tape, node.slot);
  return flags === 0 && policy.mindsLongFloats && hasLongNumber(tape, node.slot)
    ? Flag.Long
    : flags;
}

/** Whether a value is or has a number that a double might print as another. The flags tell only of integers and overflow. */
function hasLongNumber(tape: Tape, slot: number): boolean {
  if (flagsAt(tape, slot) & Flag.Long) return true;
  for (const end = slotAfter(tape, slot); slot < end; slot = nextEntry(tape, slot)) {
    const isFloat = tagAt(tape, slot) === Tag.Float;
    if (isFloat && endAt(tape, slot) - startAt(tape, slot) > Safe.IntegerDigits + 1) return true;
  }
  return false;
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
    const flags = engineFlags(node, policy, this.edits);
    if (flags === 0) return parseWithEngine(node);
    if ((flags & Flag.Irregular) === 0) {
      return this.mendLongNumbers(nodeAt(node, node.slot), parseWithEngine(node));
    }
    if (node.tag === Tag.Object) return this.convertObject(node);
    return walk.mapElements(node, (element) => this.convert(element));
  }

  /** Replaces what `JSON.parse` may have rounded. */
  private mendLongNumbers(node: Node, data: Data): Data {
    if (!isContainerTag(node.tag)) return this.convert(node);
    const document = node.document!;
    const { tape } = document;
    const container = data as Record<Step, Data>;
    const count = countAt(tape, node.slot);
    this.walk.enter(undefined);
    for (let i = 0, slot = firstChild(tape, node.slot); i < count; i++) {
      if (this.mayBeRounded(tape, slot)) {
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

  /** For `JSON.stringify` any container may be, since a search of each would take quadratic time. */
  private mayBeRounded(tape: Tape, slot: number): boolean {
    if (!this.policy.mindsLongFloats) return (flagsAt(tape, slot) & Flag.Long) !== 0;
    return isContainerAt(tape, slot) || hasLongNumber(tape, slot);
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
