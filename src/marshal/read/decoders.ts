// Keeps the decoder of each codec. A decoder is a tree of closures, in which those of objects and
// arrays give way to generated code once the codec has been used often.

import { mayGenerateCode } from "../../runtime/codegen";
import type { Codec, Decoder } from "../codec/codec";
import { unlessOutOfStack, Usage } from "../codec/hot-code";
import { withoutMeta } from "../codec/layers";

class Decoders extends Usage {
  cold: Decoder | undefined = undefined;
  hot: Decoder | undefined = undefined;
}

const cache = /* @__PURE__ */ new WeakMap<Codec, Decoders>();

function decodersOf(codec: Codec): Decoders {
  let decoders = cache.get(codec);
  if (decoders === undefined) cache.set(codec, (decoders = new Decoders()));
  return decoders;
}

/** Returns the best decoder for a codec that is about to read so many units. */
export function decoderFor(type: Codec, units: number): Decoder {
  const codec = withoutMeta(type);
  if (!mayGenerateCode()) return coldDecoderOf(codec);
  const decoders = decodersOf(codec);
  if (decoders.hot) return decoders.hot;
  const hot = decoders.isHotAfter(units) && unlessOutOfStack(() => hotDecoderOf(codec));
  if (hot) return hot;
  if (codec.kind !== "array") return coldDecoderOf(codec);
  // `t.array(Order)` is often made anew for each call, and then it is `Order` that is used often.
  return codec.decoder((element) => decoderFor(element, units), false);
}

function coldDecoderOf(codec: Codec): Decoder {
  return (decodersOf(codec).cold ??= codec.decoder(coldDecoderOf, false));
}

function hotDecoderOf(codec: Codec): Decoder {
  return (decodersOf(codec).hot ??= codec.decoder(hotDecoderOf, true));
}
