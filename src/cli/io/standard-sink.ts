import { fstatSync, writeFile } from "node:fs";
import { OutputFailure } from "../failure";
import type { Sink } from "./sink";

/** Standard output or standard error. */
export class StandardSink implements Sink {
  private readonly isFile: boolean;

  constructor(private readonly stream: NodeJS.WriteStream & { fd: number }) {
    this.isFile = fstatSync(stream.fd).isFile();
    // Each write's callback is told too. Without a listener, the event would end the process.
    stream.on("error", () => {});
  }

  async write(text: string): Promise<void> {
    try {
      await new Promise<void>((resolve, reject) => {
        const settle = (error?: Error | null): void => (error ? reject(error) : resolve());
        // Node's stream for a file overlooks a short write, such as the one that fills a disk.
        if (this.isFile) writeFile(this.stream.fd, text, settle);
        else this.stream.write(text, settle);
      });
    } catch (error) {
      throw new OutputFailure(error);
    }
  }
}
