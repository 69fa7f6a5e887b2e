import { DataClassifier, Form, withStringKeys, type Classifier } from "../data/classifier";
import { loneSurrogate } from "../errors/data-errors";
import { DEEPEST_NESTING, outOfStack, tooDeep } from "../errors/limits";
import { redacting, type Place, type Step } from "../errors/place";
import { cacheOf } from "../node/child-cache";
import { EditCheck } from "../node/edits";
import { numeralOf } from "../node/getters";
import {
  hasNodeBrand,
  placeOf,
  State,
  stateOf,
  TapeNode,
  Trait,
  traitsOf,
  type Node,
} from "../node/node";
import { Walk } from "../node/walk";
import { isFloatNumeral, type Numeral } from "../number/numeral";
import { BARE_LITERALS } from "../parse/scan";
import { endAt, flagsAt, isContainerTag, keyOf, startAt } from "../tape/cursor";
import { textAt, type Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { positionOf } from "../tape/locate";
import { readString } from "../tape/scalars";
import { Build } from "../text/build";
import { forgetLastMatch, sliceOf } from "../text/units";
import {
  arrayFrame,
  iteratorFrame,
  mapFrame,
  objectFrame,
  Source,
  tapeArrayFrame,
  tapeObjectFrame,
  type Frame,
} from "./frames";
import { KernelWriter, suitsKernel } from "./kernel-writer";
import { Label, sorterFor, type KeySorter } from "./key-lists";
import { formatNumber, isUsualNumber, spellUsualNumber } from "./number-text";
import { CHUNK_UNITS, isUsualString, joinChunks, Output } from "./output";
import { hasLoneSurrogate, type Quoter } from "./quoting";
import { Run, suitsRuns } from "./run";
import type { Style } from "./write-options";

/** Whether a value has been written whole, or is a container whose frame is now the innermost. */
const enum Written {
  Whole,
  Opened,
}

/** Writes data and nodes as JSON. It keeps its own stack, so that it can pause between any two values. */
export class Writer {
  protected readonly frames: Frame[] = [];
  private readonly quoter: Quoter;
  private readonly sorter: KeySorter;
  private readonly edits = new EditCheck();
  /** Serves the innermost array, if that `hasRuns`. */
  private run: Run | undefined = undefined;
  private kernelWriter: KernelWriter | undefined = undefined;

  /** To write a value inside other text, give the `walk` that stands there, and that text's `output`. */
  constructor(
    protected readonly style: Style,
    protected readonly classifier: Classifier = new DataClassifier(style.convert),
    private readonly walk: Walk = new Walk(undefined, style.redact),
    protected readonly output: Output = new Output(),
  ) {
    this.quoter = style.punctuation.quoter;
    this.sorter = sorterFor(style.compareKeys);
  }

  /** All of the output. It is empty only if the classifier finds the root absent. */
  toText(data: unknown): string {
    const { chunks } = this.output;
    this.output.cutsLongText = false;
    try {
      this.start(data);
      // Most output is one chunk, and a generator would cost more than writing a small one.
      this.advance();
      return chunks.length > 0 ? joinChunks(this.remainingChunks()) : this.output.take();
    } finally {
      this.abandon(true);
    }
  }

  *toChunks(data: unknown): Generator<string, void> {
    try {
      this.start(data);
      yield* this.remainingChunks();
    } catch (error) {
      this.abandon(true);
      throw error;
    } finally {
      this.abandon(false);
    }
  }

  /** Adds a value to an output whose owner takes the chunks. */
  writeInside(data: unknown): void {
    try {
      this.start(data);
      while (this.frames.length > 0) this.resumeInnermost();
    } finally {
      this.abandon(true);
    }
  }

  protected start(data: unknown): void {
    const form = this.classifier.classify(data, this.walk);
    if (form === Form.Pending) this.defer!(this.classifier.item, (value) => this.start(value));
    else this.writeValue(form, this.classifier.item);
  }

  /** Waits for a promise, and calls `write` with its value. Only a writer whose classifier finds promises needs this. */
  protected defer?(promise: unknown, write: (value: unknown) => void): void;

  private *remainingChunks(): Generator<string, void> {
    const { frames, output } = this;
    do {
      this.advance();
      if (frames.length === 0) output.flush();
      yield* output.chunks.splice(0);
    } while (frames.length > 0);
  }

  /** Goes on until a chunk is ready, or all is written. */
  private advance(): void {
    const { frames, output } = this;
    while (frames.length > 0 && output.chunks.length === 0) this.resumeInnermost();
  }

  /** Writes children of the innermost container, until one opens another, a chunk is ready, or there are no more. */
  protected resumeInnermost(): void {
    const frame = this.frames[this.frames.length - 1]!;
    const { isObject } = frame;
    const isFinished = isObject
      ? this.writeMembers(frame)
      : frame.source === Source.Iterator
        ? this.writeSequence(frame)
        : this.writeElements(frame);
    if (!isFinished) return;
    this.frames.pop();
    this.walk.leave();
    const { hasItems, separators } = frame;
    this.output.write(
      isObject ? (hasItems ? separators.objectEnd : "}") : hasItems ? separators.arrayEnd : "]",
    );
  }

  /** Closes every iterator that is still open. As in `for…of`, an error in closing never hides an earlier one. */
  private abandon(hasFailed: boolean): void {
    while (this.frames.length > 0) {
      forgetLastMatch();
      try {
        this.frames.pop()!.iterator?.return?.();
      } catch (error) {
        if (hasFailed) continue;
        this.abandon(true);
        throw error;
      }
    }
  }

  private writeMembers(frame: Frame): boolean {
    const { output, quoter } = this;
    const { canonical } = this.style;
    const { length, takesScalars, holdsNodes } = frame;
    const labels = frame.list?.labelsFor(frame.separators);
    const object = frame.holder as Record<string, unknown>;
    const keys = frame.source === Source.Object ? frame.list!.keys : undefined;
    let { text } = output;
    /** `Label.ClosesString` while the last value lacks its closing quote. */
    let owed = 0;
    for (let index = frame.next; index < length; index++) {
      const item = keys ? object[keys[index]!] : frame.memberAt(index);
      // After an absent first member, the second one's label has a comma too many.
      const hasLabel = labels !== undefined && frame.hasItems === index > 0;
      const label = index * Label.PerKey + owed;
      if (hasLabel && takesScalars && text.length < CHUNK_UNITS) {
        // The commonest members come first, in a form that the engine compiles without a call.
        if (typeof item === "string" && isUsualString(item, canonical)) {
          text = text + labels[label + Label.OpensString]! + quoter.escape(item);
          owed = Label.ClosesString;
          frame.hasItems = true;
          continue;
        }
        const spelled = isUsualNumber(item)
          ? spellUsualNumber(item)
          : mayBeScalar(item, holdsNodes)
            ? this.spellScalar(item)
            : undefined;
        if (spelled !== undefined) {
          text = text + labels[label]! + spelled;
          owed = 0;
          frame.hasItems = true;
          continue;
        }
      }
      output.text = owed ? `${text}"` : text;
      frame.next = index + 1;
      const wholeLabel = hasLabel ? labels[label - owed] : undefined;
      if (this.writeChild(frame, frame.keyAt(index), item, wholeLabel)) return false;
      ({ text } = output);
      owed = 0;
    }
    output.text = owed ? `${text}"` : text;
    return true;
  }

  private writeElements(frame: Frame): boolean {
    const { length, hasRuns } = frame;
    while (frame.next < length) {
      const index = frame.next++;
      const item = frame.elementAt(index);
      const isInRun = hasRuns && this.run!.addScalar(item);
      if (isInRun ? this.endRunIfFull(frame) : this.writeChild(frame, index, item)) return false;
    }
    this.endRun(frame);
    return true;
  }

  protected writeSequence(frame: Frame): boolean {
    const iterator = frame.iterator as Iterator<unknown>;
    for (let drawn = iterator.next(); !drawn.done; drawn = iterator.next()) {
      if (this.writeChild(frame, frame.next++, drawn.value)) return false;
    }
    return true;
  }

  /** Gives true if a chunk is ready. */
  private endRunIfFull(frame: Frame): boolean {
    if (this.run!.isFull) this.endRun(frame);
    return this.output.chunks.length > 0;
  }

  private endRun(frame: Frame): void {
    if (!frame.hasRuns || this.run!.isEmpty) return;
    if (frame.hasItems) this.output.text += ",";
    frame.hasItems = true;
    this.output.write(this.run!.take());
  }

  /** Gives true if the frame must pause: for a container inside it, a chunk that is ready, or a promise. */
  protected writeChild(frame: Frame, step: Step, given: unknown, label?: string): boolean {
    this.walk.step = step;
    const isQuick = frame.takesScalars && mayBeScalar(given, frame.holdsNodes);
    const spelled = isQuick ? this.spellScalar(given) : undefined;
    if (spelled === undefined) return this.classifyChild(frame, step, given, label);
    this.beginChild(frame, step, label, given);
    this.output.write(spelled);
    return this.output.chunks.length > 0;
  }

  private classifyChild(
    frame: Frame,
    step: Step,
    given: unknown,
    label: string | undefined,
  ): boolean {
    const { classifier, output, walk } = this;
    const isEntry = frame.holdsNodes && given instanceof TapeNode;
    const form = isEntry ? Form.Node : classifier.classify(given, walk);
    const item = isEntry ? given : classifier.item;
    if (form === Form.Absent) return false;
    if (form === Form.Pending) return this.deferChild(frame, step, item, label);
    const array = form === Form.Array ? arrayFrame(item as unknown[], false) : undefined;
    if (array && frame.hasRuns && this.run!.addRow(array)) return this.endRunIfFull(frame);
    this.beginChild(frame, step, label, given);
    const written = array ? this.open(array) : this.writeValue(form, item);
    return written === Written.Opened || output.chunks.length > 0;
  }

  /** A promise may turn out to be an absent member, so its key has to wait too. */
  private deferChild(frame: Frame, step: Step, promise: unknown, label: string | undefined): true {
    this.endRun(frame);
    this.defer!(promise, (value) => this.classifyChild(frame, step, value, label));
    return true;
  }

  /** Writes what comes before a child. */
  private beginChild(frame: Frame, step: Step, label: string | undefined, child: unknown): void {
    const { output, walk, style } = this;
    this.endRun(frame);
    const { separators, hasItems } = frame;
    if (!hasItems && walk.depth > style.maxDepth) throw tooDeep(walk.place(), style.maxDepth);
    frame.hasItems = true;
    output.text += label ?? (hasItems ? separators.between : separators.beforeFirst);
    if (label === undefined && typeof step === "string")
      this.writeKey(step, child, separators.afterKey);
  }

  private writeKey(key: string, child: unknown, afterKey: string): void {
    if (this.style.canonical && hasLoneSurrogate(key)) {
      const isEntry = child instanceof TapeNode;
      throw loneSurrogate(
        isEntry ? this.placeOfEntry(child.document!, keyOf(child.slot)) : this.walk.place(),
      );
    }
    this.output.writeString(key, this.quoter);
    this.output.text += afterKey;
  }

  /** The text of a scalar that is short, and that no style can refuse. Any other item gives `undefined`. */
  private spellScalar(item: unknown): string | undefined {
    if (typeof item === "string") return this.spellString(item);
    if (typeof item === "number") return isUsualNumber(item) ? spellUsualNumber(item) : undefined;
    if (typeof item === "boolean") return item ? "true" : "false";
    if (item === null) return "null";
    if (!(item instanceof TapeNode || hasNodeBrand(item))) return undefined;
    const { tag, document, slot, content } = item;
    if (isContainerTag(tag)) return undefined;
    if (tag <= Tag.True) return BARE_LITERALS[tag as Tag.True];
    if (document === undefined) {
      if (tag === Tag.String) return this.spellString(content as string);
      const isUsual = isUsualNumber(content) && isFloatNumeral(content) === (tag === Tag.Float);
      return isUsual ? spellUsualNumber(content) : undefined;
    }
    const { text, tape } = document;
    if (flagsAt(tape, slot) !== 0) return undefined;
    if (tag !== Tag.String) return this.style.canonical ? undefined : textAt(document, slot);
    return this.spellString(sliceOf(text, startAt(tape, slot) + 1, endAt(tape, slot) - 1));
  }

  private spellString(text: string): string | undefined {
    return isUsualString(text, this.style.canonical) ? this.quoter.quote(text) : undefined;
  }

  private writeValue(form: Form, item: unknown): Written {
    switch (form) {
      case Form.Object: {
        const list = this.sorter.listOf(this.classifier.keysOf(item as object, this.walk), false);
        return this.open(objectFrame(item as object, list));
      }
      case Form.Array:
        return this.open(arrayFrame(item as unknown[], false));
      case Form.Node:
        return this.writeNode(item as Node);
      case Form.Map:
        return this.openMap(item as Map<unknown, unknown>, this.sorter, false);
      case Form.Sequence:
        return this.open(this.frameOfSequence(item as object));
      case Form.String:
        this.writeString(item as string);
        break;
      case Form.Number:
        this.output.write(
          formatNumber(item as Numeral, isFloatNumeral(item as Numeral), this.style, this.walk),
        );
        break;
      case Form.Null:
      case Form.Boolean:
        this.output.write(item === null ? "null" : item ? "true" : "false");
    }
    return Written.Whole;
  }

  private writeNode(node: Node): Written {
    const { tag, document, content } = node;
    if (isContainerTag(tag)) return this.writeContainerNode(node);
    if (tag <= Tag.True) this.output.write(BARE_LITERALS[tag as Tag.True]);
    else if (tag === Tag.String)
      this.writeString(document ? readString(document, node.slot) : (content as string), node);
    else
      this.output.write(
        formatNumber(numeralOf(node), tag === Tag.Float, this.style, this.locator(node)),
      );
    return Written.Whole;
  }

  private writeContainerNode(node: Node): Written {
    const { tag, document, slot, content } = node;
    const sorter =
      (traitsOf(node) & Trait.Ordered) !== 0 && this.style.keepsOrdered
        ? sorterFor(undefined)
        : this.sorter;
    const isUnedited = this.edits.isUnedited(node);
    if (!Build.IsForBrowsers && isUnedited && suitsKernel(document!, slot)) {
      this.kernelWriter ??= new KernelWriter(this.style, this.output);
      const isSorted = sorter.compare !== undefined;
      if (this.kernelWriter.write(document!, slot, this.walk.depth, isSorted)) return Written.Whole;
    }
    if (isUnedited || stateOf(node) === State.Lazy) {
      const cache = isUnedited ? undefined : cacheOf(node);
      return this.open(
        tag === Tag.Object
          ? tapeObjectFrame(document!, slot, cache, sorter)
          : tapeArrayFrame(document!, slot, cache),
      );
    }
    return tag === Tag.Object
      ? this.openMap(content as Map<unknown, unknown>, sorter, true)
      : this.open(arrayFrame(content as Node[], true));
  }

  private openMap(
    holder: ReadonlyMap<unknown, unknown>,
    sorter: KeySorter,
    holdsNodes: boolean,
  ): Written {
    const map = withStringKeys(holder, this.walk);
    const keys = this.classifier.keys ?? [...map.keys()];
    const isWhole = holdsNodes && this.classifier.keys === undefined;
    const values = isWhole ? [...map.values()] : keys.map((key) => map.get(key));
    return this.open(mapFrame(holder, sorter.listOf(keys, false), values, holdsNodes));
  }

  protected frameOfSequence(items: object): Frame {
    return iteratorFrame(items, (items as Iterable<unknown>)[Symbol.iterator]());
  }

  private open(frame: Frame): Written {
    const { walk, style } = this;
    if (walk.depth >= DEEPEST_NESTING) throw outOfStack(walk.place());
    if (frame.length === 0 && frame.source !== Source.Iterator) {
      this.output.write(frame.isObject ? "{}" : "[]");
      return Written.Whole;
    }
    frame.separators = style.punctuation.at(walk.depth);
    walk.enter(frame.holder);
    frame.takesScalars = !this.classifier.seesScalars && walk.depth <= style.maxDepth;
    // The scalars in a run's rows stand one level deeper.
    const hasSpace = walk.depth < style.maxDepth && walk.depth < DEEPEST_NESTING;
    frame.hasRuns = frame.takesScalars && hasSpace && suitsRuns(frame, style);
    if (frame.hasRuns) this.run ??= new Run(style);
    this.frames.push(frame);
    this.output.text += frame.isObject ? "{" : "[";
    return Written.Opened;
  }

  private writeString(text: string, node?: Node): void {
    if (this.style.canonical && hasLoneSurrogate(text))
      throw loneSurrogate(node?.document ? this.locator(node).place() : this.walk.place());
    this.output.writeString(text, this.quoter);
  }

  private locator(node: Node): { place(): Place } {
    const { document, slot } = node;
    if (document) return { place: () => this.placeOfEntry(document, slot) };
    return traitsOf(node) & Trait.Redact ? { place: () => placeOf(node, this.walk) } : this.walk;
  }

  /** The position in the source, with the path in what is being written. */
  private placeOfEntry(document: Document, slot: number): Place {
    const { path } = this.walk;
    const place: Place = document.settings.isPacked ? { path } : positionOf(document, slot, path);
    return redacting(place, this.style.redact || document.settings.redact);
  }
}

/** Only among the children of a node is an object asked whether it is one, since a proxy would see that. */
function mayBeScalar(item: unknown, mayBeNode: boolean): boolean {
  return typeof item === "object" ? mayBeNode || item === null : typeof item !== "function";
}
