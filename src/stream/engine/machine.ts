import { checkSwitch } from "../../errors/arguments";
import { Expected } from "../../errors/causes";
import { DEEPEST_NESTING, outOfStack, tooDeep } from "../../errors/limits";
import type { JSONLocation, Path, Step } from "../../errors/place";
import { duplicateKey } from "../../errors/syntax-errors";
import { isFloatLiteralAt } from "../../number/numeral";
import {
  expandFlags,
  type JSONOptions,
  type ParseOptions,
  type Rules,
} from "../../parse/parse-options";
import { startsValue } from "../../parse/scan";
import type { Origin } from "../../tape/document";
import { KeyTable } from "../../tape/key-table";
import { Flag, Tag } from "../../tape/layout";
import { Char } from "../../text/char";
import { decodeString } from "../../text/units";
import { Peek, Scanner } from "./scanner";
import type { WindowOwner } from "./window";

/** What the machine has come to. The scalars have the values of their tags on the tape. */
export const enum Event {
  Null,
  False,
  True,
  Integer,
  Float,
  String,
  ArrayStart,
  ObjectStart,
  ArrayEnd,
  ObjectEnd,
  Key,
  End,
  Comment,
  /** The text so far is used up: feed the scanner, or finish it. */
  Starved,
}

/** The kinds of event that `JSONReader` gives for good input. */
export type EventKind =
  | "objectStart"
  | "objectEnd"
  | "arrayStart"
  | "arrayEnd"
  | "key"
  | "string"
  | "integer"
  | "float"
  | "true"
  | "false"
  | "null"
  | "end";

/** The public name of each {@link Event} up to `End`. */
export const EVENT_KINDS = [
  "null",
  "false",
  "true",
  "integer",
  "float",
  "string",
  "arrayStart",
  "objectStart",
  "arrayEnd",
  "objectEnd",
  "key",
  "end",
] as const satisfies readonly EventKind[];

export function isValueStart(event: Event): boolean {
  return event <= Event.ObjectStart;
}

export function isContainerStart(event: Event): boolean {
  return event === Event.ArrayStart || event === Event.ObjectStart;
}

export function isContainerEnd(event: Event): boolean {
  return event === Event.ArrayEnd || event === Event.ObjectEnd;
}

/** What may come next. In the first four, the innermost container's current step is part of the path. */
const enum State {
  FirstElement,
  NextElement,
  Colon,
  MemberValue,
  FirstKey,
  NextKey,
  CommaOrClose,
  Root,
  AfterRoot,
}

/** RFC 7464 puts this before each document of a sequence. */
const RECORD_SEPARATOR = 0x1e;

/** What may stand before each of several roots, unless the reading is strict. */
export function isRootMark(unit: number): boolean {
  return unit === RECORD_SEPARATOR || unit === Char.ByteOrderMark;
}

/** The options of whatever can read several roots. */
export interface RootsOptions extends ParseOptions {
  /** Allows any number of roots, one after another. */
  multipleValues?: boolean | undefined;
}

export function hasSeveralRoots(options: RootsOptions | JSONOptions | undefined): boolean {
  return checkSwitch("multipleValues", expandFlags(options).multipleValues);
}

export interface MachineOptions {
  readonly multipleValues: boolean;
  /** Makes each comment an event. */
  readonly keepsComments?: boolean;
  /** Where the text starts in a larger input. */
  readonly origin?: Origin | undefined;
}

/**
 * Turns tokens into events. Recursive descent cannot stop in the middle to wait for
 * text, so this keeps its place in a state, which changes only once a token is whole.
 */
export class Machine implements WindowOwner {
  readonly scanner: Scanner;
  /** The last event. */
  event = Event.Starved;
  private readonly nesting: Nesting;
  private state: State;

  constructor(
    readonly rules: Rules,
    private readonly options: MachineOptions,
  ) {
    this.scanner = new Scanner(rules, this, options.origin);
    this.nesting = new Nesting(rules.uniqueKeys);
    this.state = options.multipleValues ? State.AfterRoot : State.Root;
  }

  /** The number of open containers. */
  get depth(): number {
    return this.nesting.depth;
  }

  /** The length of the last event's path. A container's start and end have the container's. */
  get pathLength(): number {
    return isContainerStart(this.event) ? this.nesting.depth - 1 : this.nesting.depth;
  }

  /** Whether the token that is being read is a value, and not a key. */
  get expectsValue(): boolean {
    return this.state !== State.FirstKey && this.state !== State.NextKey;
  }

  isObjectAt(depth: number): boolean {
    return this.nesting.isObjectAt(depth);
  }

  path(): Path {
    return this.nesting.path(this.pathLength, this.scanner.text);
  }

  /** Where the last event lies. */
  locate(): JSONLocation {
    return this.scanner.locate(this.scanner.start, this.path());
  }

  stepAt(level: number): Step {
    return this.nesting.stepAt(level, this.scanner.text);
  }

  pendingPath(): Path {
    const { depth } = this.nesting;
    const length = this.state <= State.MemberValue ? depth : Math.max(0, depth - 1);
    return this.nesting.path(length, this.scanner.text);
  }

  beforeSlide(): void {
    this.nesting.decodeKeys(this.scanner.text);
  }

  next(): Event {
    return (this.event = this.advance());
  }

  /** Moves from a container's start to its end, which is `length` units on and has been checked. */
  jumpToEnd(length: number): void {
    this.scanner.at = this.scanner.start + length - 1;
    this.event = this.close();
  }

  private advance(): Event {
    const { scanner, nesting } = this;
    for (;;) {
      const unit = scanner.peek();
      if (unit === Peek.Starved) return Event.Starved;
      if (unit === Peek.Comment) {
        if (!scanner.scanComment()) return Event.Starved;
        if (this.options.keepsComments) return Event.Comment;
        continue;
      }
      switch (this.state) {
        case State.CommaOrClose: {
          const { isObject } = nesting.top;
          if (unit === (isObject ? Char.CloseBrace : Char.CloseBracket)) return this.close();
          if (unit !== Char.Comma)
            return this.refuse(isObject ? Expected.CommaOrBrace : Expected.CommaOrBracket);
          scanner.at++;
          if (!isObject) (nesting.top.step as number)++;
          this.state = isObject ? State.NextKey : State.NextElement;
          continue;
        }
        case State.Colon:
          if (unit !== Char.Colon) return this.refuse(Expected.Colon);
          scanner.at++;
          this.state = State.MemberValue;
          continue;
        case State.MemberValue:
          return this.readValue(unit, Expected.Value);
        case State.FirstKey:
          return unit === Char.CloseBrace ? this.close() : this.readKey(unit, Expected.KeyOrClose);
        case State.NextKey:
          if (unit === Char.CloseBrace && !this.rules.strict) return this.close();
          return this.readKey(unit, Expected.KeyAfterComma);
        case State.FirstElement:
          return unit === Char.CloseBracket
            ? this.close()
            : this.readValue(unit, Expected.ValueOrClose);
        case State.NextElement:
          if (unit === Char.CloseBracket && !this.rules.strict) return this.close();
          return this.readValue(unit, Expected.ValueAfterComma);
        case State.Root:
          return this.readRoot(unit);
        case State.AfterRoot:
          if (unit === Peek.End) {
            scanner.take(0);
            return Event.End;
          }
          if (!this.options.multipleValues) return this.refuse(Expected.End);
          if (this.rules.strict || !isRootMark(unit)) return this.readRoot(unit);
          scanner.isInRecord ||= unit === RECORD_SEPARATOR;
          scanner.at++;
      }
    }
  }

  private readRoot(unit: number): Event {
    const isContainer = unit === Char.OpenBrace || unit === Char.OpenBracket;
    if (this.rules.containerRoot && !isContainer) return this.refuse(Expected.Container);
    const event = this.readValue(unit, Expected.Value);
    if (event !== Event.Starved) this.scanner.isInRecord = false;
    return event;
  }

  private readValue(unit: number, expected: Expected): Event {
    const { scanner, nesting, rules } = this;
    if (nesting.depth > rules.maxDepth && startsValue(unit)) {
      throw tooDeep(scanner.locateFault(scanner.at), rules.maxDepth);
    }
    if (unit === Char.OpenBrace || unit === Char.OpenBracket)
      return this.open(unit === Char.OpenBrace);
    if (unit === Char.Quote) {
      if (!scanner.scanString()) return Event.Starved;
      const mayBeFloat = rules.specialFloats && !(scanner.flags & Flag.Irregular);
      if (mayBeFloat && isFloatLiteralAt(scanner.text, scanner.start, scanner.at)) {
        scanner.tag = Tag.Float;
        scanner.flags = Flag.Irregular;
      }
    } else if (!scanner.scanWord(unit, expected, nesting.depth > 0)) {
      return Event.Starved;
    }
    this.endValue();
    return scanner.tag as number as Event;
  }

  private readKey(unit: number, expected: Expected): Event {
    const { scanner, nesting } = this;
    if (unit !== Char.Quote) return this.refuse(expected);
    if (!scanner.scanString()) return Event.Starved;
    if (scanner.flags & Flag.Irregular) nesting.setDecodedKey(scanner.decodeRawString());
    else nesting.setKey(scanner.start, scanner.at, scanner.flags !== 0);
    this.state = State.Colon;
    const { keys } = nesting.top;
    if (keys !== undefined) {
      const key = nesting.top.stepIn(scanner.text) as string;
      if (!keys.add(key)) throw scanner.fail(duplicateKey(scanner.start, key));
    }
    return Event.Key;
  }

  private open(isObject: boolean): Event {
    const { scanner, nesting } = this;
    if (nesting.depth === DEEPEST_NESTING) throw outOfStack(scanner.locateFault(scanner.at));
    scanner.take();
    nesting.push(isObject);
    this.state = isObject ? State.FirstKey : State.FirstElement;
    return isObject ? Event.ObjectStart : Event.ArrayStart;
  }

  private close(): Event {
    const { isObject } = this.nesting.top;
    this.scanner.take();
    this.nesting.pop();
    this.endValue();
    return isObject ? Event.ObjectEnd : Event.ArrayEnd;
  }

  private endValue(): void {
    this.state = this.nesting.depth === 0 ? State.AfterRoot : State.CommaOrClose;
  }

  private refuse(expected: Expected): Event {
    this.scanner.refuse(expected);
    return Event.Starved;
  }
}

/** One open container. The objects are used again, so that an event allocates nothing. */
class Level {
  isObject = false;
  /** The index of the current element, or the current key once it has been decoded. */
  step: Step = 0;
  /** Where the current key lies in the window, until it is decoded; then `keyEnd` is 0. */
  keyStart = 0;
  keyEnd = 0;
  isKeyEscaped = false;
  /** The keys so far, if repeated ones are errors. */
  keys: KeyTable | undefined = undefined;

  stepIn(text: string): Step {
    if (this.keyEnd === 0) return this.step;
    this.step = decodeString(text, this.keyStart, this.keyEnd, this.isKeyEscaped);
    this.keyEnd = 0;
    return this.step;
  }
}

/** The containers that are open in a stream. */
class Nesting {
  depth = 0;
  /** The innermost open container. With none open, this is an unused level. */
  top: Level = new Level();
  private readonly levels: Level[] = [];
  /** No level before this one has a key that still lies in the window. */
  private firstUndecoded = 0;

  constructor(private readonly keepsKeys: boolean) {}

  push(isObject: boolean): void {
    if (this.depth === this.levels.length) this.levels.push(new Level());
    const level = (this.top = this.levels[this.depth++]!);
    level.isObject = isObject;
    level.step = 0;
    level.keyEnd = 0;
    level.keys = isObject && this.keepsKeys ? new KeyTable() : undefined;
  }

  pop(): void {
    this.top.keys = undefined;
    if (--this.depth > 0) this.top = this.levels[this.depth - 1]!;
  }

  setKey(start: number, end: number, isEscaped: boolean): void {
    const { top } = this;
    top.keyStart = start;
    top.keyEnd = end;
    top.isKeyEscaped = isEscaped;
    if (this.firstUndecoded >= this.depth) this.firstUndecoded = this.depth - 1;
  }

  setDecodedKey(key: string): void {
    this.top.step = key;
    this.top.keyEnd = 0;
  }

  /** Decodes the keys that lie in `text`, which is about to be dropped. */
  decodeKeys(text: string): void {
    for (; this.firstUndecoded < this.depth; this.firstUndecoded++)
      this.stepAt(this.firstUndecoded, text);
  }

  /** Whether the container that makes the nesting this deep is an object. */
  isObjectAt(depth: number): boolean {
    return depth > 0 && this.levels[depth - 1]!.isObject;
  }

  stepAt(level: number, text: string): Step {
    return this.levels[level]!.stepIn(text);
  }

  path(length: number, text: string): Step[] {
    const path = new Array<Step>(length);
    for (let level = 0; level < length; level++) path[level] = this.stepAt(level, text);
    return path;
  }
}
