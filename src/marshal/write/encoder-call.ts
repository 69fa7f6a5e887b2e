// Chooses and runs the generated encoders of one call, and takes back the values that they decline.

import type { Walk } from "../../node/walk";
import { mayGenerateCode } from "../../runtime/codegen";
import type { Style } from "../../write/write-options";
import type { Codec, Writing } from "../codec/codec";
import { unlessOutOfStack, Usage } from "../codec/hot-code";
import type { ObjectCodec } from "../kinds/containers/object";
import { isEncodable } from "./encoder-checks";
import type { TextEmitter } from "./text-emitter";
import { EncoderGenerator, type Encoder } from "./encoder-generator";

/** The encoders of one codec. */
class Encoders extends Usage {
  /** By the escapes and the spaces, which the constant text depends on. */
  readonly byFormat: (Encoder | undefined)[] = [];
}

const cache = /* @__PURE__ */ new WeakMap<Codec, Encoders>();

function encodersOf(codec: Codec): Encoders {
  let encoders = cache.get(codec);
  if (encoders === undefined) cache.set(codec, (encoders = new Encoders()));
  return encoders;
}

function encoderOf(codec: Codec, style: Style): Encoder | undefined {
  if (!isEncodable(codec)) return undefined;
  return (encodersOf(codec).byFormat[formatOf(style)] ??= new EncoderGenerator(
    (inner) => encoderOf(inner, style),
    style,
  ).generate(codec));
}

function formatOf({ punctuation: { escapes, isSpaced: spaced } }: Style): number {
  return escapes * 2 + (spaced ? 1 : 0);
}

interface Interpreter extends Writing {
  write(codec: Codec, data: unknown, skipsShortcuts?: boolean): void;
}

let calls = 0;

export class EncoderCall {
  readonly walk: Walk;
  readonly maxDepth: number;
  private readonly call = ++calls;

  constructor(
    readonly writing: Interpreter,
    readonly emitter: TextEmitter,
  ) {
    this.walk = writing.walk;
    this.maxDepth = writing.style.maxDepth;
  }

  /** Encoders write on one line, with the fields in their declared order. */
  static suits({ punctuation: { indent }, compareKeys }: Style): boolean {
    return indent === undefined && compareKeys === undefined && mayGenerateCode();
  }

  /** Returns false, and writes nothing, unless the codec has been used often and has an encoder. */
  tryEncoder(codec: Codec, data: unknown): boolean {
    const { emitter } = this;
    const encode = this.hotEncoder(codec);
    if (!encode) return false;
    emitter.text = encode(this, data, emitter.text);
    emitter.hasItems = true;
    return true;
  }

  private hotEncoder(codec: Codec): Encoder | undefined {
    const { style } = this.writing;
    const encoders = encodersOf(codec);
    const known = encoders.byFormat[formatOf(style)];
    if (known || !encoders.isHotAfter(0, this.call)) return known;
    return unlessOutOfStack(() => encoderOf(codec, style));
  }

  // Generated encoders call the next two.

  /** Returns `text` with a value after it, which the interpreter writes. */
  textWith(text: string, codec: Codec, data: unknown, skipsShortcuts = false): string {
    this.emitter.text = text;
    this.writing.write(codec, data, skipsShortcuts);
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
