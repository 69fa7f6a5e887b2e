import { Expected } from "../../errors/causes";
import { defineHidden, JSONException, reword } from "../../errors/exceptions";
import { wordHints, type HintWording } from "../../errors/hints";
import { escapeControls } from "../../errors/wording";
import { isStrictByDefault, type Request } from "../command";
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

export const FIXED_LIMIT = "the command cannot raise this limit";

/** A failure on data with other advice. Any other error is thrown on. */
export function withNote(error: unknown, note: string): JSONException {
  if (!(error instanceof JSONException)) throw error;
  return defineHidden(error, "facts", { ...error.facts, note });
}

/** The message of an exception, with flags where the library names its options. */
export function inTermsOfFlags(error: JSONException, request: Request): string {
  let { facts } = error;
  if (facts === undefined) return error.message;
  if (request.flags.has("lines") && facts.found === Expected.End) {
    const note = "with --lines, a document cannot span lines";
    facts = { ...facts, found: "the end of the line", note };
  }
  return reword(error, facts, hintsFor(request));
}

function hintsFor({ command, flags }: Request): HintWording {
  const needsLenient = isStrictByDefault(command);
  const leniently = needsLenient ? " and --lenient" : ", and without --strict";
  const onlyOne = command.flags.includes("lines") ? undefined : "this command reads one document";
  return wordHints({
    strict: needsLenient ? "needs --lenient" : "--strict refuses",
    lowerCase: `write it in lower case, or ${needsLenient ? "use --lenient" : "drop --strict"}`,
    specialFloats: `--special-floats${leniently}`,
    severalDocuments: flags.has("lines")
      ? "with --lines, each document needs its own line"
      : (onlyOne ?? "for JSON Lines, use --lines; for documents back to back, --multiple"),
    sequence: onlyOne ? "take one document at a time" : `use --multiple${leniently}`,
    maxDepth: FIXED_LIMIT,
    longestString: "no string, line, match or sorted document can be longer",
    minify: "std-json min",
    normalize: "--normalize",
  });
}
