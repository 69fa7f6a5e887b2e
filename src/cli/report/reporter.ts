import { escapeControls } from "../../errors/wording";
import { Status, type OutputFailure } from "../failure";
import { StandardStream } from "../io/destinations";
import { onInterrupt } from "../io/interrupts";
import { Progress } from "./terminal";

/** Gathers the messages for standard error, and the exit status that they add up to. */
export class Reporter {
  status = Status.Success;
  progress: Progress | undefined = undefined;
  /** Set once standard error takes no more. Only the status is then left to tell. */
  failure: OutputFailure | undefined = undefined;
  private readonly destination: StandardStream;
  private pending = "";
  private remark: string | undefined = undefined;

  constructor(private readonly stderr: typeof process.stderr) {
    this.destination = new StandardStream(stderr);
  }

  /** `appendix` is whole lines that are already safe for a terminal. */
  add(status: Status, message: string, appendix = ""): void {
    this.status = Math.max(this.status, status);
    this.pending += `${escapeControls(message)}\n${appendix}`;
  }

  /** Tells a person at a terminal of something that is no error. It comes last, so as not to break a line of output. */
  remarkOnce(remark: string): void {
    if (this.stderr.isTTY) this.remark = remark;
  }

  /** Shows progress from now on, if standard error is a terminal. */
  startProgress(): void {
    if (!this.stderr.isTTY || this.progress) return;
    const progress = (this.progress = new Progress(this.stderr));
    onInterrupt(() => progress.clear());
  }

  stopProgress(): void {
    this.progress?.clear();
    this.progress = undefined;
  }

  /** Waits for the reader, since a file can have millions of bad lines. */
  async flush(): Promise<void> {
    const { pending } = this;
    this.pending = "";
    if (pending === "" || this.failure) return;
    this.progress?.clear();
    try {
      await this.destination.write(pending);
    } catch (error) {
      this.failure = error as OutputFailure;
    }
  }

  async finish(): Promise<void> {
    if (this.remark) this.add(Status.Success, `std-json: ${this.remark}`);
    await this.flush();
  }
}
