import { nativeBuffer, type NativeBuffer } from "./native-buffer";

/** Engines limit the arguments of one call. */
const UNITS_PER_CALL = 8192;

/** Room for UTF-16 units that are to become a string. */
export class UnitArray {
  readonly units: Uint16Array;
  private readonly native: NativeBuffer | undefined;

  constructor(capacity: number) {
    this.units = new Uint16Array(capacity);
    this.native = nativeBuffer(this.units.buffer);
  }

  /** The first `length` units. Unlike `TextDecoder`, this keeps lone surrogates. */
  toText(length: number): string {
    if (this.native) return this.native.ucs2Slice(0, length * 2);
    let text = "";
    for (let at = 0; at < length; at += UNITS_PER_CALL) {
      const units = this.units.subarray(at, Math.min(length, at + UNITS_PER_CALL));
      text += String.fromCharCode.apply(null, units as unknown as number[]);
    }
    return text;
  }
}
