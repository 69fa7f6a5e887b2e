// Finds the changes that turn one value into another.

import { asTooDeep } from "../errors/limits";
import type { Step } from "../errors/place";
import { listMembers, MemberFinder } from "../node/child-lists";
import { isNode, type Node } from "../node/node";
import { isContainerTag } from "../tape/cursor";
import { Tag } from "../tape/layout";
import { Build } from "../text/build";
import { copyNode } from "../value/copy";
import type { JSONValue } from "../value/json-value";
import {
  findMismatches,
  hasChoices,
  splitAtAnchors,
  trim,
  type Matcher,
  type Stretch,
} from "./align";
import { ComparedArray, Comparer, shareInCommon } from "./comparer";
import { NO_INDEX } from "./hash-index";
import { asNode, type Operation } from "./operations";
import { pointerStep } from "./pointer";

/**
 * An RFC 6902 patch that turns `before` into `after`; empty if they are equal, as `equals` has it.
 * One insertion into an array, or one removal, is one operation. The arguments are `JSONValue`s
 * or plain data, and the patch shares no node with them.
 *
 * It uses `add`, `remove` and `replace`. Its search is bounded, so long arrays with little in common
 * get a longer patch than they need, in time close to linear.
 *
 * @throws `JSONException` for data that `new JSONValue` refuses; `too-deep`.
 * @example
 * toJSON(diff([1, 3], [1, 2, 3])); // [{"op":"add","path":"\/1","value":2}]
 */
export function diff(before: unknown, after: unknown): Operation[] {
  const operations: Operation[] = [];
  findChanges<string>(toCompared(before), toCompared(after), new Comparer(false), {
    root: "",
    inside: (pointer, step) => pointer + pointerStep(step),
    put: (op, path, node) => operations.push({ op, path, value: copyNode(node as JSONValue) }),
    remove: (path) => operations.push({ op: "remove", path }),
  });
  return operations;
}

/** Takes changes in the order in which they apply. An `Address` names a place, as a pointer or a path does. */
export interface ChangeSink<Address> {
  readonly root: Address;
  inside(container: Address, step: Step): Address;
  /** `node` may be the caller's own. */
  put(op: "add" | "replace", address: Address, node: Node): void;
  remove(address: Address): void;
  /** Is told of each old value that is replaced or removed, and has not moved within its array. */
  drop?(before: Node): void;
  /** Is shown two arrays as they have been lined up, before any change to them, and may find elements that move. */
  startMoves?(
    address: Address,
    oldArray: ComparedArray,
    newArray: ComparedArray,
    stretches: readonly Stretch[],
  ): (Moves & { put: PutMoved<Address> }) | undefined;
}

/** Each list has {@link NO_INDEX} for an element that does not move. */
export interface Moves {
  /** For each old element, the index that it moves to. */
  readonly targets: Int32Array;
  /** For each new element, the index that it comes from. */
  readonly origins: Int32Array;
}

/** Like {@link ChangeSink.put}, for the element that was at the index `origin`. */
export type PutMoved<Address> = (op: "add" | "replace", address: Address, origin: number) => void;

/** Tells `sink` what turns `before` into `after`. */
export function findChanges<Address>(
  before: Node,
  after: Node,
  comparer: Comparer,
  sink: ChangeSink<Address>,
): void {
  try {
    new Differ(comparer, sink).compare(before, after, sink.root, undefined);
  } catch (error) {
    throw asTooDeep(error, () => ({ path: [] }));
  }
}

/** Copies a tree for comparing, since in a copy all that is unedited is on its tape and compares as text. */
function toCompared(data: unknown): Node {
  return isNode(data) ? copyNode(data) : asNode(data);
}

class Differ<Address> {
  constructor(
    private readonly comparer: Comparer,
    private readonly sink: ChangeSink<Address>,
  ) {}

  /** Compares the values at `step` in `outer`. Most are equal, and never need an address of their own. */
  compare(before: Node, after: Node, outer: Address, step: Step | undefined): void {
    const { tag } = before;
    if (this.comparer.texts.areWrittenAlike(before, after)) return;
    if (!isContainerTag(tag) && this.comparer.areEqualScalars(before, after)) return;
    const address = step === undefined ? outer : this.sink.inside(outer, step);
    if (!isContainerTag(tag) || tag !== after.tag) {
      this.sink.drop?.(before);
      this.sink.put("replace", address, after);
    } else if (tag === Tag.Object) this.compareObjects(before, after, address);
    else this.compareArrays(before, after, address);
  }

  private compareObjects(before: Node, after: Node, address: Address): void {
    const { sink } = this;
    const oldMembers = listMembers(before);
    const newMembers = listMembers(after);
    const finder = new MemberFinder(newMembers);
    let kept = 0;
    for (let i = 0; i < oldMembers.length; i++) {
      const key = oldMembers.keys[i]!;
      const other = finder.find(key, kept);
      if (other) {
        kept++;
        this.compare(oldMembers.at(i), other, address, key);
      } else {
        sink.drop?.(oldMembers.at(i));
        sink.remove(sink.inside(address, key));
      }
    }
    if (kept === newMembers.length) return;
    const known = new MemberFinder(oldMembers);
    newMembers.keys.forEach((key, i) => {
      if (!known.find(key, i)) sink.put("add", sink.inside(address, key), newMembers.at(i));
    });
  }

  /** Works from the front, so a change's index is that in the new array. */
  private compareArrays(before: Node, after: Node, address: Address): void {
    const { sink, comparer } = this;
    const oldArray = new ComparedArray(before, comparer);
    const newArray = new ComparedArray(after, comparer);
    const stretches = this.lineUp(oldArray, newArray);
    const moves = sink.startMoves?.(address, oldArray, newArray, stretches);
    const stays = (i: number): boolean => !moves || moves.targets[i] === NO_INDEX;
    for (const { start, end, afterStart, afterEnd } of stretches) {
      let i = start;
      for (let at = afterStart; at < afterEnd; i++, at++) {
        const op = i < end ? "replace" : "add";
        const origin = moves ? moves.origins[at]! : NO_INDEX;
        if (origin !== NO_INDEX) {
          if (i < end && stays(i)) sink.drop?.(oldArray.at(i));
          moves!.put(op, sink.inside(address, at), origin);
          this.compare(oldArray.at(origin), newArray.at(at), address, at);
        } else if (i < end && stays(i)) {
          this.compare(oldArray.at(i), newArray.at(at), address, at);
        } else {
          sink.put(op, sink.inside(address, at), newArray.at(at));
        }
      }
      for (let gone = i; gone < end; gone++) if (stays(gone)) sink.drop?.(oldArray.at(gone));
      // From the back, so that emptying an array moves no element.
      for (let left = end - i; left > 0; left--)
        sink.remove(sink.inside(address, afterEnd + left - 1));
    }
  }

  /** Stretches whose elements are to be paired from the front. All outside them are equal. */
  private lineUp(oldArray: ComparedArray, newArray: ComparedArray): Stretch[] {
    const whole = { start: 0, end: oldArray.length, afterStart: 0, afterEnd: newArray.length };
    if (!hasChoices(whole)) return [whole];
    const sameText = oldArray.matchText(newArray);
    const middle = trim(
      whole,
      (i, j) => sameText(i, j) || this.comparer.areEqual(oldArray.at(i), newArray.at(j)),
    );
    const byText = refine([middle], (each) => findMismatches(each, sameText) ?? [each]);
    return refine(byText, (each) => {
      const unequal = this.mismatchesByHash(oldArray, newArray, each);
      return withRunsBefore(
        each,
        refine(unequal, (rest) => this.mismatchesBySimilarity(oldArray, newArray, rest)),
      );
    });
  }

  private mismatchesByHash(
    oldArray: ComparedArray,
    newArray: ComparedArray,
    whole: Stretch,
  ): Stretch[] {
    const { start, afterStart } = whole;
    const before = oldArray.hashesOf(start, whole.end);
    const after = newArray.hashesOf(afterStart, whole.afterEnd);
    const matches: Matcher = (i, j) => before[i - start] === after[j - afterStart];
    return (
      findMismatches(whole, matches) ??
      refine(
        splitAtAnchors(whole, before, after),
        (each) => findMismatches(each, matches) ?? [each],
      )
    );
  }

  /** Pairs the containers that share the most children, so that a changed record is not taken for its removed neighbour. */
  private mismatchesBySimilarity(
    oldArray: ComparedArray,
    newArray: ComparedArray,
    whole: Stretch,
  ): Stretch[] {
    const { start, end, afterStart, afterEnd } = whole;
    if (end - start + afterEnd - afterStart > MOST_SIMILAR_ELEMENTS) return [whole];
    const before = Array.from({ length: end - start }, (_, i) => oldArray.childHashesAt(start + i));
    const after = Array.from({ length: afterEnd - afterStart }, (_, j) =>
      newArray.childHashesAt(afterStart + j),
    );
    const shares = before.map((own) => after.map((other) => shareInCommon(own, other)));
    const isBest: Matcher = (i, j) => {
      const row = shares[i - start]!;
      const share = row[j - afterStart]!;
      const isBestAfter = share > 0 && row.every((other) => other <= share);
      return isBestAfter && shares.every((other) => other[j - afterStart]! <= share);
    };
    return findMismatches(whole, isBest) ?? [whole];
  }
}

/** Each old element is compared with each new one, so a longer stretch is paired as it stands. */
const MOST_SIMILAR_ELEMENTS = Build.HasLowThresholds ? 3 : 32;

function refine(stretches: Stretch[], split: (stretch: Stretch) => Stretch[]): Stretch[] {
  return stretches.flatMap((stretch) => (hasChoices(stretch) ? split(stretch) : stretch));
}

/** Joins to each mismatch the run before it. That run matched only by hash or by similarity, and must still be compared. */
function withRunsBefore(whole: Stretch, mismatches: readonly Stretch[]): Stretch[] {
  let { start, afterStart } = whole;
  return [...mismatches, whole].map(({ end, afterEnd }) => {
    const joined = { start, end, afterStart, afterEnd };
    start = end;
    afterStart = afterEnd;
    return joined;
  });
}
