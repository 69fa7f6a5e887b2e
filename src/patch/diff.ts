// Finds the changes that turn one value into another.

import { asTooDeep } from "../errors/limits";
import type { Step } from "../errors/place";
import { listMembers, MemberFinder } from "../node/child-lists";
import { isNode, type Node } from "../node/node";
import { isContainerTag } from "../tape/cursor";
import { Tag } from "../tape/layout";
import type { JSONValue } from "../value/json-value";
import {
  findMismatches,
  hasChoices,
  splitAtAnchors,
  trim,
  type Matcher,
  type Stretch,
} from "./align";
import { copyNode, asNode } from "./copies";
import { ComparedArray } from "./compared-array";
import { Comparer } from "./comparer";
import { NO_INDEX } from "./hash-index";
import { findMoves, shareInCommon, type Moves } from "./moves";
import type { Operation } from "./operations";
import { pointerStep } from "./pointer";

/**
 * An RFC 6902 patch that turns `before` into `after`; empty if they are equal, as `equals` has it.
 * One insertion into an array, or one removal, is one operation. The arguments are `JSONValue`s
 * or plain data, and the patch shares no node with them.
 *
 * @throws `JSONException` for data that `new JSONValue` refuses; `too-deep`.
 * @example
 * toJSON(diff([1, 3], [1, 2, 3])); // [{"op":"add","path":"\/1","value":2}]
 */
export function diff(before: unknown, after: unknown): Operation[] {
  const operations: Operation[] = [];
  findChanges<string>(toCompared(before), toCompared(after), false, {
    root: "",
    inside: (pointer, step) => pointer + pointerStep(step),
    put: (op, path, node) => operations.push({ op, path, value: copyNode(node as JSONValue) }),
    remove: (path) => operations.push({ op: "remove", path }),
  });
  return operations;
}

/** Takes changes in the order in which they apply, and gives addresses in a way of its own. */
export interface ChangeSink<Address> {
  readonly root: Address;
  inside(container: Address, step: Step): Address;
  /** `node` may be the caller's own. */
  put(op: "add" | "replace", address: Address, node: Node): void;
  remove(address: Address): void;
  /** A sink that has this is told of the elements that move within an array, before any change to that. */
  startMoves?(address: Address, array: Node, moves: Moves): PutMoved<Address>;
}

/** Like {@link ChangeSink.put}, for the element that was at the index `origin`. */
type PutMoved<Address> = (
  op: "add" | "replace",
  address: Address,
  element: Node,
  origin: number,
) => void;

/** Tells `sink` what turns `before` into `after`. For `roundsFloats`, see {@link Comparer}. */
export function findChanges<Address>(
  before: Node,
  after: Node,
  roundsFloats: boolean,
  sink: ChangeSink<Address>,
): void {
  try {
    new Differ(new Comparer(roundsFloats), sink).compare(before, after, sink.root, undefined);
  } catch (error) {
    throw asTooDeep(error, () => ({ path: [] }));
  }
}

/** Copies a tree for comparing, since in a copy all that is unedited is on its tape and compares as text. */
function toCompared(data: unknown): Node {
  return isNode(data) ? copyNode(data, true) : asNode(data);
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
    if (!isContainerTag(tag) || tag !== after.tag) this.sink.put("replace", address, after);
    else if (tag === Tag.Object) this.compareObjects(before, after, address);
    else this.compareArrays(before, after, address);
  }

  private compareObjects(before: Node, after: Node, address: Address): void {
    const { sink } = this;
    const ours = listMembers(before);
    const theirs = listMembers(after);
    const finder = new MemberFinder(theirs);
    let kept = 0;
    for (let i = 0; i < ours.length; i++) {
      const key = ours.keys[i]!;
      const other = finder.find(key, kept);
      if (other) {
        kept++;
        this.compare(ours.at(i), other, address, key);
      } else {
        sink.remove(sink.inside(address, key));
      }
    }
    if (kept === theirs.length) return;
    const known = new MemberFinder(ours);
    theirs.keys.forEach((key, i) => {
      if (!known.find(key, i)) sink.put("add", sink.inside(address, key), theirs.at(i));
    });
  }

  /** Works from the front, so a change's index is that in the new array. */
  private compareArrays(before: Node, after: Node, address: Address): void {
    const { sink, comparer } = this;
    const ours = new ComparedArray(before, comparer);
    const theirs = new ComparedArray(after, comparer);
    const stretches = this.lineUp(ours, theirs);
    const moves = sink.startMoves && findMoves(ours, theirs, stretches);
    const putMoved = moves && sink.startMoves!(address, before, moves);
    for (const { start, end, afterStart, afterEnd } of stretches) {
      let i = start;
      for (let at = afterStart; at < afterEnd; i++, at++) {
        const op = i < end ? "replace" : "add";
        const origin = moves ? moves.origins[at]! : NO_INDEX;
        if (origin !== NO_INDEX) {
          putMoved!(op, sink.inside(address, at), ours.at(origin), origin);
          this.compare(ours.at(origin), theirs.at(at), address, at);
        } else if (i < end && (!moves || moves.targets[i] === NO_INDEX)) {
          this.compare(ours.at(i), theirs.at(at), address, at);
        } else {
          sink.put(op, sink.inside(address, at), theirs.at(at));
        }
      }
      // From the back, so that emptying an array moves no element.
      for (let left = end - i; left > 0; left--)
        sink.remove(sink.inside(address, afterEnd + left - 1));
    }
  }

  /** Stretches whose elements are to be paired from the front. All outside them are equal. */
  private lineUp(ours: ComparedArray, theirs: ComparedArray): Stretch[] {
    const whole = { start: 0, end: ours.length, afterStart: 0, afterEnd: theirs.length };
    if (!hasChoices(whole)) return [whole];
    const sameText = ours.matchText(theirs);
    const middle = trim(
      whole,
      (i, j) => sameText(i, j) || this.comparer.areEqual(ours.at(i), theirs.at(j)),
    );
    const byText = refine([middle], (each) => findMismatches(each, sameText) ?? [each]);
    return refine(byText, (each) => {
      const unequal = this.matchHashes(ours, theirs, each);
      return withMatches(
        each,
        refine(unequal, (rest) => this.matchSimilar(ours, theirs, rest)),
      );
    });
  }

  private matchHashes(ours: ComparedArray, theirs: ComparedArray, whole: Stretch): Stretch[] {
    const { start, afterStart } = whole;
    const before = ours.hashesOf(start, whole.end);
    const after = theirs.hashesOf(afterStart, whole.afterEnd);
    const matches: Matcher = (i, j) => before[i - start] === after[j - afterStart];
    return (
      findMismatches(whole, matches) ??
      refine(
        splitAtAnchors(whole, before, after),
        (each) => findMismatches(each, matches) ?? [each],
      )
    );
  }

  /** Where one record has gone and the next has changed, this tells which is which. */
  private matchSimilar(ours: ComparedArray, theirs: ComparedArray, whole: Stretch): Stretch[] {
    const { start, end, afterStart, afterEnd } = whole;
    if (end - start + afterEnd - afterStart > MOST_SIMILAR_ELEMENTS) return [whole];
    const before = Array.from({ length: end - start }, (_, i) => ours.childHashesAt(start + i));
    const after = Array.from({ length: afterEnd - afterStart }, (_, j) =>
      theirs.childHashesAt(afterStart + j),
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
const MOST_SIMILAR_ELEMENTS = 32;

function refine(stretches: Stretch[], split: (stretch: Stretch) => Stretch[]): Stretch[] {
  return stretches.flatMap((stretch) => (hasChoices(stretch) ? split(stretch) : stretch));
}

/** Joins to each mismatch the run before it, which only seems to match and must still be compared. */
function withMatches(whole: Stretch, mismatches: readonly Stretch[]): Stretch[] {
  let { start, afterStart } = whole;
  return [...mismatches, whole].map(({ end, afterEnd }) => {
    const joined = { start, end, afterStart, afterEnd };
    start = end;
    afterStart = afterEnd;
    return joined;
  });
}
