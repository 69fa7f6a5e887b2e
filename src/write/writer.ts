import { DataClassifier, Form, withStringKeys, type Classifier } from "../data/classifier";
import { loneSurrogate } from "../errors/data-errors";
import { DEEPEST_NESTING, outOfStack, tooDeep } from "../errors/limits";
import { redacting, type Path, type Place, type Step } from "../errors/place";
import { cacheOf, type ChildCache } from "../node/child-cache";
import { EditCheck, isUnvisited } from "../node/edits";
import { isOrdered, placeOf, State, stateOf, Trait, traitsOf, type Node } from "../node/node";
import { Walk } from "../node/walk";
import { isFloatNumeral, type Numeral } from "../number/numeral";
import { BARE_LITERALS } from "../parse/scan";
import { endAt, flagsAt, isContainerTag, keyOf, startAt, tagAt } from "../tape/cursor";
import type { Document } from "../tape/document";
import { Tag } from "../tape/layout";
import { positionOf } from "../tape/locate";
import { readString, storedNumeralAt } from "../tape/scalars";
import { cachedUnits, MOST_CACHED_UNITS } from "../tape/unit-cache";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { suitsEngine } from "./engine-text";
import {
  ArrayFrame,
  MembersFrame,
  SequenceFrame,
  TapeArrayFrame,
  TapeObjectFrame,
  type Frame,
  type ItemWriter,
} from "./frames";
import { KernelWriter } from "./kernel-writer";
import { sorterFor, type KeySorter } from "./key-lists";
import { NodeSpeller } from "./node-text";
import { formatNumber } from "./number-text";
import { joinChunks } from "./output";
import { QuotingOutput } from "./quoting-output";
import type { Style } from "./write-options";

/** An output that someone else is writing, and the place in it where a value is to go. */
export interface OuterOutput {
  readonly output: QuotingOutput;
  /** With a walk, the writer also sees a cycle through the containers around the value. */
  readonly path: Path | Walk;
}

/** Writes data and nodes as JSON. It keeps its own stack, so that it can pause after each chunk. */
export class Writer implements ItemWriter {
  protected readonly sorter: KeySorter;
  protected readonly output: QuotingOutput;
  protected readonly frames: Frame[] = [];
  protected readonly walk: Walk;
  private kernelWriter: KernelWriter | undefined = undefined;
  private readonly edits = new EditCheck();
  protected readonly speller: NodeSpeller | undefined = undefined;

  constructor(
    protected readonly style: Style,
    protected readonly classifier: Classifier = new DataClassifier(style.convert),
    outer?: OuterOutput,
    usesEngine = !Build.IsForBrowsers && suitsEngine(style, classifier),
  ) {
    this.walk = outer?.path instanceof Walk ? outer.path : new Walk(outer?.path, style.redact);
    this.sorter = sorterFor(style.compareKeys);
    if (!Build.IsForBrowsers && usesEngine) this.speller = new NodeSpeller(style, this);
    this.output = outer?.output ?? new QuotingOutput(style.escapes);
  }

  /** All of the output. It is empty only if the classifier finds the root absent. */
  toText(data: unknown): string {
    const { chunks } = this.output;
    this.output.cutsLongText = false;
    try {
      this.start(data);
      // Most output is one chunk, and a generator would cost more than writing a small one.
      return this.advance() || chunks.length > 1
        ? joinChunks(this.remainingChunks())
        : (chunks[0] ?? "");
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

  /** Adds a value to the {@link OuterOutput}, whose owner takes the chunks. */
  writeInside(data: unknown): void {
    try {
      this.start(data);
      while (this.frames.length > 0) this.resumeInnermost();
    } finally {
      this.abandon(true);
    }
  }

  writeData(frame: Frame, step: Step, item: unknown): boolean {
    this.walk.step = step;
    const form = this.classifier.classify(item, this.walk);
    if (form === Form.Absent) return false;
    if (form === Form.Pending) return this.deferItem(frame, step, this.classifier.item);
    this.beginData(frame, step);
    return this.writeClassified(form, this.classifier.item) || this.output.chunks.length > 0;
  }

  writeElements(frame: ArrayFrame): boolean {
    const index = frame.next++;
    return this.writeData(frame, index, frame.items[index]);
  }

  writeEntry(frame: Frame, step: Step, document: Document, slot: number): boolean {
    this.walk.step = step;
    this.beginItem(frame);
    if (typeof step === "string") {
      this.writeTapeString(document, keyOf(slot));
      this.endKey();
    }
    return this.writeFromTape(document, slot) || this.output.chunks.length > 0;
  }

  protected start(data: unknown): void {
    const form = this.classifier.classify(data, this.walk);
    if (form === Form.Pending) this.defer!(this.classifier.item, (value) => this.start(value));
    else this.writeClassified(form, this.classifier.item);
  }

  /** Waits for a promise, and calls `write` with its value. Only a writer whose classifier finds promises needs this. */
  protected defer?(promise: unknown, write: (value: unknown) => void): void;

  protected deferItem(frame: Frame, step: Step, promise: unknown): true {
    this.walk.step = step;
    this.defer!(promise, (value) => this.writeData(frame, step, value));
    return true;
  }

  private *remainingChunks(): Generator<string, void> {
    for (let more = true; more;) {
      more = this.advance();
      yield* this.output.chunks.splice(0);
    }
  }

  /** Goes on until a chunk is ready. Gives false once all is written. */
  private advance(): boolean {
    const { frames, output } = this;
    while (frames.length > 0) {
      if (output.chunks.length > 0) return true;
      this.resumeInnermost();
    }
    output.close();
    return false;
  }

  protected resumeInnermost(): void {
    const frame = this.frames[this.frames.length - 1]!;
    if (!frame.resume(this)) return;
    this.frames.pop();
    this.walk.leave();
    if (frame.hasItems) this.breakLine();
    this.output.put(frame.closer);
  }

  /** Closes every iterator that is still open. As in `for…of`, an error in closing never hides an earlier one. */
  private abandon(hasFailed: boolean): void {
    while (this.frames.length > 0) {
      try {
        this.frames.pop()!.abandon();
      } catch (error) {
        if (hasFailed) continue;
        this.abandon(true);
        throw error;
      }
    }
  }

  private beginItem(frame: Frame): void {
    const { output, style } = this;
    if (frame.hasItems) {
      output.put(Char.Comma);
      if (style.spaced) output.put(Char.Space);
    } else {
      this.checkDepth();
      frame.hasItems = true;
    }
    this.breakLine();
  }

  protected beginData(frame: Frame, step: Step): void {
    this.beginItem(frame);
    if (typeof step !== "string") return;
    this.writeString(step);
    this.endKey();
  }

  private checkDepth(): void {
    const { maxDepth } = this.style;
    if (this.walk.depth > maxDepth) throw tooDeep(this.walk.place(), maxDepth);
  }

  private endKey(): void {
    const { output, style } = this;
    output.put(Char.Colon);
    if (style.spaced || style.indent !== undefined) output.put(Char.Space);
  }

  private breakLine(): void {
    const { indent } = this.style;
    if (indent !== undefined) this.output.breakLine(indent, this.walk.depth);
  }

  // Each of the next six gives true if it may have opened a container.

  protected writeClassified(form: Form, item: unknown): boolean {
    switch (form) {
      case Form.String:
        this.writeString(item as string);
        return false;
      case Form.Number:
        if (typeof item === "number" && !this.style.packs && item > 0 && (item | 0) === item)
          this.output.writeDigits(item);
        else this.writeNumber(item as Numeral, isFloatNumeral(item as Numeral));
        return false;
      case Form.Null:
      case Form.Boolean:
        this.output.write(item === null ? "null" : item ? "true" : "false");
        return false;
      case Form.Node:
        return this.writeNode(item as Node);
      case Form.Array:
        return this.open(new ArrayFrame(item as unknown[], (item as unknown[]).length));
      case Form.Sequence:
        return this.open(this.frameOfSequence(item as object));
      case Form.Object: {
        const keys = this.classifier.keysOf(item as object, this.walk);
        return this.open(
          new MembersFrame(item as object, this.sorter.listOf(keys, false), undefined),
        );
      }
      case Form.Map:
        return this.openMap(item as ReadonlyMap<string, unknown>, this.sorter);
      case Form.Absent:
      case Form.Pending:
        return false;
    }
  }

  private openMap(holder: ReadonlyMap<unknown, unknown>, sorter: KeySorter): boolean {
    const map = withStringKeys(holder, this.walk);
    const keys = this.classifier.keys ?? [...map.keys()];
    const values = keys.map((key) => map.get(key));
    return this.open(new MembersFrame(holder, sorter.listOf(keys, false), values));
  }

  private writeNode(node: Node): boolean {
    const { tag, document, slot, content } = node;
    // An unvisited container is wholly on its tape, and is written from there.
    if (!Build.IsForBrowsers && isContainerTag(tag) && !isUnvisited(node)) {
      const text = this.speller?.textOf(node, this.walk.depth);
      if (text !== undefined) {
        this.output.append(text);
        return false;
      }
    }
    if (this.edits.isUnedited(node)) return this.writeFromTape(document!, slot);
    if (stateOf(node) === State.Lazy) return this.openOnTape(document!, slot, cacheOf(node));
    if (tag === Tag.Array)
      return this.open(new ArrayFrame(content as Node[], (content as Node[]).length));
    if (tag === Tag.Object)
      return this.openMap(content as Map<unknown, unknown>, this.sorterOf(isOrdered(node)));
    if (tag === Tag.String) return this.writeClassified(Form.String, content);
    if (tag <= Tag.True) this.output.write(BARE_LITERALS[tag as Tag.True]);
    else this.writeNodeNumber(node);
    return false;
  }

  private openOnTape(document: Document, slot: number, cache?: ChildCache<Node>): boolean {
    return this.open(
      tagAt(document.tape, slot) === Tag.Object
        ? new TapeObjectFrame(document, slot, cache, this.sorterOf(document.settings.isOrdered))
        : new TapeArrayFrame(document, slot, cache),
    );
  }

  private writeFromTape(document: Document, slot: number): boolean {
    const { tape } = document;
    const tag = tagAt(tape, slot);
    if (isContainerTag(tag)) {
      // The kernel would drop the marks of a packed text.
      if (!Build.IsForBrowsers && !(this.style.packs && document.settings.isPacked)) {
        this.kernelWriter ??= new KernelWriter(this.style, this.output);
        const isSorted = this.sorterOf(document.settings.isOrdered).compare !== undefined;
        if (this.kernelWriter.write(document, slot, this.walk.depth, isSorted)) return false;
      }
      return this.openOnTape(document, slot);
    }
    if (tag === Tag.String) this.writeTapeString(document, slot);
    else if (flagsAt(tape, slot) === 0 && !this.style.canonical && !this.style.packs)
      this.copyEntry(document, slot);
    else if (tag <= Tag.True) this.output.write(BARE_LITERALS[tag as Tag.True]);
    else this.writeTapeNumber(document, slot, tag === Tag.Float);
    return false;
  }

  protected open(frame: Frame): true {
    if (this.walk.depth >= DEEPEST_NESTING) throw outOfStack(this.walk.place());
    this.walk.enter(frame.holder);
    this.frames.push(frame);
    this.output.put(frame.closer === Char.CloseBrace ? Char.OpenBrace : Char.OpenBracket);
    return true;
  }

  protected frameOfSequence(items: object): Frame {
    return new SequenceFrame(items as Iterable<unknown>);
  }

  sorterOf(isOrderedObject: boolean): KeySorter {
    return isOrderedObject && this.style.keepsOrdered ? sorterFor(undefined) : this.sorter;
  }

  private writeNumber(numeral: Numeral, isFloat: boolean): void {
    this.output.write(formatNumber(numeral, isFloat, this.style, this.walk));
  }

  private writeNodeNumber(node: Node): void {
    const { style, walk } = this;
    const at = traitsOf(node) & Trait.Redact ? { place: (): Place => placeOf(node, walk) } : walk;
    this.output.write(formatNumber(node.content as Numeral, node.tag === Tag.Float, style, at));
  }

  /** An entry with no flags is short. */
  private copyEntry(document: Document, slot: number): void {
    const start = startAt(document.tape, slot);
    const end = endAt(document.tape, slot);
    const cache = cachedUnits(document, start, end);
    this.output.copy(cache.units, start - cache.start, end - cache.start);
  }

  private writeTapeNumber(document: Document, slot: number, isFloat: boolean): void {
    const at = { place: (): Place => this.placeOfEntry(document, slot) };
    this.output.write(formatNumber(storedNumeralAt(document, slot), isFloat, this.style, at));
  }

  private writeTapeString(document: Document, slot: number): void {
    const start = startAt(document.tape, slot);
    const end = endAt(document.tape, slot);
    if (end - start > MOST_CACHED_UNITS) {
      this.output.quote(readString(document, slot));
    } else {
      const cache = cachedUnits(document, start, end);
      this.output.requote(cache.units, start - cache.start, end - cache.start);
    }
    if (this.breaksCanonicalForm()) throw loneSurrogate(this.placeOfEntry(document, slot));
  }

  private writeString(text: string): void {
    this.output.quote(text);
    if (this.breaksCanonicalForm()) throw loneSurrogate(this.walk.place());
  }

  private breaksCanonicalForm(): boolean {
    return this.output.sawLoneSurrogate && this.style.canonical;
  }

  /** The position in the source, with the path in what is being written. */
  private placeOfEntry(document: Document, slot: number): Place {
    const { path } = this.walk;
    const place: Place = document.settings.isPacked ? { path } : positionOf(document, slot, path);
    return redacting(place, this.style.redact || document.settings.redact);
  }
}
