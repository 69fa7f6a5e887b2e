// Files whose `write` method does not simply append a chunk: Node's FileHandle, Bun's BunFile and Deno's FsFile.

import { IS_DENO } from "../text/unit-array";

/** What is needed of Node's `FileHandle`. */
interface FileHandleLike {
  /** -1 once the handle is closed. */
  readonly fd: number;
  /** May write only a part. */
  write(chunk: string): Promise<{ bytesWritten: number } | undefined>;
  /** Writes all, at the current position. */
  writeFile(chunk: string | Uint8Array): Promise<void>;
}

export function isFileHandle(sink: object): sink is FileHandleLike {
  return "fd" in sink && "writeFile" in sink;
}

/** Writes through the handle's descriptor where it can, so that a failure is thrown to the caller. */
export function writeToHandle(chunks: Iterable<string>, handle: FileHandleLike): void {
  if (handle.fd === -1) throw Object.assign(new Error("file closed"), { code: "EBADF" });
  const fs = fileSystemOf(handle);
  if (!fs) return startOneWrite(chunks, handle);
  for (const chunk of chunks) fs.writeFileSync(handle.fd, chunk);
}

/** What is needed of `node:fs`. */
interface FileSystem {
  fstatSync(fd: number): { isFIFO(): boolean };
  writeFileSync(fd: number, text: string): void;
}

/** Returns `node:fs` if it can write to this handle. An import would break bundles for browsers. */
function fileSystemOf(handle: FileHandleLike): FileSystem | undefined {
  // The descriptor of a mock may be the number of some other open file.
  if (handle.constructor?.name !== "FileHandle") return undefined;
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const fs = host.process?.getBuiltinModule?.("node:fs") as FileSystem | undefined;
  try {
    // A write to a full pipe would block for ever if this process is also the reader.
    return fs?.fstatSync(handle.fd).isFIFO() ? undefined : fs;
  } catch (error) {
    // The handle belongs to a file system in memory.
    if ((error as { code?: string }).code === "EBADF") return undefined;
    throw error;
  }
}

const busyHandles = /* @__PURE__ */ new WeakSet<object>();

/** A `FileHandle` does not keep writes in order, so a caller that cannot wait may start only one. */
function startOneWrite(chunks: Iterable<string>, handle: FileHandleLike): void {
  const [chunk = "", more] = chunks;
  if (more !== undefined || busyHandles.has(handle)) {
    throw new TypeError(
      "writes to a FileHandle would overlap; use writeJSONAsync of std-json/stream, or handle.createWriteStream()",
    );
  }
  void handle
    .write(chunk)
    .then((result) => {
      const bytes = new TextEncoder().encode(chunk);
      const written = result?.bytesWritten ?? bytes.length;
      return written < bytes.length ? handle.writeFile(bytes.subarray(written)) : undefined;
    })
    .finally(() => busyHandles.delete(handle));
  busyHandles.add(handle);
}

/** What is needed of the result of `Bun.file(path)`. */
export interface BunFile {
  /** Replaces the whole file, and makes any missing folders. */
  write(text: string): Promise<unknown>;
  /** Opens the file at its start, and does not empty it. */
  writer(): { write(chunk: string): unknown; flush(): unknown; end(): unknown };
}

/** A `BunFile` made from a descriptor, such as `Bun.stdout`, has no name. It appends, as any sink does. */
export function isBunFile(sink: object): sink is BunFile {
  return "writer" in sink && "arrayBuffer" in sink && "name" in sink && sink.name !== undefined;
}

/**
 * A file, a connection or the standard output of Deno. Its `write` is not declared, or the compiler
 * could no longer infer the parameter of a caller's own `{ write(chunk) {} }`.
 */
export interface DenoWriter {
  /** A web stream, where a Node stream has a boolean. */
  readonly writable: object;
  /** Never called. */
  close(): void;
}

/** These may take only a part. `writable` would not do: a file's holds bytes back, which `close` then loses. */
interface DenoWrites {
  write(bytes: Uint8Array): Promise<number>;
  writeSync?(bytes: Uint8Array): number;
}

export function isDenoWriter(sink: object): sink is DenoWriter & DenoWrites {
  return IS_DENO && "write" in sink && "writable" in sink && typeof sink.writable === "object";
}

export async function writeToDeno(chunk: string, sink: DenoWrites): Promise<void> {
  const bytes = new TextEncoder().encode(chunk);
  for (let at = 0; at < bytes.length;) at += await sink.write(bytes.subarray(at));
}

export function writeToDenoSync(chunks: Iterable<string>, sink: DenoWrites): void {
  if (!sink.writeSync) {
    throw new TypeError(
      "writes to a connection must be awaited; use writeJSONAsync of std-json/stream",
    );
  }
  for (const chunk of chunks) {
    const bytes = new TextEncoder().encode(chunk);
    for (let at = 0; at < bytes.length;) at += sink.writeSync(bytes.subarray(at));
  }
}
