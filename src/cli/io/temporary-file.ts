import { randomBytes } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { onInterrupt } from "./interrupts";

const OWNER_ONLY = 0o600;
const MODE_BITS = 0o7777;
const UNCHANGED_ID = -1;

/** A file that is either renamed into place or removed, even if a signal ends the process. */
export class TemporaryFile {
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

  /** Takes on the owner and mode of `model`, waits until the content is on disk, and closes. */
  async seal(model: Stats): Promise<void> {
    // In this order, since a change of owner clears the set-id bits.
    this.tryToChown(UNCHANGED_ID, model.gid);
    this.tryToChown(model.uid, UNCHANGED_ID);
    fchmodSync(this.fd!, model.mode & MODE_BITS);
    await promisify(fsync)(this.fd!);
    this.close();
  }

  renameTo(target: string): void {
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
