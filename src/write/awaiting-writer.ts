import { isPromise } from "../data/built-ins";
import { DataClassifier, Form } from "../data/classifier";
import { wrongArgument } from "../errors/arguments";
import { redactThrown } from "../errors/data-errors";
import { ignore, openAsyncSource, type OpenSource } from "../input/async-chunks";
import { isAsyncSequence } from "../input/chunks";
import type { Walk } from "../node/walk";
import { iteratorFrame, type Frame } from "./frames";
import { closeQuietly, PendingData } from "./pending-data";
import type { Style } from "./write-options";
import { Writer } from "./writer";

const NOTHING: unique symbol = /* @__PURE__ */ Symbol();

/** `toJSON`'s rules, and two more: a promise is waited for, and an async iterable is an array. */
class AwaitingClassifier extends DataClassifier {
  /** The next item is the value of the last promise, so its conversions count on from that promise's. */
  isResuming = false;
  /** How many conversions led to the last promise. */
  private conversions = 0;
  /** The item that `convert` was last asked about. */
  private asked: unknown = NOTHING;

  override classify(item: unknown, at: Walk, conversions = 0): Form {
    if (conversions === 0) {
      if (this.isResuming) conversions = this.conversions + 1;
      else this.asked = NOTHING;
      this.isResuming = false;
    }
    if (typeof item !== "object" || Array.isArray(item) || !isPromise(item)) {
      return super.classify(item, at, conversions);
    }
    this.conversions = conversions;
    return this.found(Form.Pending, item);
  }

  protected override formOfPlainObject(item: object, prototype: object | null, at: Walk): Form {
    return Symbol.asyncIterator in item
      ? Form.Sequence
      : super.formOfPlainObject(item, prototype, at);
  }

  /** An async `convert` declines by resolving to the item itself, and must not be asked again. */
  protected override convertItem(item: unknown, at: Walk): unknown {
    if (item === this.asked) return item;
    const converted = super.convertItem((this.asked = item), at);
    if (converted === item || !isPromise(converted)) return converted;
    // The walk stays at this item while the writer waits.
    return Promise.resolve(converted).catch((error: unknown) => {
      throw redactThrown(error, at.place());
    });
  }

  protected override formOfCollection(item: unknown): Form | undefined {
    return super.formOfCollection(item) ?? (isAsyncSequence(item) ? Form.Sequence : undefined);
  }
}

/** Draws from a source one item at a time, and knows how to close it in any state. */
class ItemReader {
  private state: "new" | "reading" | "between reads" | "over" = "new";

  constructor(private readonly source: OpenSource) {}

  get isOver(): boolean {
    return this.state === "over";
  }

  /** Has the writer wait for the next item, and then gives that to `take`. */
  draw(writer: AwaitingWriter, take: (item: unknown) => void): void {
    this.state = "reading";
    writer.waitFor(this.source.read(), (result) => {
      if (typeof result !== "object" || result === null)
        throw wrongArgument("an iterator's result", "an object", result);
      this.state = result.done ? "over" : "between reads";
      if (!result.done) take(result.value);
    });
  }

  /** Does not wait during a read, since a generator closes only after it, and it may never end. */
  return(): Promise<void> | undefined {
    const { state } = this;
    if (state === "over") return undefined;
    this.state = "over";
    const closing = closeQuietly(() => this.source.close(state === "between reads"));
    return state === "reading" ? undefined : closing;
  }
}

/** What the writer is waiting for, and how it goes on from there. */
export interface Wait {
  readonly promise: PromiseLike<unknown>;
  resume(value: unknown): void;
}

/** The writer with one more reason to pause: it has met a promise, or asked a source for an item. */
export class AwaitingWriter extends Writer {
  isDone = false;
  declare protected readonly classifier: AwaitingClassifier;
  private wait: Wait | undefined = undefined;
  private readonly pending = new PendingData();
  /** The frames whose containers {@link pending} has searched. */
  private readonly searchedFrames: Frame[] = [];
  private hasStarted = false;
  /** With `lines`: where the roots come from, and whether the last one still needs its line break. */
  private lines: ItemReader | Iterator<unknown> | undefined = undefined;
  private isInLine = false;

  constructor(
    style: Style,
    private readonly data: unknown,
    private readonly writesLines: boolean,
  ) {
    super(style, new AwaitingClassifier(style.convert));
    this.pending.search(data);
  }

  /** Finished chunks, for the owner to take. */
  get chunks(): string[] {
    return this.output.chunks;
  }

  /** Makes a chunk of what has been written, however little. */
  flush(): void {
    this.output.flush();
  }

  /** Writes until a chunk is ready, all is done, or there is something to wait for. */
  proceed(): Wait | undefined {
    while (this.wait === undefined && this.chunks.length === 0 && !this.isDone) {
      if (this.frames.length > 0) this.resumeInnermost();
      else this.nextRoot();
    }
    const { wait } = this;
    this.wait = undefined;
    return wait;
  }

  /** Call this before other code may run, so that nothing in the open containers fails unseen. */
  searchOpenContainers(): void {
    const { frames, searchedFrames } = this;
    let depth = Math.min(frames.length, searchedFrames.length);
    while (depth > 0 && searchedFrames[depth - 1] !== frames[depth - 1]) depth--;
    for (; depth < frames.length; depth++) {
      this.pending.search((searchedFrames[depth] = frames[depth]!).holder);
    }
    this.pending.endRound();
  }

  /** Closes every source, the innermost first. Do not call it during a step. */
  async stop(): Promise<void> {
    if (this.isDone) return;
    this.isDone = true;
    this.wait?.promise.then(undefined, ignore);
    void closeQuietly(() => this.searchOpenContainers());
    const closings = this.frames
      .splice(0)
      .reverse()
      .map(({ iterator }) => closeQuietly(() => iterator?.return?.()));
    closings.push(closeQuietly(() => this.lines?.return?.()));
    this.pending.finish("stopped");
    await Promise.all(closings);
  }

  /** Takes, instead of {@link Wait.resume}, what has arrived too late to be written. */
  discard(value: unknown): void {
    this.pending.searchArrival(value);
  }

  waitFor<T>(promise: PromiseLike<T>, resume: (value: T) => void): void {
    this.wait = { promise, resume };
  }

  /** Whether the last step has left something to wait for, which {@link proceed} then gives. */
  get isWaiting(): boolean {
    return this.wait !== undefined;
  }

  protected override defer(promise: unknown, write: (value: unknown) => void): void {
    this.waitFor(promise as PromiseLike<unknown>, (value) => {
      this.classifier.isResuming = true;
      write(value);
    });
  }

  protected override frameOfSequence(items: object): Frame {
    if (!isAsyncSequence(items)) return super.frameOfSequence(items);
    return iteratorFrame(items, this.openReader(items));
  }

  protected override writeSequence(frame: Frame): boolean {
    const reader = frame.iterator;
    if (!(reader instanceof ItemReader)) return super.writeSequence(frame);
    if (reader.isOver) return true;
    reader.draw(this, (item) => this.writeChild(frame, frame.next++, item));
    return false;
  }

  private openReader(items: object): ItemReader {
    const reader = new ItemReader(openAsyncSource(items));
    this.pending.handOver(items);
    return reader;
  }

  private nextRoot(): void {
    const { hasStarted, lines } = this;
    this.hasStarted = true;
    if (this.isInLine) this.output.write("\n");
    this.isInLine = false;
    if (!hasStarted) return this.writesLines ? this.openLines(this.data) : this.start(this.data);
    if (lines instanceof ItemReader) {
      if (!lines.isOver) return lines.draw(this, (item) => this.startLine(item));
    } else if (lines) {
      const next = lines.next();
      if (!next.done) return this.startLine(next.value);
    }
    this.output.flush();
    this.pending.finish("written");
    this.isDone = true;
  }

  private startLine(item: unknown): void {
    this.isInLine = true;
    this.start(item);
  }

  private openLines(data: unknown): void {
    if (isPromise(data)) return this.waitFor(data, (value) => this.openLines(value));
    if (isAsyncSequence(data)) {
      this.lines = this.openReader(data as object);
    } else if (typeof data === "object" && data !== null && Symbol.iterator in data) {
      this.lines = (data as Iterable<unknown>)[Symbol.iterator]();
    } else {
      const expected = "an iterable or an async iterable";
      throw wrongArgument("with lines, the data", expected, data, this.style.redact);
    }
  }
}
