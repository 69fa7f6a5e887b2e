import { checkType } from "../../errors/arguments";
import { refusedValue, unsupportedValue } from "../../errors/data-errors";
import { JSONException } from "../../errors/exceptions";
import { asTooDeep } from "../../errors/limits";
import type { Place } from "../../errors/place";
import { placeOf } from "../../node/node";
import type { Codec } from "../codec";

interface Conversions {
  encode(value: unknown): unknown;
  decode(wire: unknown): unknown;
}

export function customCodec(inner: Codec, conversions: Conversions): Codec {
  for (const name of ["encode", "decode"] as const) {
    checkType((conversions as Conversions | undefined)?.[name], "function", name);
  }
  const codec: Codec = {
    parts: ["custom", inner, conversions.encode, conversions.decode],
    decode(node, reading) {
      const wire = inner.decode(node, reading);
      try {
        return conversions.decode(wire);
      } catch (error) {
        throw placed(error, placeOf(node, reading.path));
      }
    },
    encode(data, writing) {
      // The conversion may give a new object each time, in which no cycle would show.
      const ancestors = writing.enter(codec, data);
      let converted: unknown;
      try {
        converted = conversions.encode(data);
      } catch (error) {
        throw placed(error, writing.place());
      }
      const wire = inner.encode(converted, writing);
      if (wire === undefined) {
        throw unsupportedValue(writing.place(), "undefined", "put optional outside custom");
      }
      ancestors.leave();
      return wire;
    },
  };
  return codec;
}

/** What a conversion threw, as an exception that says where. One of ours stays as it is. */
function placed(thrown: unknown, place: Place): unknown {
  const error = asTooDeep(thrown, () => place);
  if (error !== thrown || error instanceof JSONException) return error;
  const reason = String((error as Partial<Error> | null | undefined)?.message ?? error);
  const exception = refusedValue(place, reason);
  exception.cause = error;
  return exception;
}
