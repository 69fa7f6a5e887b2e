// What all scalar kinds share. A new one fills in `ScalarTraits`, or the shorter `TextTraits` or
// `NumberTraits` if its wire form is always a string or a number.

import { JSONException } from "../../../errors/exceptions";
import type { Locator } from "../../../errors/place";
import { stringOf } from "../../../node/getters";
import type { Node } from "../../../node/node";
import type { SourceWriter } from "../../../runtime/codegen";
import { Tag } from "../../../tape/layout";
import { isRefusal, type Refusal } from "../../codec/refusal";
import {
  Role,
  Codec,
  type Decoder,
  type JSONSchema,
  type Reading,
  type WireScalar,
  type Writing,
} from "../../codec/codec";
import { withoutMeta } from "../../codec/layers";
import { LENIENT } from "../../codec/loss";
import { Progress } from "../../codec/progress";

/** The members that every scalar kind has. {@link Codec} explains those of the same name. */
export interface ScalarBasics {
  readonly kind: string;
  readonly settings: readonly unknown[];
  readonly expectedOnWire: string;
  readonly expectedInData: string;
  readonly isSameOnWire: boolean;
  takesData(data: unknown): boolean;
  schema(): JSONSchema;
  /** For a number, bare or quoted: see `NumberTraits`. */
  readonly family?: "integer" | "double" | "decimal";
  /** For a kind that takes just one value, and so can serve as a tag: that value. */
  readonly onlyValue?: unknown;
  /** A fast path: adds the lines that decode a value, in place of a call of the decoder. */
  inlineDecoder?(source: SourceWriter): void;
}

/** `undefined` from a conversion means that the value has the wrong type. */
export interface ScalarTraits extends ScalarBasics {
  takesTag(tag: Tag): boolean;
  /** Returns the value of a node, or a {@link Refusal}. `mayBeRounded` says that it is one of `ReadSettings.mayBeRounded`. */
  fromNode(node: Node, at: Locator, mayBeRounded: boolean): unknown;
  /** Whether a node that fits does so only by a lenient reading. The decoder must mark its loss alike. */
  isLenient?(node: Node): boolean;
  toWire(data: unknown, writing: Writing): WireScalar | Refusal | undefined;
  /** Makes a decoder that never defers, and gives up only for a value that does not fit. */
  decoder(): Decoder;
}

export class ScalarCodec<Traits extends ScalarTraits = ScalarTraits> extends Codec {
  /** The traits have many shapes, which makes them slow to read for each value. */
  private readonly convert: ScalarTraits["toWire"];
  private readonly isString = this.kind === "string";
  private readonly isBoolean = this.kind === "boolean";

  constructor(readonly traits: Traits) {
    super(traits.kind, Role.Scalar, [], traits.settings);
    this.convert = traits.toWire;
  }

  read(reading: Reading, node: Node): unknown {
    const mayBeRounded = reading.settings.mayBeRounded?.has(node) ?? false;
    let value: unknown;
    try {
      value = this.traits.fromNode(node, reading.locatorOf(node), mayBeRounded);
    } catch (error) {
      if (error instanceof JSONException) return reading.fail(node, () => error);
      throw error;
    }
    if (value === undefined) value = this.wrongWireType();
    if (isRefusal(value)) return reading.refuse(node, value);
    if (reading.isChoosing && this.traits.isLenient?.(node)) reading.loss |= LENIENT;
    reading.progress += Progress.Value;
    return value;
  }

  write(writing: Writing, data: unknown): void {
    writing.scalar(this.toWire(writing, data));
    writing.progress += Progress.Value;
  }

  /** Throws if the data does not fit. */
  toWire(writing: Writing, data: unknown): WireScalar {
    // The call below would cost as much as writing these.
    if (typeof data === "string" ? this.isString : typeof data === "boolean" && this.isBoolean) {
      return data as WireScalar;
    }
    const wire = this.convert(data, writing);
    if (wire === undefined || isRefusal(wire))
      throw writing.refuse(wire ?? this.wrongDataType(), data);
    return wire;
  }

  takesTag(tag: Tag): boolean {
    return this.traits.takesTag(tag);
  }

  takesData(data: unknown): boolean {
    return this.traits.takesData(data);
  }

  expectedOnWire(): string {
    return this.traits.expectedOnWire;
  }

  expectedInData(): string {
    return this.traits.expectedInData;
  }

  schema(): JSONSchema {
    return this.traits.schema();
  }

  override isSameOnWire(): boolean {
    return this.traits.isSameOnWire;
  }

  override readsDecimals(): boolean {
    return this.traits.family === "decimal";
  }

  override decoder(): Decoder {
    return this.traits.decoder();
  }

  override inlineDecoder(source: SourceWriter, callDecoder: (codec: Codec) => void): void {
    if (this.traits.inlineDecoder) this.traits.inlineDecoder(source);
    else callDecoder(this);
  }
}

/** Returns the scalar, if the codec takes just one value and so can serve as a tag. */
export function asLiteral(codec: Codec): ScalarCodec | undefined {
  const scalar = withoutMeta(codec) as ScalarCodec;
  return scalar.role === Role.Scalar && scalar.traits.onlyValue !== undefined ? scalar : undefined;
}

/** The traits of a kind whose wire form is a string. */
export interface TextTraits extends ScalarBasics {
  /** Returns the value, or a {@link Refusal}. */
  fromText(text: string): unknown;
  /** Returns `undefined` for data of the wrong type. */
  toText(data: unknown, writing: Writing): string | Refusal | undefined;
  /** A fast path, in place of a decoder that calls `fromText`. */
  decoder?(): Decoder;
}

export function textCodec(traits: TextTraits): ScalarCodec {
  return new ScalarCodec({
    takesTag: (tag) => tag === Tag.String,
    fromNode: (node) => (node.tag === Tag.String ? traits.fromText(stringOf(node)) : undefined),
    toWire: traits.toText,
    decoder: () => (decoding, slot) => {
      const text = decoding.stringAt(slot);
      return text === undefined ? undefined : unlessRefused(traits.fromText(text));
    },
    ...traits,
  });
}

export function unlessRefused(value: unknown): unknown {
  return isRefusal(value) ? undefined : value;
}

export function isString(data: unknown): data is string {
  return typeof data === "string";
}
