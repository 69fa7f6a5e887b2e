// The usual case of `stringify`: no replacer, and mostly plain objects, arrays and scalars. Unlike the
// general writer it never pauses, so it can recurse and keep its position in a variable. That takes a
// quarter off the benchmark's `native.stringify`. Whatever is unusual goes to the general writer.

import { Form, type Classifier } from "../data/classifier";
import { LONGEST_STRING, outputTooLong } from "../errors/limits";
import { Walk } from "../node/walk";
import { Char } from "../text/char";
import { TextBuilder } from "../text/text-builder";
import { UnitArray } from "../text/unit-array";
import { unitAt } from "../text/units";
import { putDigits, Size } from "../write/output";
import { escapeLetters, Escapes, QuotingOutput } from "../write/quoting-output";
import type { Style } from "../write/write-options";
import { Writer } from "../write/writer";

const enum Room {
  /** Below this the general writer takes over, since it keeps its own stack. */
  Depth = 64,
  /** A call into `Buffer` costs as much as copying this many units one by one. */
  ShortestNativeCopy = 40,
  /** A longer text is a piece of the output by itself. */
  LongestCopy = 1024,
  /** The most floats that wait to be printed, and the most units that they take with a comma each. */
  Floats = 1024,
  FloatUnits = 26 * Floats,
  /** Past a chunk, the output has room for those, a key, a value, and the indent and brackets of all levels. */
  Output = Size.Chunk + FloatUnits + 3 * LongestCopy,
}

/** Recent keys stand behind the output in its buffer, with their quotes. */
const enum KeyCache {
  Bits = 9,
  Size = 1 << Bits,
  LongestKey = 36,
  Stride = LongestKey + 4,
}

const MOST_JOINED_UNITS = 1 << 25;

type Write = (data: unknown, job: Job) => string;

/** What one call needs beside the buffer. */
class Job {
  readonly walk = new Walk();
  /** The output so far, less the buffer. The engine joins its parts when it is read, as it does its own. */
  private text = "";
  /** Takes over for a very long output, which must reach its limit before the heap ends. */
  private builder: TextBuilder | undefined = undefined;
  private general: { readonly writer: Writer; readonly output: QuotingOutput } | undefined =
    undefined;

  constructor(
    readonly style: Style,
    readonly classifier: Classifier,
  ) {}

  append(text: string): void {
    if (!this.builder && this.text.length + text.length <= MOST_JOINED_UNITS) {
      this.text += text;
      return;
    }
    (this.builder ??= new TextBuilder()).append(text);
    if (this.text.length + this.builder.length > LONGEST_STRING) throw outputTooLong();
  }

  toText(): string {
    return this.builder ? this.text + this.builder.take() : this.text;
  }

  /** The chunks that the general writer makes of the item in hand. */
  chunksOf(form: Form, item: unknown): string[] {
    if (!this.general) {
      const output = new QuotingOutput(this.style.escapes);
      const writer = new Writer(this.style, this.classifier, { output, path: this.walk });
      this.general = { writer, output };
    }
    this.general.writer.writeClassifiedInside(form, item);
    this.general.output.flush();
    return this.general.output.chunks.splice(0);
  }

  close(): void {
    this.general?.output.close();
  }
}

/** It is lent to one call at a time, since a getter or a `toJSON` may call `stringify` too. */
let shared: Write | undefined;
let isLent = false;

/** All of the output. It is empty only if the classifier finds the root absent. */
export function writeDirectly(data: unknown, style: Style, classifier: Classifier): string {
  if (isLent) return new Writer(style, classifier).toText(data);
  isLent = true;
  try {
    return (shared ??= makeWrite())(data, new Job(style, classifier));
  } finally {
    isLent = false;
  }
}

/**
 * Closures rather than a class, since V8 then takes the buffer and the tables for constants.
 * Each function takes the position in the buffer last, and gives the next.
 */
function makeWrite(): Write {
  const buffer = new UnitArray(Room.Output + KeyCache.Size * KeyCache.Stride);
  const { units, native } = buffer;
  const view = new DataView(units.buffer);
  const letters = escapeLetters(Escapes.Minimal);
  const recentKeys = new Array<string | undefined>(KeyCache.Size).fill(undefined);
  /** The floats that are still to be printed, and where in the buffer each belongs. */
  let floats: number[] = [];
  const floatPlaces = new Int32Array(Room.Floats);
  const floatText = new UnitArray(Room.FloatUnits + 2);
  /** Both are set only during a call, so that nothing of its data stays behind. */
  let job: Job;
  let indent: string | undefined;

  function writeClassified(form: Form, item: unknown, at: number): number {
    if (job.walk.depth < Room.Depth) {
      if (form === Form.Array) return writeArray(item as unknown[], at);
      if (form === Form.Object) return writeObject(item as Record<string, unknown>, at);
    }
    if (form === Form.Number) return writeText(String(item), at);
    if (typeof item !== "object" || item === null) return writeScalar(item, at);
    for (const chunk of job.chunksOf(form, item)) at = writeText(chunk, makeRoom(at));
    return at;
  }

  function writeArray(items: unknown[], at: number): number {
    const { walk, classifier } = job;
    walk.enter(items);
    const { length } = items;
    units[at++] = Char.OpenBracket;
    for (let i = 0; i < length; i++) {
      const item = items[i];
      at = beginItem(i > 0, at);
      if (isBareScalar(item)) {
        at = writeScalar(item, at);
      } else {
        walk.step = i;
        at = writeClassified(classifier.classify(item, walk), classifier.item, at);
      }
    }
    return endContainer(Char.CloseBracket, length > 0, at);
  }

  function writeObject(object: Record<string, unknown>, at: number): number {
    const { walk, classifier } = job;
    walk.enter(object);
    const keys = Object.keys(object);
    let hasItems = false;
    units[at++] = Char.OpenBrace;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!;
      const item = object[key];
      if (isBareScalar(item)) {
        at = writeScalar(item, beginMember(key, hasItems, at));
      } else {
        walk.step = key;
        const form = classifier.classify(item, walk);
        if (form === Form.Absent) continue;
        at = writeClassified(form, classifier.item, beginMember(key, hasItems, at));
      }
      hasItems = true;
    }
    return endContainer(Char.CloseBrace, hasItems, at);
  }

  function beginItem(needsComma: boolean, at: number): number {
    if (needsComma) units[at++] = Char.Comma;
    at = makeRoom(at);
    return indent === undefined ? at : breakLine(indent, at);
  }

  function beginMember(key: string, needsComma: boolean, at: number): number {
    at = writeKey(key, beginItem(needsComma, at));
    units[at++] = Char.Colon;
    if (indent !== undefined) units[at++] = Char.Space;
    return at;
  }

  function endContainer(closer: Char, hasItems: boolean, at: number): number {
    job.walk.leave();
    if (hasItems && indent !== undefined) at = beginItem(false, at);
    units[at] = closer;
    return at + 1;
  }

  function breakLine(gap: string, at: number): number {
    units[at++] = Char.LineFeed;
    for (let level = job.walk.depth; level > 0; level--) at = writeText(gap, at);
    return at;
  }

  function writeScalar(item: unknown, at: number): number {
    if (typeof item === "string") return writeString(item, at);
    if (typeof item !== "number")
      return writeText(item === null ? "null" : item ? "true" : "false", at);
    if ((item | 0) !== item || item === -0x80000000) return deferFloat(item, at);
    if (item < 0) units[at++] = Char.Minus;
    return putDigits(units, at, Math.abs(item) | 0);
  }

  /** Printing all the floats of a chunk in one call takes about two thirds of the time of a call for each. */
  function deferFloat(value: number, at: number): number {
    if (floats.length === Room.Floats) at = cut(at);
    floatPlaces[floats.length] = at;
    floats.push(value);
    return at;
  }

  /** Moves the output apart, from its end, and puts each deferred float into its gap. */
  function insertFloats(at: number): number {
    const list = JSON.stringify(floats);
    const spelled = floatText.load(list, 0, list.length);
    const end = at + list.length - floats.length - 1;
    let to = end;
    let from = list.length - 2;
    for (let i = floats.length - 1; i >= 0; i--, from--) {
      const place = floatPlaces[i]!;
      if (at - place > Room.ShortestNativeCopy) units.copyWithin((to -= at - place), place, at);
      else while (at > place) units[--to] = units[--at]!;
      at = place;
      while (from > 0 && spelled[from] !== Char.Comma) units[--to] = spelled[from--]!;
    }
    floats = [];
    return end;
  }

  /** A string that needs an escape is left to the engine. */
  function writeString(text: string, at: number): number {
    const { length } = text;
    if (length > Room.LongestCopy) return writeText(JSON.stringify(text), at);
    let escapes = 0;
    if (native && length >= Room.ShortestNativeCopy) {
      native.ucs2Write(text, 2 * (at + 1), 2 * length);
      for (let i = at + length; i > at; i--) escapes |= letters[units[i]!]!;
    } else {
      for (let i = 0; i < length; i++) escapes |= letters[(units[at + 1 + i] = unitAt(text, i))]!;
    }
    if (escapes !== 0) return writeText(JSON.stringify(text), at);
    units[at] = units[at + 1 + length] = Char.Quote;
    return at + length + 2;
  }

  /** Keys recur, and copying one from memory is faster than reading it from its string. */
  function writeKey(key: string, at: number): number {
    const { length } = key;
    if (length === 0 || length > KeyCache.LongestKey) return writeString(key, at);
    const ends = (unitAt(key, 0) << 16) ^ unitAt(key, length - 1);
    const sample = ends ^ (unitAt(key, length >> 1) << 8) ^ (length << 24);
    const place = Math.imul(sample, 0x9e3779b1) >>> (32 - KeyCache.Bits);
    const kept = Room.Output + place * KeyCache.Stride;
    if (recentKeys[place] === key) return copyUnits(kept, length + 2, at);
    const end = writeString(key, at);
    if (end === at + length + 2) {
      recentKeys[place] = key;
      copyUnits(at, length + 2, kept);
    }
    return end;
  }

  /** May copy one unit more. */
  function copyUnits(from: number, count: number, at: number): number {
    for (let i = 0; i < count; i += 2)
      view.setInt32(2 * (at + i), view.getInt32(2 * (from + i), true), true);
    return at + count;
  }

  function writeText(text: string, at: number): number {
    const { length } = text;
    if (length > Room.LongestCopy) {
      cut(at);
      job.append(text);
      return 0;
    }
    if (native && length >= Room.ShortestNativeCopy) native.ucs2Write(text, 2 * at, 2 * length);
    else for (let i = 0; i < length; i++) units[at + i] = unitAt(text, i);
    return at + length;
  }

  function makeRoom(at: number): number {
    return at < Size.Chunk ? at : cut(at);
  }

  function cut(at: number): number {
    job.append(buffer.toText(floats.length === 0 ? at : insertFloats(at)));
    return 0;
  }

  return (data, given) => {
    job = given;
    indent = job.style.indent;
    try {
      const form = job.classifier.classify(data, job.walk);
      const at = form === Form.Absent ? 0 : writeClassified(form, job.classifier.item, 0);
      cut(at);
      return job.toText();
    } finally {
      job.close();
      if (floats.length > 0) floats = [];
      job = indent = undefined!;
    }
  };
}

/** What is written as it is, with no call of user code and no error. */
function isBareScalar(item: unknown): boolean {
  if (typeof item === "number") return Number.isFinite(item);
  return typeof item === "string" || typeof item === "boolean" || item === null;
}
