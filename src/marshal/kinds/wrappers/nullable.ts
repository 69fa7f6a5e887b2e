import type { Node } from "../../../node/node";
import type { SourceWriter } from "../../../runtime/codegen";
import { TAPE_SOURCE as TAPE } from "../../../tape/tape-source";
import { tagAt } from "../../../tape/cursor";
import { Tag } from "../../../tape/layout";
import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type JSONSchema,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { either } from "../../codec/refusal";
import { WrapperCodec } from "./wrapper";

/** The interpreters call its `read` and `write` only for null, and take any other value to `inner`. */
export class NullableCodec extends WrapperCodec {
  constructor(inner: Codec) {
    super("nullable", Role.Wrapper, [inner], []);
  }

  override codecForNode(node: Node): Codec {
    return node.tag === Tag.Null ? this : this.inner;
  }

  override codecForData(_writing: Writing, data: unknown): Codec {
    return data === null ? this : this.inner;
  }

  override read(): null {
    return null;
  }

  override write(writing: Writing): void {
    writing.scalar(null);
  }

  override takesTag(tag: Tag): boolean {
    return tag === Tag.Null || super.takesTag(tag);
  }

  override takesData(data: unknown): boolean {
    return data === null || super.takesData(data);
  }

  override expectedOnWire(): string {
    return either([super.expectedOnWire(), "null"]);
  }

  override expectedInData(): string {
    return either([super.expectedInData(), "null"]);
  }

  override schema(context: SchemaContext): JSONSchema {
    return { anyOf: [super.schema(context), { type: "null" }] };
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    const decode = decoderOf(this.inner);
    return (decoding, slot) =>
      tagAt(decoding.tape, slot) === Tag.Null ? null : decode(decoding, slot);
  }

  override inlineDecoder(source: SourceWriter, callDecoder: (codec: Codec) => void): void {
    source.block(`if (${TAPE.tag} === ${Tag.Null})`, () => {
      source.line("value = null;");
      source.line(TAPE.pastScalar);
    });
    source.block("else", () => this.inner.inlineDecoder(source, callDecoder));
  }
}
