import { randomBytes } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { attempt, FileFailure } from "../failure";
import type { Destination } from "./destinations";
import type { InputFile } from "./input-file";
import { onInterrupt } from "./interrupts";

const COPY_SIZE = 1 << 20;

/** Returns the path at the end of any links. Call it before opening the file, which for a named pipe would block. */
export async function findReplaceable(file: string): Promise<string> {
  const stats = await attempt("read", () => statSync(file));
  if (!stats.isFile()) throw new FileFailure("cannot replace: it is not a regular file");
  return attempt("read", () => realpathSync.native(file));
}

/** The destination of `--write`. It writes nothing until the output first differs from the file. */
export class Replacement implements Destination {
  private temporary: TemporaryFile | undefined = undefined;
  /** How far the output and the file agree. */
  private sameLength = 0;

  constructor(
    private readonly path: string,
    private readonly original: InputFile,
  ) {}

  async write(output: string | Uint8Array): Promise<void> {
    const bytes = Buffer.from(output);
    if (
      !this.temporary &&
      bytes.equals(await this.original.bytesAt(this.sameLength, bytes.length))
    ) {
      this.sameLength += bytes.length;
      return;
    }
    const temporary = this.temporary ?? (await this.diverge());
    await attempt("write", () => temporary.append(bytes));
  }

  async commit(): Promise<void> {
    const { stats } = this.original;
    if (!this.temporary && this.sameLength === stats.size) return;
    const temporary = this.temporary ?? (await this.diverge());
    await attempt("write", async () => {
      temporary.copyAccess(statSync(this.path));
      await temporary.sync();
      const latest = statSync(this.path);
      // What another program has written meanwhile would be lost.
      const { ino, size, mtimeMs } = latest;
      if (ino !== stats.ino || size !== stats.size || mtimeMs !== stats.mtimeMs) {
        throw new Error("it changed while it was being read");
      }
      // A sync can take seconds, in which the mode or the owner may have changed again.
      temporary.copyAccess(latest);
      temporary.renameTo(this.path);
    });
  }

  dispose(): void {
    this.temporary?.discard();
  }

  /** Starts the new file with the part that was the same. */
  private async diverge(): Promise<TemporaryFile> {
    const temporary = await attempt("write in its folder", () => {
      return new TemporaryFile(dirname(this.path));
    });
    this.temporary = temporary;
    for (let at = 0; at < this.sameLength; at += COPY_SIZE) {
      const bytes = await this.original.bytesAt(at, Math.min(COPY_SIZE, this.sameLength - at));
      await attempt("write", () => temporary.append(bytes));
    }
    return temporary;
  }
}

const OWNER_ONLY = 0o600;
const MODE_BITS = 0o7777;
const UNCHANGED_ID = -1;

/** A file that is either renamed into place or removed, even if a signal ends the process. */
class TemporaryFile {
  private readonly path: string;
  /** `undefined` once it is closed. */
  private fd: number | undefined;
  private readonly stopWatching: () => void;

  constructor(folder: string) {
    // Not made from the target's name, which may already be as long as a name can be.
    this.path = join(folder, `.std-json-${randomBytes(8).toString("hex")}.tmp`);
    // Watched first and opened synchronously, so that no signal can fall between the two.
    this.stopWatching = onInterrupt(() => this.discard());
    try {
      this.fd = openSync(this.path, "wx", OWNER_ONLY);
    } catch (error) {
      this.stopWatching();
      throw error;
    }
  }

  append(bytes: Uint8Array): void {
    writeFileSync(this.fd!, bytes);
  }

  /** Takes on the owner, the group and the mode of `model`. */
  copyAccess(model: Stats): void {
    // In this order, since a change of owner clears the set-id bits.
    this.tryToChown(UNCHANGED_ID, model.gid);
    this.tryToChown(model.uid, UNCHANGED_ID);
    fchmodSync(this.fd!, model.mode & MODE_BITS);
  }

  /** Waits until the content is on disk. */
  sync(): Promise<void> {
    return promisify(fsync)(this.fd!);
  }

  renameTo(target: string): void {
    this.close();
    renameSync(this.path, target);
  }

  /** Does no harm after {@link renameTo}. */
  discard(): void {
    this.stopWatching();
    try {
      this.close();
    } catch {
      // What could not be written is not wanted any more.
    }
    rmSync(this.path, { force: true });
  }

  private tryToChown(uid: number, gid: number): void {
    try {
      fchownSync(this.fd!, uid, gid);
    } catch {
      // Only root may give a file away, and only a member may give it to a group.
    }
  }

  private close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) closeSync(fd);
  }
}
