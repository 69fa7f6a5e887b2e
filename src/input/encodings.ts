import { invalidEncoding, type SyntaxFault } from "../errors/syntax-errors";
import type { Found } from "../errors/wording";
import { hex, isHighSurrogate, isLowSurrogate } from "../text/units";

/** One way of turning bytes into text. `TextDecoder` does that, and the rest finds the place of a fault. */
export interface Encoding {
  readonly name: string;
  /** The bytes in one code unit. */
  readonly unitSize: number;
  /**
   * The length of the character at `at`: 0 if it is not valid, and more than
   * is left if the bytes end after a sound start of it.
   */
  measure(bytes: Uint8Array, at: number): number;
  /** Where a character starts that the end of `bytes` may have cut. */
  lastStart(bytes: Uint8Array): number;
  /** Gives `undefined` unless all of the bytes are valid. */
  decode(bytes: Uint8Array): string | undefined;
}

export const UTF8: Encoding = {
  name: "UTF-8",
  unitSize: 1,
  measure(bytes: Uint8Array, at: number): number {
    const lead = bytes[at]!;
    if (lead < 0x80) return 1;
    if (lead < 0xc2 || lead > 0xf4) return 0;
    const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    // The range of the second byte rules out overlong forms, surrogates and all past U+10FFFF.
    let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (let i = at + 1; i < Math.min(at + length, bytes.length); i++) {
      if (bytes[i]! < least || bytes[i]! > most) return 0;
      least = 0x80;
      most = 0xbf;
    }
    return length;
  },
  lastStart(bytes: Uint8Array): number {
    let at = bytes.length - 1;
    while (at > 0 && at > bytes.length - 4 && (bytes[at]! & 0xc0) === 0x80) at--;
    return at;
  },
  decode: /* @__PURE__ */ textDecoding("utf-8"),
};

/** Copies bytes out of shared or resizable memory, which a browser's decoder refuses with the same error as bad bytes. */
function inFixedMemory(bytes: Uint8Array): Uint8Array {
  const buffer: ArrayBufferLike & { resizable?: boolean } = bytes.buffer;
  const isFixed = buffer[Symbol.toStringTag] === "ArrayBuffer" && !buffer.resizable;
  return isFixed ? bytes : new Uint8Array(bytes);
}

function textDecoding(label: string): Encoding["decode"] {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return (bytes) => {
    decoder ??= new TextDecoder(label, { fatal: true, ignoreBOM: true });
    try {
      return decoder.decode(inFixedMemory(bytes));
    } catch (error) {
      if ((error as Error).name === "TypeError") return undefined;
      throw error;
    }
  };
}

function utf16(name: string, highByte: 0 | 1): Encoding {
  const unitIn = (bytes: Uint8Array, at: number): number =>
    (bytes[at + highByte]! << 8) | bytes[at + 1 - highByte]!;
  const measure = (bytes: Uint8Array, at: number): number => {
    if (at + 2 > bytes.length) return 2;
    const unit = unitIn(bytes, at);
    if (!isHighSurrogate(unit)) return isLowSurrogate(unit) ? 0 : 2;
    return at + 4 > bytes.length || isLowSurrogate(unitIn(bytes, at + 2)) ? 4 : 0;
  };
  return {
    name,
    unitSize: 2,
    measure,
    lastStart(bytes: Uint8Array): number {
      const end = bytes.length & ~1;
      return end > 0 && isHighSurrogate(unitIn(bytes, end - 2)) ? end - 2 : end;
    },
    decode: textDecoding(name),
  };
}

/** JSON starts with a byte order mark or with ASCII, so its first two bytes tell its encoding. */
export function sniffEncoding(first: number | undefined, second: number | undefined): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return utf16("UTF-16LE", 1);
  }
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second);
  return isBigEndian ? utf16("UTF-16BE", 0) : UTF8;
}

/** The end of the whole, valid characters from `at` on. */
export function validEnd(encoding: Encoding, bytes: Uint8Array, at: number): number {
  while (at < bytes.length) {
    const length = encoding.measure(bytes, at);
    if (length === 0 || at + length > bytes.length) break;
    at += length;
  }
  return at;
}

const CUT_SHORT = "a character is cut short";

/** The fault for the start of a character with which the input ends. */
export function cutCharacter(encoding: Encoding, bytes: Uint8Array): SyntaxFault {
  return invalidEncoding(encoding.name, foundBytes(bytes), CUT_SHORT);
}

/** The fault for the code unit at `at`, which starts no valid character. */
export function badUnit(encoding: Encoding, bytes: Uint8Array, at: number): SyntaxFault {
  const found = foundBytes(bytes.subarray(at, at + encoding.unitSize));
  if (encoding !== UTF8) return invalidEncoding(encoding.name, found);
  const fault = invalidEncoding(UTF8.name, found, "the input may be in Windows-1252 or Latin-1");
  // No whole string has a line end in it, but a comment in Latin-1 may well end with an accent.
  return isCutByRecordEnd(bytes, at) ? { ...fault, noteInString: CUT_SHORT } : fault;
}

/** LF, CR, the record separator of RFC 7464, and the zeros that a crash leaves. */
const RECORD_ENDS = [0x0a, 0x0d, 0x1e, 0];

/** Whether a sound start of a UTF-8 character lies at `at`, with the end of a record right after it. */
function isCutByRecordEnd(bytes: Uint8Array, at: number): boolean {
  const length = bytes.subarray(at, at + 4).findIndex((byte) => RECORD_ENDS.includes(byte));
  return length > 0 && UTF8.measure(bytes.subarray(at, at + length), 0) > length;
}

function foundBytes(bytes: Uint8Array): Found {
  const shown = Array.from(bytes, (byte) => `0x${hex(byte, 2)}`).join(" ");
  const plural = bytes.length > 1 ? "s" : "";
  return { shown: `the byte${plural} ${shown}`, redacted: "bytes that are not valid in it" };
}

/** Turns text into bytes, for output that keeps its input's encoding. `encodingName` is an `Encoding`'s. */
export function encodeText(text: string, encodingName: string): Uint8Array {
  if (encodingName === "UTF-8") return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  const isLittleEndian = encodingName === "UTF-16LE";
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}
