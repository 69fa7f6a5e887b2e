// The sinks of the writers that do not wait.

import { wrongArgument } from "../errors/arguments";
import {
  isBunFile,
  isDenoWriter,
  isFileHandle,
  writeToDenoSync,
  writeToHandle,
  type DenoWriter,
} from "./file-sinks";

/** Takes output a chunk at a time: a function, or an object such as a Node stream. */
export type Sink = ((chunk: string) => void) | ChunkWriter | DenoWriter;

/** A sink that is an object. */
export interface ChunkWriter {
  /** Takes the next chunk. Its result is ignored. */
  write(chunk: string): unknown;
}

export function isChunkWriter(sink: unknown): sink is ChunkWriter {
  return typeof (sink as Partial<ChunkWriter> | null | undefined)?.write === "function";
}

export function drain(chunks: Iterable<string>, sink: Sink): void {
  if (typeof sink === "function") {
    for (const chunk of chunks) sink(chunk);
    return;
  }
  if (!isChunkWriter(sink)) {
    throw wrongArgument("the sink", "a function or an object with a write method", sink);
  }
  if (isFileHandle(sink)) return writeToHandle(chunks, sink);
  if (isDenoWriter(sink)) return writeToDenoSync(chunks, sink);
  if (isBunFile(sink)) return void sink.write([...chunks].join(""));
  for (const chunk of chunks) sink.write(chunk);
}
