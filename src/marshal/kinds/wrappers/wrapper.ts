import type { Step } from "../../../errors/place";
import type { Node } from "../../../node/node";
import type { SourceWriter } from "../../../runtime/codegen";
import type { Tag } from "../../../tape/layout";
import {
  Codec,
  type Decoder,
  type DecoderOf,
  type JSONSchema,
  type ObjectAtHand,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import type { OnContainerCreated } from "../../read/read-state";

/** A codec around one other. It passes each question on to that, so a kind overrides only what it changes. */
export abstract class WrapperCodec extends Codec {
  get inner(): Codec {
    return this.children[0]!;
  }

  read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    return reading.read(this.inner, node, onCreated);
  }

  write(writing: Writing, data: unknown): void {
    writing.write(this.inner, data);
  }

  takesTag(tag: Tag): boolean {
    return this.inner.takesTag(tag);
  }

  takesData(data: unknown): boolean {
    return this.inner.takesData(data);
  }

  expectedOnWire(): string {
    return this.inner.expectedOnWire();
  }

  expectedInData(): string {
    return this.inner.expectedInData();
  }

  schema(context: SchemaContext): JSONSchema {
    return context.schemaOf(this.inner);
  }

  override isSameOnWire(): boolean {
    return true;
  }

  override wirePath(value: unknown, steps: readonly Step[]): Step[] {
    return steps.length === 0 ? [] : this.inner.wirePath(value, steps);
  }

  override leastLoss(object: ObjectAtHand): number {
    return this.inner.leastLoss(object);
  }

  override layers(): readonly Codec[] {
    return this.children;
  }
}

/** A wrapper that changes nothing about a value that is there. Every path skips it, so it costs no time. */
export abstract class TransparentCodec extends WrapperCodec {
  override codecForNode(): Codec {
    return this.inner;
  }

  override codecForData(): Codec {
    return this.inner;
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    return decoderOf(this.inner);
  }

  override inlineDecoder(source: SourceWriter, callDecoder: (codec: Codec) => void): void {
    this.inner.inlineDecoder(source, callDecoder);
  }
}
