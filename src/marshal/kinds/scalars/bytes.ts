// The kinds `bytes` and `base64url`.

import { LONGEST_STRING, tooLarge } from "../../../errors/limits";
import { asBytes } from "../../../input/chunks";
import { Char } from "../../../text/char";
import { UnitArray } from "../../../text/unit-array";
import { unitAt } from "../../../text/units";
import { Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { isObjectData } from "../../write/properties";
import { textCodec } from "./scalar";

const LETTERS_AND_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const STANDARD = `${LETTERS_AND_DIGITS}+/`;
const URL_SAFE = `${LETTERS_AND_DIGITS}-_`;

/** With `isUrlSafe` it reads either alphabet, padded or not. Without, it reads only what it writes. */
export function bytesCodec(isUrlSafe: boolean): Codec {
  const expectedOnWire = isUrlSafe ? "base64" : "padded base64";
  return textCodec({
    kind: "bytes",
    settings: [isUrlSafe],
    expectedOnWire,
    expectedInData: "a Uint8Array",
    isSameOnWire: false,
    takesData: isObjectData,
    schema: () => ({
      type: "string",
      format: isUrlSafe ? "base64url" : "byte",
      pattern: base64Pattern(isUrlSafe),
    }),
    fromText(text) {
      const bytes = fromBase64(text);
      const isStandard = text.length % 4 === 0 && !text.includes("-") && !text.includes("_");
      if (bytes && (isUrlSafe || isStandard)) return bytes;
      return new Refusal("invalid-value", expectedOnWire, bytes && "use base64url");
    },
    toText(data, { walk }) {
      const bytes = ArrayBuffer.isView(data) ? asBytes(data) : undefined;
      if (bytes && base64Length(bytes, isUrlSafe) > LONGEST_STRING) {
        throw tooLarge(walk.place(), `${LONGEST_STRING} characters`);
      }
      return bytes && toBase64(bytes, isUrlSafe);
    },
  });
}

/** Returns a pattern that matches exactly the strings that are read. */
function base64Pattern(isUrlSafe: boolean): string {
  const digit = isUrlSafe ? "[A-Za-z0-9+/_-]" : "[A-Za-z0-9+/]";
  const [two, one] = isUrlSafe ? ["(?:==)?", "=?"] : ["==", "="];
  // With `{4}`, V8 keeps a place on its stack for each group, and runs out at 5 MiB.
  return `^(?:${digit.repeat(4)})*(?:${digit}[AQgw]${two}|${digit}{2}[AEIMQUYcgkosw048]${one})?$`;
}

function base64Length(bytes: Uint8Array, isUrlSafe: boolean): number {
  return isUrlSafe ? Math.ceil((bytes.length * 4) / 3) : Math.ceil(bytes.length / 3) * 4;
}

function toBase64(bytes: Uint8Array, isUrlSafe: boolean): string {
  const alphabet = isUrlSafe ? URL_SAFE : STANDARD;
  const text = new UnitArray(base64Length(bytes, false));
  const { units } = text;
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const group = (bytes[from]! << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) {
      units[to++] = unitAt(alphabet, (group >> shift) & 63);
    }
  }
  units.fill(Char.Equals, base64Length(bytes, true));
  return text.toText(base64Length(bytes, isUrlSafe));
}

/** The six bits that each ASCII character stands for, or -1. */
let sextets: Int8Array | undefined;

function fromBase64(text: string): Uint8Array | undefined {
  const table = (sextets ??= Int8Array.from({ length: 128 }, (_, unit) => {
    const digit = String.fromCharCode(unit);
    return Math.max(STANDARD.indexOf(digit), URL_SAFE.indexOf(digit));
  }));
  const end = text.length - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
  if (end % 4 === 1 || (end < text.length && text.length % 4 !== 0)) return undefined;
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
