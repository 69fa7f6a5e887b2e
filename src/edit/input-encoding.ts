// Finds out how the editor's input is encoded, so that its output can be encoded alike.

import { asBytes, chunksOf, type JSONInput } from "../input/chunks";
import { ChunkDecoder } from "../input/decoder";
import { UTF8, type Encoding } from "../input/encodings";
import { readWithBytes } from "../parse/parse-input";
import type { Rules } from "../parse/parse-options";

/** This many bytes hold a byte order mark in any encoding. */
const PROBED_LENGTH = 4;

/** {@link readWithBytes}, with the input's encoding and its byte order mark, which is empty if it has none. */
export function readWithEncoding(
  input: JSONInput,
  rules: Rules,
): { text: string; utf8: Uint8Array | undefined; encoding: Encoding; mark: string } {
  const probe = new ChunkDecoder(false, PROBED_LENGTH);
  const { text, utf8 } = readWithBytes(showStart(input, probe), rules);
  return { text, utf8, encoding: probe.encoding ?? UTF8, mark: probe.hasMark ? "\ufeff" : "" };
}

/** Gives the same input, and has `probe` decode its first bytes. An iterator can be read only once, so it is wrapped. */
function showStart(input: JSONInput, probe: ChunkDecoder): JSONInput {
  let shown = 0;
  function show(chunk: unknown): void {
    if (shown >= PROBED_LENGTH) return;
    const start = (typeof chunk === "string" ? chunk : asBytes(chunk))?.slice(0, PROBED_LENGTH);
    shown += start?.length ?? 0;
    Array.from(probe.decode(start ?? chunk));
  }

  const chunks = chunksOf(input);
  if (Array.isArray(chunks)) {
    chunks.forEach(show);
    return input;
  }
  return (function* () {
    for (const chunk of chunks) {
      show(chunk);
      yield chunk as string | Uint8Array;
    }
  })();
}
