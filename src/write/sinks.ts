// The sinks of the writers that do not wait.

import { wrongArgument } from "../errors/arguments";
import { isBunFile, isFileHandle, writeToHandle } from "./file-sinks";

/** Takes output a chunk at a time: a function, or an object such as a Node stream. */
export type Sink = ((chunk: string) => void) | ChunkWriter;

/** A sink that is an object. */
export interface ChunkWriter {
  /** Takes the next chunk. Its result is ignored. */
  write(chunk: string): unknown;
}

export function drain(chunks: Iterable<string>, sink: Sink): void {
  if (typeof sink !== "function" && typeof sink?.write !== "function") {
    throw wrongArgument("the sink", "a function or an object with a write method", sink);
  }
  if (isFileHandle(sink)) return writeToHandle(chunks, sink);
  if (isBunFile(sink)) return void sink.write([...chunks].join(""));
  for (const chunk of chunks) {
    if (typeof sink === "function") sink(chunk);
    else sink.write(chunk);
  }
}
