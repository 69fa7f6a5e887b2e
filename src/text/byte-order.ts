/**
 * WebAssembly's memory, `ucs2Write` and the UTF-16LE decoder put the low byte first, while a typed
 * array follows the machine. On a big-endian one, the paths that mix the two are off.
 */
export const IS_LITTLE_ENDIAN: boolean = /* @__PURE__ */ putsLowByteFirst();

function putsLowByteFirst(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}
