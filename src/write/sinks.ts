import { wrongArgument } from "../errors/arguments";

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
  if (isFileHandle(sink)) return writeOnce(chunks, sink);
  for (const chunk of chunks) {
    if (typeof sink === "function") sink(chunk);
    else sink.write(chunk);
  }
}

/** What is needed of Node's `FileHandle`. */
export interface FileHandleLike {
  /** May write only a part. */
  write(chunk: string): Promise<unknown>;
  /** Writes all, at the current position. */
  writeFile(chunk: string): Promise<void>;
}

export function isFileHandle(sink: object): sink is FileHandleLike {
  return "fd" in sink && "writeFile" in sink;
}

let busyHandles: WeakSet<object> | undefined;

/** A `FileHandle` does not keep writes in order, so a caller that cannot wait may start only one. */
function writeOnce(chunks: Iterable<string>, handle: FileHandleLike): void {
  const busy = (busyHandles ??= new WeakSet());
  const [chunk = "", more] = chunks;
  if (more !== undefined || busy.has(handle)) {
    throw new TypeError(
      "writes to a FileHandle would overlap; use writeJSONAsync of std-json/stream, or handle.createWriteStream()",
    );
  }
  busy.add(handle);
  void handle.write(chunk).finally(() => busy.delete(handle));
}
