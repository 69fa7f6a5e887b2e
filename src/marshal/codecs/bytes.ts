import { LONGEST_STRING, tooLarge } from "../../errors/limits";
import { asBytes } from "../../input/chunks";
import { UnitArray } from "../../text/unit-array";
import { unitAt } from "../../text/units";
import type { Codec } from "../codec";
import { expectString } from "./scalars";

const EXPECTED = "padded base64";
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const EQUALS_SIGN = 0x3d;

export function bytesCodec(): Codec {
  return {
    parts: ["bytes"],
    decode(node, reading) {
      const bytes = fromBase64(expectString(node, reading, EXPECTED));
      if (!bytes) throw reading.invalid(node, EXPECTED);
      return bytes;
    },
    encode(data, writing) {
      const bytes = ArrayBuffer.isView(data) ? asBytes(data) : undefined;
      if (!bytes) throw writing.wrongType(data, "a Uint8Array");
      const length = Math.ceil(bytes.length / 3) * 4;
      if (length > LONGEST_STRING) throw tooLarge(writing.place(), `${LONGEST_STRING} characters`);
      return toBase64(bytes, length);
    },
  };
}

function toBase64(bytes: Uint8Array, length: number): string {
  const text = new UnitArray(length);
  const { units } = text;
  for (let from = 0, to = 0; to < length; from += 3) {
    const group = (bytes[from]! << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6)
      units[to++] = unitAt(ALPHABET, (group >> shift) & 63);
  }
  units.fill(EQUALS_SIGN, Math.ceil((bytes.length * 4) / 3));
  return text.toText(length);
}

/** The six bits that each ASCII character stands for, or -1. */
let sextets: Int8Array | undefined;

/** Takes only the one spelling that {@link toBase64} gives. */
function fromBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0) return undefined;
  const table = (sextets ??= Int8Array.from({ length: 128 }, (_, unit) =>
    ALPHABET.indexOf(String.fromCharCode(unit)),
  ));
  const end = text.length - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  let bits = 0;
  let count = 0;
  for (let from = 0, to = 0; from < end; from++) {
    const sextet = table[unitAt(text, from)] ?? -1;
    if (sextet < 0) return undefined;
    bits = (bits << 6) | sextet;
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes[to++] = bits >> count;
    bits &= (1 << count) - 1;
  }
  // Bits that are left over belong to no byte, and would be lost.
  return bits === 0 ? bytes : undefined;
}
