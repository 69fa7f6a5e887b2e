import { checkSwitch } from "../errors/arguments";
import { Expected } from "../errors/causes";
import { JSONException } from "../errors/exceptions";
import type { Path } from "../errors/place";
import type { JSONInput } from "../input/chunks";
import { toDouble, toNumberOrBigInt } from "../number/convert";
import { expandFlags, toRules, type JSONOptions } from "../parse/parse-options";
import { Flag } from "../tape/layout";
import { readNumeral } from "../tape/scalars";
import type { JSONValue } from "../value/json-value";
import {
  Event,
  EVENT_KINDS,
  hasSeveralRoots,
  isValueStart,
  Machine,
  type EventKind,
  type RootsOptions,
} from "./engine/machine";
import { closingOnReturn } from "./engine/producer";
import type { Scanner } from "./engine/scanner";
import { TokenReader } from "./token-reader";
import { ValueTaker } from "./values/value-taker";

/** The options of {@link JSONReader}. */
export interface ReaderOptions extends RootsOptions {
  /** If false, bad input makes `next()` give `"error"` from then on, and `error` holds the exception. The other methods still throw it. */
  throwOnError?: boolean | undefined;
}

/**
 * The pull parser. It holds only the current token, and allocates nothing for an
 * event unless its value is asked for. With `duplicateKeys: "error"`, it holds the keys of the open
 * objects too. The end of the input and an error close the source.
 */
export class JSONReader extends TokenReader<EventKind | "error"> {
  /** The exception that ended the reading, if bad input did. */
  error: JSONException | undefined = undefined;
  /** @internal */
  readonly scanner: Scanner;
  /** @internal */
  private readonly machine: Machine;
  /** @internal */
  private readonly taker: ValueTaker;
  /** @internal */
  private readonly throwsOnError: boolean;

  /**
   * Reads nothing until `next()` is called.
   *
   * @throws `TypeError` for a wrong argument.
   */
  constructor(input: JSONInput, options?: ReaderOptions | JSONOptions) {
    const rules = toRules(options);
    super(input, rules);
    const { throwOnError } = expandFlags(options);
    this.throwsOnError = checkSwitch("throwOnError", throwOnError, true);
    this.machine = new Machine(rules, {
      multipleValues: hasSeveralRoots(options),
    });
    this.scanner = this.machine.scanner;
    this.taker = new ValueTaker(this.machine);
  }

  /** The path of the current value. A key has its value's, and a container's end has the container's. */
  get path(): Path {
    return this.currentPath();
  }

  /**
   * Moves to the next event, and gives its kind.
   *
   * @throws What `parseJSON` throws, unless `throwOnError` is false; and any error of the source.
   */
  next(): EventKind | "error" {
    try {
      return this.advance();
    } catch (error) {
      if (this.throwsOnError || this.error === undefined) throw error;
      return "error";
    }
  }

  /**
   * Moves to the next event, and demands that it is of this kind.
   *
   * @throws `JSONParseException` `unexpected-token` or `unexpected-end`, and what `parseJSON` throws.
   */
  expect(kind: EventKind): void {
    if (this.advance() !== kind) throw this.unexpected(kind);
  }

  /**
   * Refuses the current token, in the parser's words.
   *
   * @throws `JSONParseException` `unexpected-token` or `unexpected-end`, always.
   */
  fail(expected: string): never {
    throw this.failure ? this.failure.error : this.unexpected(expected);
  }

  /**
   * On a value's first event, gives the value and stops on its last event.
   *
   * @throws `JSONParseException` on any other event, and what `parseJSON` throws.
   */
  readValue(): JSONValue {
    this.demand(isValueStart(this.machine.event), Expected.Value);
    try {
      let value = this.taker.read();
      for (; value === undefined; value = this.taker.resumeReading()) this.supply();
      this.noteEvent();
      return value;
    } catch (error) {
      throw this.stop(error);
    }
  }

  /**
   * On a value's first event, checks the value and stops on its last event.
   *
   * @throws `JSONParseException` on any other event, and what `parseJSON` throws.
   */
  skipValue(): void {
    this.demand(isValueStart(this.machine.event), Expected.Value);
    this.skipToDepth(this.machine.pathLength);
  }

  /**
   * Looks on through the innermost open object for a key. Stops on the first event
   * of its value and gives true, or on `objectEnd` and gives false. On the start of
   * an array that is a member, it looks through the object around that.
   *
   * @throws `JSONParseException` outside an object, and what `parseJSON` throws.
   */
  skipToKey(key: string): boolean {
    const { machine } = this;
    const depth = machine.event === Event.ArrayStart ? machine.depth - 1 : machine.depth;
    this.demand(machine.isObjectAt(depth), "a place inside an object");
    // The key that the reader stands on has not been passed yet.
    if (this.kind === "key" && this.str === key) return this.advance() !== "end";
    if (this.kind === "key") this.advance();
    while (this.nextItem(depth)) {
      const isWanted = this.str === key;
      this.advance();
      if (isWanted) return true;
    }
    return false;
  }

  /**
   * On an array's start, yields each index, standing on that element's first event.
   * What the loop's body leaves unread is skipped.
   *
   * @throws `JSONParseException` on any other event, and what `parseJSON` throws.
   */
  elements(): Iterable<number> {
    this.demand(this.kind === "arrayStart", "arrayStart");
    return this.indexesAt(this.machine.depth);
  }

  /**
   * On an object's start, yields each key, standing on the first event of its value.
   * What the loop's body leaves unread is skipped.
   *
   * @throws `JSONParseException` on any other event, and what `parseJSON` throws.
   */
  members(): Iterable<string> {
    this.demand(this.kind === "objectStart", "objectStart");
    return this.keysAt(this.machine.depth);
  }

  /** @internal */
  protected currentPath(): Path {
    return this.error?.path ?? this.machine.path();
  }

  /** @internal */
  private *indexesAt(depth: number): Generator<number, void> {
    while (this.nextItem(depth)) yield this.machine.stepAt(depth - 1) as number;
  }

  /** @internal */
  private *keysAt(depth: number): Generator<string, void> {
    while (this.nextItem(depth)) {
      if (this.kind === "key") this.advance();
      yield this.machine.stepAt(depth - 1) as string;
    }
  }

  /** @internal Moves to the next key or element of the container that is open at `depth`. Gives false at its end. */
  private nextItem(depth: number): boolean {
    if (this.failure) throw this.failure.error;
    if (this.isClosed || this.machine.depth < depth) return false;
    this.skipToDepth(depth);
    this.advance();
    return this.machine.depth >= depth;
  }

  /** @internal */
  private skipToDepth(depth: number): void {
    const { taker } = this;
    try {
      for (let isDone = taker.skipToDepth(depth); !isDone; isDone = taker.resumeSkipping())
        this.supply();
      this.noteEvent();
    } catch (error) {
      throw this.stop(error);
    }
  }

  /** @internal */
  private advance(): EventKind {
    if (this.failure) throw this.failure.error;
    if (this.isClosed) return (this.kind = "end");
    try {
      while (this.machine.next() === Event.Starved) this.supply();
      return this.noteEvent();
    } catch (error) {
      throw this.stop(error);
    }
  }

  /** @internal */
  private noteEvent(): EventKind {
    return (this.kind = EVENT_KINDS[this.machine.event as Event.End]);
  }

  /** @internal */
  private demand(isMet: boolean, expected: string): void {
    if (this.isClosed) this.kind = "end";
    if (!isMet || this.failure || this.isClosed) this.fail(expected);
  }

  /** @internal */
  private stop(error: unknown): unknown {
    this.kind = "error";
    if (error instanceof JSONException) this.error = error;
    return this.abort(error);
  }
}

/** One event of the reader. */
export type Token = {
  /** What it is. */
  readonly kind: Exclude<EventKind, "end">;
  /** Where it starts, in UTF-16 units from 0. */
  readonly offset: number;
  /** Its exact source text, which is what `pretty` and `minify` write. */
  readonly raw: string;
  /**
   * A key or a scalar, as `toNative` gives it; `undefined` for a container's start or end.
   *
   * @throws What `toNative` throws, when it is read.
   */
  readonly value: string | number | bigint | boolean | null | undefined;
};

/**
 * The reader's events, less `"end"`, as objects that can be filtered and given to `pretty` or `minify`.
 *
 * @throws What `parseJSON` throws, after the tokens that come before the fault.
 */
export function tokens(input: JSONInput, options?: RootsOptions | JSONOptions): Iterable<Token> {
  const reader = new JSONReader(input, { ...expandFlags(options), throwOnError: true });
  return closingOnReturn(readTokens(reader), reader);
}

function* readTokens(reader: JSONReader): Generator<Token, void> {
  while (reader.next() !== "end") yield tokenOf(reader);
}

const LITERAL_VALUES: Readonly<Partial<Record<EventKind, Token["value"]>>> = {
  true: true,
  false: false,
  null: null,
};

function tokenOf(reader: JSONReader): Token {
  const { offset, raw } = reader;
  const kind = reader.kind as Token["kind"];
  if (kind === "string" || kind === "key") return { kind, offset, raw, value: reader.str };
  if (kind !== "integer" && kind !== "float")
    return { kind, offset, raw, value: LITERAL_VALUES[kind] };
  const { flags } = reader.scanner;
  if ((flags & Flag.Long) === 0) return { kind, offset, raw, value: reader.number };

  // Converting this number may throw, so that waits until `value` is read.
  const location = reader.locate();
  const convert = (): number | bigint => {
    const numeral = readNumeral(raw, 0, raw.length, flags);
    return kind === "float"
      ? toDouble(numeral, true, () => location)
      : toNumberOrBigInt(numeral, () => location);
  };
  return {
    kind,
    offset,
    raw,
    get value(): number | bigint {
      return convert();
    },
  };
}
