/**
 * WebAssembly's memory and `Buffer`'s `ucs2Write` put the low byte first, while a typed array follows
 * the machine. So a big-endian one takes the routes of a host that has neither.
 */
export const IS_LITTLE_ENDIAN: boolean = /* @__PURE__ */ putsLowByteFirst();

function putsLowByteFirst(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}
