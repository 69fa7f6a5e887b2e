import { createHash } from "node:crypto";
import { FileFailure, Status } from "../failure";
import type { Sink } from "./sink";

/**
 * The sink of `--check`. It compares digests, since a pipe cannot be read twice
 * and either side may run any distance ahead of the other.
 */
export class Comparison implements Sink {
  private readonly input = createHash("sha256");
  private readonly output = createHash("sha256");

  observe(chunk: Uint8Array): void {
    this.input.update(chunk);
  }

  async write(text: string): Promise<void> {
    this.output.update(text);
  }

  async commit(): Promise<void> {
    if (this.input.digest().equals(this.output.digest())) return;
    throw new FileFailure("not formatted", Status.Refused);
  }
}
