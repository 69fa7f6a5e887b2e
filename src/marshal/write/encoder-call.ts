// Chooses and runs the generated encoders of one call, and takes back the values that they decline.

import { isStackOverflow, outputTooLong } from "../../errors/limits";
import type { Walk } from "../../node/walk";
import { mayGenerateCode } from "../../runtime/codegen";
import { EngineWriter } from "../../write/engine-text";
import type { Style } from "../../write/write-options";
import type { Codec, Writing } from "../codec/codec";
import { unlessOutOfStack, Usage } from "../codec/hot-code";
import type { ObjectCodec } from "../kinds/containers/object";
import { CopyEncoderGenerator, RUN_LENGTH, suitsCopy, type CopyEncoder } from "./copy-encoder";
import { isEncodable } from "./encoder-generator";
import type { TextEmitter } from "./text-emitter";
import { TextEncoderGenerator, type TextEncoder } from "./text-encoder";

/** The encoders of one codec. `null` stands for one that cannot be made. */
class Encoders extends Usage {
  copy: CopyEncoder | null | undefined = undefined;
  /** By the escapes and the spaces, which the constant text depends on. */
  readonly text: (TextEncoder | null | undefined)[] = [];
}

const cache = /* @__PURE__ */ new WeakMap<Codec, Encoders>();

function encodersOf(codec: Codec): Encoders {
  let encoders = cache.get(codec);
  if (encoders === undefined) cache.set(codec, (encoders = new Encoders()));
  return encoders;
}

function copyEncoderOf(codec: Codec): CopyEncoder | null {
  if (!isEncodable(codec) || !suitsCopy(codec)) return null;
  return (encodersOf(codec).copy ??=
    new CopyEncoderGenerator(copyEncoderOf).generate(codec) ?? null);
}

function textEncoderOf(codec: Codec, style: Style): TextEncoder | null {
  if (!isEncodable(codec)) return null;
  return (encodersOf(codec).text[formatOf(style)] ??=
    new TextEncoderGenerator((inner) => textEncoderOf(inner, style), style).generate(codec) ??
    null);
}

function formatOf({ escapes, spaced }: Style): number {
  return escapes * 2 + (spaced ? 1 : 0);
}

interface Interpreter extends Writing {
  write(codec: Codec, data: unknown, isHandedBack?: boolean): void;
}

let calls = 0;

export class EncoderCall {
  readonly walk: Walk;
  readonly maxDepth: number;
  /** Has the holes of the copy in hand. */
  engine: EngineWriter | undefined = undefined;
  private readonly call = ++calls;

  constructor(
    readonly writing: Interpreter,
    readonly emitter: TextEmitter,
    private readonly mayCopy: boolean,
  ) {
    this.walk = writing.walk;
    this.maxDepth = writing.style.maxDepth;
  }

  /** Encoders write fields only in their declared order. */
  static suits({ compareKeys }: Style): boolean {
    return compareKeys === undefined && mayGenerateCode();
  }

  /** Returns false, and writes nothing, unless the codec has been used often and has an encoder. */
  tryEncoder(codec: Codec, data: unknown): boolean {
    const { emitter } = this;
    const copyEncoder = this.mayCopy && this.hotCopyEncoder(codec);
    if (copyEncoder) {
      const outer = this.engine;
      const engine = (this.engine = new EngineWriter(this.writing.style));
      const copy = copyEncoder(this, data);
      emitter.adopt(withinLongestString(() => engine.textOf(copy, this.walk.depth)));
      this.engine = outer;
      return true;
    }
    const textEncoder = this.writing.style.indent === undefined && this.hotTextEncoder(codec);
    if (!textEncoder) return false;
    emitter.text = textEncoder(this, data, emitter.text);
    emitter.hasItems = true;
    return true;
  }

  private hotCopyEncoder(codec: Codec): CopyEncoder | null | undefined {
    const encoders = encodersOf(codec);
    if (encoders.copy || !encoders.isHotAfter(0, this.call)) return encoders.copy;
    return unlessOutOfStack(() => copyEncoderOf(codec));
  }

  private hotTextEncoder(codec: Codec): TextEncoder | null | undefined {
    const { style } = this.writing;
    const encoders = encodersOf(codec);
    const known = encoders.text[formatOf(style)];
    if (known || !encoders.isHotAfter(0, this.call)) return known;
    return unlessOutOfStack(() => textEncoderOf(codec, style));
  }

  // Generated code calls the rest.

  /** Returns the copy of a value that is none of its codec's usual cases. */
  copyOf(codec: Codec, data: unknown): unknown {
    if (data === undefined) return this.holeFor(codec, data, false);
    // Behind a `lazy` or a `union` is often an object with an encoder, whose copy joins this one.
    for (let inner; (inner = codec.codecForData(this.writing, data)) !== codec;) codec = inner;
    const encode = isEncodable(codec) && this.hotCopyEncoder(codec);
    return encode ? encode(this, data) : this.holeFor(codec, data, false);
  }

  /** Has the interpreter write a value, and returns the hole for its text. */
  holeFor(codec: Codec, data: unknown, isHandedBack: boolean): string {
    const text = this.emitter.apart(() => this.writing.write(codec, data, isHandedBack));
    return this.engine!.hole(text);
  }

  /** Writes a long array a run at a time, and returns the hole for its text. */
  copyInRuns(encode: CopyEncoder, items: unknown[], count: number): string {
    const { emitter, engine: outer, walk } = this;
    const engine = (this.engine = new EngineWriter(this.writing.style));
    const text = emitter.apart(() => {
      emitter.begin(false);
      for (let from = 0; from < count; from += RUN_LENGTH) {
        const copy = encode(this, items, from, Math.min(count, from + RUN_LENGTH)) as unknown[];
        emitter.addItems(withinLongestString(() => engine.itemsOf(copy, walk.depth)));
      }
      emitter.end(false);
    });
    this.engine = outer;
    return outer!.hole(text);
  }

  /** Returns `text` with a value after it, which the interpreter writes. */
  textWith(text: string, codec: Codec, data: unknown, isHandedBack = false): string {
    this.emitter.text = text;
    this.writing.write(codec, data, isHandedBack);
    return this.emitter.text;
  }

  /** Returns `text` with the undeclared members of an object after it. */
  textWithRest(text: string, codec: ObjectCodec, object: object, hasItems: boolean): string {
    this.emitter.text = text;
    this.emitter.hasItems = hasItems;
    codec.writeRest(this.writing, object);
    return this.emitter.text;
  }
}

/** Turns the engine's error for too long a string into ours. */
function withinLongestString(write: () => string): string {
  try {
    return write();
  } catch (error) {
    throw error instanceof RangeError && !isStackOverflow(error) ? outputTooLong() : error;
  }
}
