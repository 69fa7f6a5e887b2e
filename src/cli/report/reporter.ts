import { escapeControls } from "../../errors/wording";
import { Status } from "../failure";
import type { Sink } from "../io/sink";
import type { Progress } from "./progress";

/** Gathers the messages for standard error, and the exit status that they add up to. */
export class Reporter {
  status = Status.Success;
  progress: Progress | undefined = undefined;
  private pending = "";

  constructor(private readonly sink: Sink) {}

  /** `appendix` is whole lines that are already safe for a terminal. */
  add(status: Status, message: string, appendix = ""): void {
    this.status = Math.max(this.status, status);
    this.pending += `${escapeControls(message)}\n${appendix}`;
  }

  /** Waits for the reader, since a file can have millions of bad lines. */
  async flush(): Promise<void> {
    const { pending } = this;
    if (pending === "") return;
    this.pending = "";
    this.progress?.clear();
    await this.sink.write(pending);
  }
}
