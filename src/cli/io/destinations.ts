import { createHash } from "node:crypto";
import { fstatSync, writeFile } from "node:fs";
import { FileFailure, OutputFailure, Status } from "../failure";

/** Where the output for one input goes. */
export interface Destination {
  /** Text goes out as UTF-8. Settles once it has been taken, which is the command's back-pressure. */
  write(output: string | Uint8Array): Promise<void>;
  /** Is shown each chunk of the input, which it may not keep. */
  observe?(chunk: Uint8Array): void;
  /** The input was good, and all the output has been written. */
  commit?(): Promise<void>;
  /** Comes last, whatever happened. */
  dispose?(): void;
}

/** Standard output or standard error. */
export class StandardStream implements Destination {
  private readonly isFile: boolean;

  constructor(private readonly stream: NodeJS.WriteStream & { fd: number }) {
    this.isFile = fstatSync(stream.fd).isFile();
    // Each write's callback is told too. Without a listener, the event would end the process.
    stream.on("error", () => {});
  }

  async write(output: string | Uint8Array): Promise<void> {
    try {
      await new Promise<void>((resolve, reject) => {
        const settle = (error?: Error | null): void => (error ? reject(error) : resolve());
        // Node's stream for a file overlooks a short write, such as the one that fills a disk.
        if (this.isFile) writeFile(this.stream.fd, output, settle);
        else this.stream.write(output, settle);
      });
    } catch (error) {
      throw new OutputFailure(error);
    }
  }
}

/**
 * The destination of `--check`. It compares digests, since a pipe cannot be read twice
 * and either side may run any distance ahead of the other.
 */
export class Comparison implements Destination {
  private readonly input = createHash("sha256");
  private readonly output = createHash("sha256");

  /** `complaint` is what to say of a file that differs. */
  constructor(private readonly complaint: string) {}

  observe(chunk: Uint8Array): void {
    this.input.update(chunk);
  }

  async write(output: string | Uint8Array): Promise<void> {
    this.output.update(output);
  }

  async commit(): Promise<void> {
    if (this.input.digest().equals(this.output.digest())) return;
    throw new FileFailure(this.complaint, Status.Refused);
  }
}
