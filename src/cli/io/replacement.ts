import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { attempt, FileFailure } from "../failure";
import type { Sink } from "./sink";
import type { Source } from "./source";
import { TemporaryFile } from "./temporary-file";

const COPY_SIZE = 1 << 20;

/** The path at the end of any links. This comes before opening, which for a named pipe would block. */
export async function findReplaceable(file: string): Promise<string> {
  const stats = await attempt("read", () => statSync(file));
  if (!stats.isFile()) throw new FileFailure("cannot replace: it is not a regular file");
  return attempt("read", () => realpathSync.native(file));
}

/** The sink of `--write`. It writes nothing until the output first differs from the file. */
export class Replacement implements Sink {
  private temporary: TemporaryFile | undefined = undefined;
  /** How far the output and the file agree. */
  private sameLength = 0;

  constructor(
    private readonly path: string,
    private readonly original: Source,
  ) {}

  async write(text: string): Promise<void> {
    const bytes = Buffer.from(text);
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
      await temporary.seal(stats);
      // What another program has written meanwhile would be lost.
      const { ino, size, mtimeMs } = statSync(this.path);
      if (ino !== stats.ino || size !== stats.size || mtimeMs !== stats.mtimeMs) {
        throw new Error("it changed while it was being read");
      }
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
