/** The opposite of the decoder, for output that keeps its input's encoding. `encodingName` is an `Encoding`'s. */
export function encodeText(text: string, encodingName: string): Uint8Array {
  if (encodingName === "UTF-8") return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  const isLittleEndian = encodingName === "UTF-16LE";
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}
