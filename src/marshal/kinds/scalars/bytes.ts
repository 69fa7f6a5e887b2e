// The kinds `bytes` and `base64url`.

import { LONGEST_STRING, tooLarge } from "../../../errors/limits";
import { asBytes } from "../../../input/chunks";
import { Build } from "../../../text/build";
import { unitAt } from "../../../text/units";
import { Refusal } from "../../codec/refusal";
import type { Codec } from "../../codec/codec";
import { isObjectData } from "../../write/properties";
import { textCodec } from "./scalar";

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

/** Engines limit the arguments of one call. A multiple of three needs no padding. */
const BYTES_PER_CALL = Build.HasLowThresholds ? 3 : 8190;

function toBase64(bytes: Uint8Array, isUrlSafe: boolean): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    const part = bytes.subarray(at, at + BYTES_PER_CALL) as unknown as number[];
    const digits = btoa(String.fromCharCode.apply(null, part));
    text += isUrlSafe ? unpadded(digits).replaceAll("+", "-").replaceAll("/", "_") : digits;
  }
  return text;
}

/** `atob` alone would skip spaces, and drop the bits at the end that belong to no byte. */
function fromBase64(text: string): Uint8Array | undefined {
  const digits = unpadded(text).replaceAll("-", "+").replaceAll("_", "/");
  const isBadlyPadded = digits.length < text.length && text.length % 4 !== 0;
  if (isBadlyPadded || digits.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(digits)) return undefined;
  const binary = atob(digits);
  const lastGroup = binary.slice(binary.length - (binary.length % 3));
  if (!digits.endsWith(unpadded(btoa(lastGroup)))) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = unitAt(binary, at);
  return bytes;
}

function unpadded(text: string): string {
  return text.slice(0, text.endsWith("==") ? -2 : text.endsWith("=") ? -1 : undefined);
}
