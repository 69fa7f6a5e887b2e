import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type JSONSchema,
  type SchemaContext,
} from "../../codec/codec";
import { definitionIdOf, type Lazy } from "../../codec/layers";
import { WrapperCodec } from "./wrapper";

/** Stands for the codec that `make` gives on first need, so that a type can contain itself. */
export class LazyCodec extends WrapperCodec implements Lazy {
  /** What `make` gave, once it has run. */
  target: Codec | undefined = undefined;

  constructor(
    readonly origin: unknown,
    private readonly make: () => Codec,
  ) {
    super("lazy", Role.Wrapper, [], []);
  }

  override get inner(): Codec {
    return this.resolve();
  }

  override resolve(): Codec {
    return (this.target ??= this.make()).resolve();
  }

  override codecForNode(): Codec {
    return this.resolve();
  }

  override codecForData(): Codec {
    return this.resolve();
  }

  override schema(context: SchemaContext): JSONSchema {
    const target = this.resolve();
    const make = (): JSONSchema => target.schema(context);
    return context.define([this.origin, target], definitionIdOf(target), make);
  }

  /** `make` runs user code, so the decoder defers until the interpreter has called it. */
  override decoder(decoderOf: DecoderOf): Decoder {
    let decode: Decoder | undefined;
    return (decoding, slot) => {
      decode ??= this.target && decoderOf(this.target);
      return decode ? decode(decoding, slot) : decoding.defer(this, slot);
    };
  }
}
