import {
  toPolicy,
  type Data,
  type NativeOptions,
  type NumberPolicy,
} from "../../data/native-options";
import { toNative } from "../../data/to-native";
import { checkSwitch } from "../../errors/arguments";
import { JSONException } from "../../errors/exceptions";
import { tooLong } from "../../errors/limits";
import type { LineCounter, Path, Place, Step } from "../../errors/place";
import { invalidEncoding, type SyntaxFault } from "../../errors/syntax-errors";
import { Feeder, type Piece } from "../../input/decoder";
import { JSONFloatLiteral } from "../../number/numeral";
import { quickDouble } from "../../number/quick-double";
import {
  expandFlags,
  toRules,
  type JSONOptions,
  type ParseOptions,
} from "../../parse/parse-options";
import { Flag } from "../../tape/layout";
import { Build } from "../../text/build";
import { engineParse } from "../../text/engine-json";
import { decodeString, isHighSurrogate, unitAt } from "../../text/units";
import { Event, isContainerEnd, isContainerStart, Machine } from "../engine/machine";
import { escapeRawSpace } from "../engine/scanner";
import { PIECE_SIZE } from "../engine/window";
import { ValueTaker } from "../values/value-taker";
import { Extractor } from "./extractor";
import { GrowingValue } from "./growing-value";

/** Is fed to the machine at `maxLength`. The machine then throws an earlier fault, or else this one with the place of the limit. */
const CUT_AT_LIMIT: SyntaxFault = /* @__PURE__ */ invalidEncoding("", "");

/** V8's `JSON.parse` keeps one copy of each string that is this short, with its quotes. */
const LONGEST_SHARED_STRING = 12;
/** Sharing strings costs time, so it starts only after this many values. */
const LARGE_DOCUMENT = Build.HasLowThresholds ? 4 : 100_000;

/** The options of a {@link PartialParser}. */
export interface PartialParserOptions extends ParseOptions, NativeOptions {
  /**
   * Takes the document out of the text around it, such as a language model's prose, and accepts raw
   * line breaks and tabs in strings. Places and `maxLength` count in the whole text.
   *
   * Reasoning, as between `<think>` and `</think>`, and fences of other languages are skipped. The
   * best kind of document is one in a JSON or unlabelled Markdown fence, then one that is first in the
   * text, then one in prose. The value starts afresh when a better one comes, so it is certain, and a
   * fault of the document is thrown, only at the end of the input.
   *
   * Text with no document is `unexpected-end`. Two unlike documents of the best kind, or one straight
   * after another, are `trailing-data`.
   */
  extract?: boolean | undefined;
}

/**
 * Builds plain data from a document that is still arriving. What it has shown is never taken back,
 * except that a repeated key replaces its value, and that with `extract` a better document replaces all.
 *
 * A string never ends in half an escape or half a surrogate pair. Under `specialFloatLiterals` it
 * appears once it can no longer be `"NaN"`, `"Infinite"` or `"-Infinite"`, or has ended. A number or a
 * literal appears once something after it shows that it is whole; as the root, also at the end.
 *
 * @example
 * const parser = new PartialParser();
 * parser.push('{"title": "Ca');
 * parser.value; // { title: "Ca" }
 */
export class PartialParser {
  /** @internal */
  readonly data: GrowingValue;
  /** @internal */
  protected machine: Machine;
  /** @internal */
  private readonly feeder: Feeder;
  /** @internal */
  private readonly extractor: Extractor | undefined;
  /** @internal */
  private taker: ValueTaker;
  /** @internal */
  private readonly policy: NumberPolicy;
  /** @internal The units that `maxLength` still allows. */
  unitsLeft: number;
  /** @internal The content so far of an unfinished string, less `highSurrogate`. */
  private string = "";
  /** @internal The length of the source text that `string` came from. */
  private spelledLength = 0;
  /** @internal A high surrogate at the end of the unfinished string, held until its pair is whole. */
  private highSurrogate = "";
  /** @internal */
  private hasEnded = false;
  /** @internal */
  private failure: { readonly error: unknown } | undefined = undefined;

  /** @throws `TypeError` for a wrong option. */
  constructor(options?: PartialParserOptions | JSONOptions) {
    const rules = toRules(options);
    this.machine = new Machine(rules, { multipleValues: false });
    this.policy = toPolicy(options);
    const extracts = checkSwitch("extract", expandFlags(options).extract);
    this.extractor = extracts
      ? new Extractor(rules, {
          restart: (position) => this.restart(position),
          scan: (text) => this.scan(text),
        })
      : undefined;
    this.feeder = new Feeder(
      { feed: (piece) => this.read(piece), finish: () => this.finish() },
      { strict: rules.strict, pieceSize: PIECE_SIZE },
    );
    this.taker = new ValueTaker(this.machine);
    this.data = new GrowingValue(() => this.machine.scanner.locateFault(this.machine.scanner.at));
    this.unitsLeft = rules.maxLength;
  }

  /** The data so far, or `undefined` before any. It grows in place, and stays readable after an error. */
  get value(): Data | undefined {
    return this.data.root;
  }

  /**
   * Reads more text or bytes, cut anywhere. Without `extract`, a fault is thrown no later than the call that ends its token.
   *
   * A number that does not convert, such as `1e999`, is refused as soon as it ends. `parse` would first
   * report a later syntax error, and would not mind such a number if a repeated key replaced it.
   *
   * @throws What `parse` of `std-json/native` throws, and then again from every later call but `snapshot()`.
   * @throws `TypeError` after `end()`, or for what is no chunk.
   */
  push(chunk: string | Uint8Array): void {
    if (this.failure) throw this.failure.error;
    if (this.hasEnded) throw new TypeError("push() cannot follow end()");
    this.feeder.add(chunk);
    this.feedAll();
  }

  /**
   * Whether the value at this path, or with none the root, is there and has ended. With `extract`, a
   * better document may still replace it: only `end()` gives the answer.
   *
   * @throws What an earlier call has thrown for bad input.
   */
  isComplete(...path: Path): boolean {
    if (this.failure) throw this.failure.error;
    return this.data.hasEnded(path);
  }

  /** A copy of `value` that later chunks leave alone. It shares the values that have ended. */
  snapshot(): Data | undefined {
    return this.data.snapshot();
  }

  /**
   * Says that the input is over, and gives the whole value.
   *
   * @throws `JSONParseException` `unexpected-end` if it was cut short, and what `push` throws.
   */
  end(): Data {
    if (this.failure) throw this.failure.error;
    if (!this.hasEnded) this.feeder.end();
    this.hasEnded = true;
    this.feedAll();
    return this.data.root!;
  }

  /** @internal After any error, a stack overflow too, part of a chunk is unread, so the reading ends for good. */
  private feedAll(): void {
    try {
      this.feeder.feedAll();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  /** @internal */
  private finish(): void {
    if (this.extractor?.finish()) return;
    this.machine.scanner.finish();
    // In an open container, the last number may have lost digits.
    if (this.machine.depth > 0) this.throwFault();
    this.build();
  }

  /** @internal */
  private read(piece: Piece): void {
    if (typeof piece !== "string") {
      // Bad bytes in the prose after an extracted document are ignored like any text, and count as a character.
      return this.extractor?.isAfterDocument ? this.read("\ufffd") : this.stopAt(piece);
    }
    if (piece.length > this.unitsLeft) return this.readToLimit(piece);
    this.unitsLeft -= piece.length;
    this.feedText(piece);
  }

  /** @internal */
  protected feedText(text: string): void {
    if (this.extractor) this.extractor.feed(text);
    else this.scan(text);
  }

  /** @internal Drops all that has been read, for a document at `position`. */
  protected restart(position: LineCounter): void {
    this.machine = this.machineAt(position);
    this.machine.scanner.allowsRawSpace = true;
    this.taker = new ValueTaker(this.machine);
    this.data.clear();
    this.forgetString();
  }

  /** @internal */
  private machineAt(position: LineCounter): Machine {
    const origin = { position, path: [] };
    return new Machine(this.machine.rules, { multipleValues: false, origin });
  }

  /** @internal Reads more of the document. Gives true if an extracted one has ended. */
  private scan(text: string): boolean {
    const { machine } = this;
    machine.scanner.feed(text);
    try {
      return this.build();
    } catch (error) {
      const { scanner, expectsValue } = machine;
      if (error instanceof JSONException && error.code === "invalid-string" && expectsValue) {
        // The string is shown up to the fault, as it would be had the chunk ended there.
        const end = error.offset! - scanner.offsetOf(0);
        this.growString(scanner.text.slice(scanner.at + 1 + this.spelledLength, end));
      }
      throw error;
    }
  }

  /** @internal Ends the input with a fault in its bytes. */
  private stopAt(fault: SyntaxFault): never {
    const position = this.extractor?.positionOutsideDocument();
    if (position) this.machine = this.machineAt(position);
    this.machine.scanner.feed(fault);
    this.throwFault();
  }

  /** @internal */
  private readToLimit(piece: string): void {
    if (this.unitsLeft > 0) this.read(piece.slice(0, this.unitsLeft));
    try {
      this.stopAt(CUT_AT_LIMIT);
    } catch (error) {
      if (!(error instanceof JSONException) || error.code !== "invalid-encoding") throw error;
      throw tooLong(error as Place, this.machine.rules.maxLength);
    }
  }

  /** @internal The input has ended where it may not, so the machine is sure to throw. */
  private throwFault(): never {
    for (;;) this.machine.next();
  }

  /** @internal Adds all that the text so far shows. Gives true if an extracted document has ended. */
  private build(): boolean {
    const { machine } = this;
    for (;;) {
      const event = machine.next();
      if (event === Event.Starved) this.showUnfinishedString();
      if (event === Event.Starved || event === Event.End) return false;
      this.apply(event);
      if (machine.depth === 0 && this.extractor) return true;
    }
  }

  /** @internal Adds what one token shows. `drafts` overrides this, to read by a descriptor. */
  protected apply(event: Event): void {
    const { machine, data } = this;
    if (event === Event.Key) return;
    if (isContainerEnd(event)) {
      data.closeContainer();
    } else if (isContainerStart(event)) {
      data.openContainer(this.stepTo(machine.depth - 1), event === Event.ArrayStart);
    } else if (event === Event.String) {
      this.showString(this.wholeString());
      this.forgetString();
    } else {
      data.add(this.stepTo(machine.depth), this.scalar(event));
    }
  }

  /** @internal The last step on the way to the current value, which lies at `depth`. */
  protected stepTo(depth: number): Step {
    return depth === 0 ? 0 : this.machine.stepAt(depth - 1);
  }

  /** @internal */
  private scalar(event: Event): Data {
    if (event <= Event.True) return event === Event.Null ? null : event === Event.True;
    const { text, units, start, at, flags } = this.machine.scanner;
    if (flags !== 0 || !this.policy.agreesWithEngine) {
      // This may be a special float, which was a string until it ended.
      this.forgetString();
      return toNative(this.taker.read()!, this.policy);
    }
    const value = quickDouble(units, start, at);
    return Number.isNaN(value) ? Number(text.slice(start, at)) : value;
  }

  /** @internal If the text ends in a string value, shows what the last piece has added to it. */
  private showUnfinishedString(): void {
    const { scanner, expectsValue } = this.machine;
    // The first unit is the opening quote.
    if (scanner.isInString && expectsValue)
      this.growString(scanner.unfinishedFrom(1 + this.spelledLength));
  }

  /** @internal Adds source text, which does not end inside an escape, to the unfinished string. */
  private growString(part: string): void {
    const { machine } = this;
    this.spelledLength += part.length;
    let added = this.highSurrogate + (part.includes("\\") ? this.unescape(part) : part);
    this.highSurrogate = isHighSurrogate(unitAt(added, added.length - 1)) ? added.slice(-1) : "";
    if (this.highSurrogate !== "") added = added.slice(0, -1);
    const string = this.string + added;
    const mustWait =
      machine.rules.specialFloats && !this.data.isStringOpen && startsFloatLiteral(string);
    if (!mustWait) this.showString(string);
    this.data.isStringOpen = !mustWait;
    this.string = string;
  }

  /** @internal */
  private unescape(part: string): string {
    const hasRawSpace = this.machine.scanner.flags & Flag.Irregular;
    return engineParse(`"${hasRawSpace ? escapeRawSpace(part) : part}"`);
  }

  /** @internal The content of the string that has just ended. */
  protected wholeString(): string {
    const { scanner } = this.machine;
    const { text, start, at, flags } = scanner;
    if (flags & Flag.Irregular) return scanner.decodeRawString();
    const isShared = at - start <= LONGEST_SHARED_STRING && this.data.version > LARGE_DOCUMENT;
    return isShared
      ? engineParse(text.slice(start, at))
      : decodeString(text, start, at, flags !== 0);
  }

  /** @internal */
  protected forgetString(): void {
    this.data.isStringOpen = false;
    this.string = this.highSurrogate = "";
    this.spelledLength = 0;
  }

  /** @internal */
  protected showString(string: string): void {
    const { data } = this;
    if (!data.isStringOpen) return data.add(this.stepTo(this.machine.depth), string);
    data.replaceLast(string);
    if (string.length > this.string.length) data.version++;
  }
}

function startsFloatLiteral(text: string): boolean {
  return Object.values(JSONFloatLiteral).some((literal) => literal.startsWith(text));
}
