// The fast way to write data. Nothing in JavaScript writes as fast as `JSON.stringify`, so the copier
// reads each item once, checks it, puts keys in order, and has the engine write the copy.
//
// The copier stops at what it cannot copy, such as an iterator or an object with rare keys, and once
// a copy is large. It then hands the containers that it was in to the writer, which goes on from there.

import { Form, type Classifier } from "../data/classifier";
import { DEEPEST_NESTING } from "../errors/limits";
import type { Step } from "../errors/place";
import type { Node } from "../node/node";
import type { Walk } from "../node/walk";
import { isFloatNumeral, type Numeral } from "../number/numeral";
import { engineStringify } from "../text/engine-json";
import { sliceOf } from "../text/units";
import { HOLE, indentLines, respell } from "./engine-text";
import { ArrayFrame, MembersFrame, type Frame } from "./frames";
import type { KeySorter } from "./key-lists";
import { memberCopierFor, STOP, type ItemCopier } from "./member-copiers";
import type { NodeSpeller } from "./node-text";
import { formatNumber } from "./number-text";
import type { Style } from "./write-options";

const enum Limit {
  /** A run of elements ends after so many values, which keeps a copy small and short-lived. */
  Values = 2048,
  /** A container inside the run may take this many more, before copying stops in the middle of it. */
  Overrun = 2048,
  /** A string counts as one more value for each 2^this units. */
  UnitsShift = 5,
  /** A longer string is left to the writer, so that a copy's text stays far below the longest string. */
  LongestString = 1 << 18,
  /** The copier recurses, while the writer keeps its own stack. */
  Depth = 32,
  /** Up to this length, a copy is allocated at its full size. */
  ShortArray = 16,
}

/** What has been copied of a container that is still open. */
export interface CopiedPart {
  /** Stands after the last item that was read. */
  readonly frame: Frame;
  /** The items before that one. */
  readonly copy: object | undefined;
  /** The key or index of that item, if any was read. */
  readonly step: Step | undefined;
}

export class Copier implements ItemCopier {
  /** After a stop: the open containers, the innermost first, and the item that was not copied. */
  readonly open: CopiedPart[] = [];
  stoppedForm = Form.Absent;
  stoppedItem: unknown = undefined;
  /** The text for each {@link HOLE} in the copies that have not been written yet, in the order of the output. */
  private readonly holes: string[] = [];
  /** The values that the copy in hand may still take. */
  private room = 0;
  private deepest = 0;
  /** What generated code has left with {@link stopAfter}. */
  private partialCopy: object | undefined = undefined;
  private membersRead = 0;

  constructor(
    private readonly style: Style,
    private readonly classifier: Classifier,
    private readonly walk: Walk,
    private readonly sorter: KeySorter,
    private readonly speller: NodeSpeller | undefined,
  ) {}

  /** The copy of the item in hand, or {@link STOP}. */
  copy(form: Form, item: unknown): unknown {
    this.start();
    return this.copyClassified(form, item);
  }

  /** Copies further elements of an array that the writer has open, and moves its frame past them. */
  copyRun(frame: ArrayFrame): CopiedPart {
    this.start();
    const { items, length } = frame;
    const copy: unknown[] = [];
    let { next } = frame;
    let step: number | undefined;
    while (next < length && this.room-- > 0) {
      const element = this.copyItem(items[next], next++);
      if (element === STOP) {
        step = next - 1;
        break;
      }
      copy.push(element);
    }
    frame.next = next;
    return { frame, copy: copy.length > 0 ? copy : undefined, step };
  }

  copyItem(item: unknown, step: Step): unknown {
    if (typeof item === "string") {
      if (this.takesString(item)) return item;
    } else if (typeof item === "number") {
      if (isSpelledAsByEngine(item)) return item;
    } else if (typeof item === "boolean" || item === null) {
      return item;
    }
    return this.classifyAndCopy(item, step);
  }

  stopAfter(copy: object, read: number): typeof STOP {
    this.partialCopy = read > 1 ? copy : undefined;
    this.membersRead = read;
    return STOP;
  }

  /** The text of a copy that stands `depth` levels deep. */
  textOf(copy: unknown, depth: number): string {
    return this.restyle(engineStringify(copy, undefined, this.style.indent), depth);
  }

  /** The same without the brackets, and without the line break before the closing one. */
  itemsOf(copy: object, depth: number): string {
    const { indent } = this.style;
    const text = engineStringify(copy, undefined, indent);
    return this.restyle(sliceOf(text, 1, indent === undefined ? -1 : -2), depth);
  }

  private restyle(text: string, depth: number): string {
    const { indent, escapes } = this.style;
    return respell(indentLines(text, indent, depth), escapes, this.holes);
  }

  /** What to put in a copy, for `text` to stand there in the output. */
  private hole(text: string): string {
    this.holes.push(text);
    return HOLE;
  }

  private start(): void {
    this.room = Limit.Values;
    this.deepest = Math.min(this.walk.depth + Limit.Depth, this.style.maxDepth, DEEPEST_NESTING);
  }

  private takesString(text: string): boolean {
    const { length } = text;
    this.room -= length >> Limit.UnitsShift;
    if (length === 1 ? text === HOLE : length > Limit.LongestString) return false;
    return !this.style.canonical || text.isWellFormed();
  }

  private classifyAndCopy(item: unknown, step: Step): unknown {
    const { classifier, walk } = this;
    walk.step = step;
    return this.copyClassified(classifier.classify(item, walk), classifier.item);
  }

  private copyClassified(form: Form, item: unknown): unknown {
    switch (form) {
      case Form.Object:
        if (this.isFull()) break;
        return this.copyObject(item as object);
      case Form.Array:
        if (this.isFull()) break;
        return this.copyArray(item as unknown[]);
      case Form.Node:
        return this.copyNode(item as Node);
      case Form.Number:
        if (typeof item === "number" && isSpelledAsByEngine(item)) return item;
        return this.hole(
          formatNumber(item as Numeral, isFloatNumeral(item as Numeral), this.style, this.walk),
        );
      case Form.String:
        if (!this.takesString(item as string)) break;
        return item;
      case Form.Null:
        return null;
      case Form.Boolean:
        return item;
      case Form.Absent:
        return undefined;
    }
    return this.stopAt(form, item);
  }

  private isFull(): boolean {
    return this.room < -Limit.Overrun || this.walk.depth >= this.deepest;
  }

  private stopAt(form: Form, item: unknown): typeof STOP {
    this.stoppedForm = form;
    this.stoppedItem = item;
    return STOP;
  }

  private copyArray(items: readonly unknown[]): unknown {
    const { walk } = this;
    const { length } = items;
    if ((this.room -= length) < -Limit.Overrun)
      return this.leaveToWriter(new ArrayFrame(items, length));
    const copy = length <= Limit.ShortArray ? new Array<unknown>(length) : [];
    walk.enter(items);
    for (let i = 0; i < length; i++) {
      const item = items[i];
      const element =
        this.room < -2 * Limit.Overrun ? this.classifyAndStop(item, i) : this.copyItem(item, i);
      if (element === STOP) {
        copy.length = i;
        const frame = new ArrayFrame(items, length, i + 1);
        this.open.push({ frame, copy: i > 0 ? copy : undefined, step: i });
        walk.leave();
        return STOP;
      }
      copy[i] = element;
    }
    walk.leave();
    return copy;
  }

  private classifyAndStop(item: unknown, step: Step): typeof STOP {
    const { classifier, walk } = this;
    walk.step = step;
    return this.stopAt(classifier.classify(item, walk), classifier.item);
  }

  private copyObject(object: object): unknown {
    const { walk } = this;
    const list = this.sorter.listOf(this.classifier.keysOf(object, walk), false);
    const copyEach = memberCopierFor(list);
    if (copyEach === undefined)
      return this.leaveToWriter(new MembersFrame(object, list, undefined));
    this.room -= list.keys.length;
    walk.enter(object);
    const copy = copyEach(object, this);
    walk.leave();
    if (copy !== STOP) return copy;
    const frame = new MembersFrame(object, list, undefined, this.membersRead);
    const step = list.keys[list.order[this.membersRead - 1]!];
    this.open.push({ frame, copy: this.partialCopy, step });
    return STOP;
  }

  private leaveToWriter(frame: Frame): typeof STOP {
    this.open.push({ frame, copy: undefined, step: undefined });
    return STOP;
  }

  private copyNode(node: Node): unknown {
    const text = this.speller?.textOf(node, this.walk.depth);
    if (text === undefined) return this.stopAt(Form.Node, node);
    this.room -= text.length >> Limit.UnitsShift;
    return this.hole(text);
  }
}

/** False for -0 and whole numbers past 2^53, which we write as floats, and for NaN and the infinities. */
function isSpelledAsByEngine(value: number): boolean {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && !Object.is(value, -0);
}
