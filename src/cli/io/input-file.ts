import { closeSync, fstatSync, open, read, type Stats } from "node:fs";
import { promisify } from "node:util";
import { PIECE_SIZE } from "../../stream/engine/window";
import { attempt, cannot } from "../failure";

/** The file name that stands for standard input. */
export const STANDARD_INPUT = "-";
const STANDARD_INPUT_FD = 0;

/** Each read waits for another thread. One read for each piece took a tenth of the time of the benchmark's `get --where`. */
const READ_SIZE = 16 * PIECE_SIZE;

const openAsync = promisify(open);
const readAsync = promisify(read);

/** An open file, or standard input. */
export class InputFile {
  readonly stats: Stats;

  private constructor(private readonly fd: number) {
    this.stats = fstatSync(fd);
  }

  static open(file: string): Promise<InputFile> {
    return attempt("read", async () => {
      return new InputFile(
        file === STANDARD_INPUT ? STANDARD_INPUT_FD : await openAsync(file, "r"),
      );
    });
  }

  /** Each chunk is good only until the next is drawn. */
  async *chunks(): AsyncGenerator<Uint8Array, void> {
    // An inherited pipe or terminal may be non-blocking, which only Node's stream copes with.
    const isPlain =
      this.fd !== STANDARD_INPUT_FD || this.stats.isFile() || this.stats.isDirectory();
    try {
      yield* isPlain ? this.readPlainly() : process.stdin;
    } catch (error) {
      throw cannot("read", error);
    }
  }

  /** Reads a regular file's bytes again, without disturbing {@link chunks}. Gives fewer at its end. */
  async bytesAt(position: number, length: number): Promise<Buffer> {
    const buffer = Buffer.allocUnsafe(length);
    const { bytesRead } = await attempt("read", () => {
      return readAsync(this.fd, buffer, 0, length, position);
    });
    return buffer.subarray(0, bytesRead);
  }

  close(): void {
    if (this.fd !== STANDARD_INPUT_FD) closeSync(this.fd);
  }

  private async *readPlainly(): AsyncGenerator<Uint8Array, void> {
    const buffer = Buffer.allocUnsafe(READ_SIZE);
    for (;;) {
      const { bytesRead } = await readAsync(this.fd, buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      for (let at = 0; at < bytesRead; at += PIECE_SIZE)
        yield buffer.subarray(at, Math.min(at + PIECE_SIZE, bytesRead));
    }
  }
}
