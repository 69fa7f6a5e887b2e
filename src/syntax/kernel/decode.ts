import { after, kernel, release } from "./instance";
import { Address } from "./memory-map";

/** Decoding takes three bytes of the kernel's memory for each one of input. */
const MOST_DECODED_BYTES = 1 << 26;

/**
 * The text of valid UTF-8, or `undefined` for "no". Node 20's `TextDecoder` takes as long
 * as `JSON.parse` once a text leaves ASCII. Browsers have no `Buffer`, and a fast decoder.
 */
export function kernelDecode(input: Uint8Array): string | undefined {
  const { length } = input;
  const instance = length <= MOST_DECODED_BYTES ? kernel() : undefined;
  if (!instance?.native) return undefined;
  try {
    const { exports } = instance;
    const end = Address.Text + length;
    const output = after(end);
    instance.reserve(output + 2 * length);
    instance.bytes.set(input, Address.Text);
    instance.bytes[end] = 0;
    if (exports.measureAscii(Address.Text, length) === length)
      return instance.native.latin1Slice(Address.Text, end);
    const units = exports.decodeUtf8(Address.Text, length, output);
    return units < 0 ? undefined : instance.native.ucs2Slice(output, output + 2 * units);
  } catch {
    return release(true);
  } finally {
    release();
  }
}
