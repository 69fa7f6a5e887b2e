import { isatty } from "node:tty";
import { OutputFailure, Status } from "./failure";
import { FileRun } from "./file-run";
import { onInterrupt } from "./io/interrupts";
import { StandardSink } from "./io/standard-sink";
import { Progress } from "./report/progress";
import { Reporter } from "./report/reporter";
import { readArguments, UsageError } from "./usage/arguments";
import { STANDARD_INPUT, type Request } from "./usage/request";

/** Does what the command line says, and gives the exit status. */
export async function run(args: string[]): Promise<Status> {
  const stdout = new StandardSink(process.stdout);
  const reporter = new Reporter(new StandardSink(process.stderr));
  try {
    const request = readArguments(args);
    if (typeof request === "string") await stdout.write(request);
    else {
      reporter.progress = progressFor(request);
      for (const file of request.files) await new FileRun(file, request, stdout, reporter).run();
    }
  } catch (error) {
    reportEnd(error, reporter);
  } finally {
    reporter.progress?.clear();
  }
  // If standard error fails too, only the status is left to tell.
  await reporter.flush().catch(() => {});
  return reporter.status;
}

function reportEnd(error: unknown, reporter: Reporter): void {
  if (error instanceof UsageError) {
    const help = error.command ? `${error.command} --help` : "--help";
    reporter.add(Status.Trouble, `std-json: ${error.message}`, `Try 'std-json ${help}'.\n`);
  } else if (!(error instanceof OutputFailure)) {
    throw error;
  } else if (!error.isClosedPipe) {
    reporter.add(Status.Trouble, `std-json: ${error.message}`);
  }
}

/** There is none where the terminal is busy with the output, or with input that is being typed. */
function progressFor({ command, destination, files }: Request): Progress | undefined {
  const printsOnTerminal = command !== "check" && destination === "print" && process.stdout.isTTY;
  const readsTerminal = files.includes(STANDARD_INPUT) && isatty(0);
  if (!process.stderr.isTTY || printsOnTerminal || readsTerminal) return undefined;
  const progress = new Progress(process.stderr);
  onInterrupt(() => progress.clear());
  return progress;
}
