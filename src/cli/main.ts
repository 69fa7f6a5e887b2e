#!/usr/bin/env node
import { CommandLine } from "./command-line";
import { OutputFailure, Status, UsageError } from "./failure";
import { StandardStream } from "./io/destinations";
import { Reporter } from "./report/reporter";

/** Does what the command line says, and gives the exit status. */
async function run(args: string[]): Promise<Status> {
  const stdout = new StandardStream(process.stdout);
  const reporter = new Reporter(process.stderr);
  const commandLine = new CommandLine(args);
  try {
    const request = commandLine.read();
    if (typeof request === "string") await stdout.write(request);
    else await request.command.run({ ...request, stdout, reporter });
  } catch (error) {
    if (error instanceof UsageError) {
      const advice = `Try 'std-json ${commandLine.helpArguments}'.\n`;
      reporter.add(Status.Trouble, `std-json: ${error.message}`, advice);
    } else if (!(error instanceof OutputFailure)) {
      throw error;
    } else if (!error.isClosedPipe) {
      reporter.add(Status.Trouble, `std-json: ${error.message}`);
    }
  } finally {
    reporter.stopProgress();
  }
  await reporter.finish();
  return reporter.status;
}

process.exitCode = await run(process.argv.slice(2));
