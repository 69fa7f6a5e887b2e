// Runs a command's work over its files: reading, decoding, `--write` and `--check`, and reporting.

import { fstatSync } from "node:fs";
import { isatty } from "node:tty";
import { JSONException } from "../errors/exceptions";
import { toRules, type ParseOptions, type Rules } from "../parse/parse-options";
import type { SyntaxIssue } from "../repair/fault-log";
import type { Producer } from "../stream/engine/producer";
import { parseOptionsOf, type Invocation } from "./command";
import { FileFailure, OutputFailure, Status, UsageError } from "./failure";
import { Comparison, type Destination } from "./io/destinations";
import { InputFile, STANDARD_INPUT } from "./io/input-file";
import { findReplaceable, Replacement } from "./io/replacement";
import { Pump } from "./pump";
import { excerptAt, RecentText } from "./report/excerpt";
import { inTermsOfFlags } from "./report/flag-hints";

/** What a command is told of the file that it works on. */
export interface FileContext {
  /** The flags' parse options, with the file's name. */
  readonly options: ParseOptions;
  readonly rules: Rules;
  /** The text that excerpts are taken from. */
  readonly recent: RecentText;
  /**
   * Reports a fault after which the work goes on; throw one that ends it. The default `status` is
   * that of bad data.
   */
  report(fault: JSONException, status?: Status): void;
  /** The same for an issue of `repair`. */
  reportIssue(issue: SyntaxIssue, status: Status): void;
  /** Writes a warning to standard error, and leaves the exit status as it is. */
  warn(message: string): void;
}

/** What a command does to each file. */
export interface Conversion {
  /** Is fed the file's text, less a byte order mark, and gives the output with its last line end. */
  producerFor(file: FileContext): Producer<string>;
  /** The command prints nothing but errors. */
  readonly isSilent?: boolean;
  /** The output has the input's encoding and byte order mark, instead of being bare UTF-8. */
  readonly keepsEncoding?: boolean;
  /** What `--check` says of a file that would change. */
  readonly ifChanged?: string | undefined;
  /** If set, it is an error for the producer to give nothing, not even an empty string. This is the message. */
  readonly ifEmpty?: string;
  /** The exit status for bad data, if that is not 1. */
  readonly ifBadData?: Status;
}

/**
 * Converts each file, or else standard input. The output is printed, or used as `--write`
 * or `--check` say. What is wrong with one file is reported, and does not stop the others.
 */
export async function convertFiles(
  invocation: Invocation,
  named: readonly string[],
  conversion: Conversion,
): Promise<void> {
  const { flags, reporter } = invocation;
  const files = named.length > 0 ? named : [STANDARD_INPUT];
  const readsStandardInput = files.includes(STANDARD_INPUT);
  if (flags.has("write") && readsStandardInput) {
    throw new UsageError("--write needs files, and cannot replace standard input");
  }
  if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT)) {
    throw new UsageError("standard input can be read only once");
  }
  // Progress would get in the way of output on the terminal, or of input that is being typed.
  const prints = !conversion.isSilent && !flags.has("write") && !flags.has("check");
  if (!(prints && process.stdout.isTTY) && !(readsStandardInput && isatty(0))) {
    reporter.startProgress();
  }
  for (const file of files) await new FileConversion(file, invocation, conversion).run();
}

class FileConversion implements FileContext {
  readonly options: ParseOptions;
  readonly rules: Rules;
  readonly recent: RecentText;
  private readonly name: string;

  constructor(
    private readonly file: string,
    private readonly invocation: Invocation,
    private readonly conversion: Conversion,
  ) {
    this.name = file === STANDARD_INPUT ? "<stdin>" : file;
    this.options = { ...parseOptionsOf(invocation), filename: this.name };
    this.rules = toRules(this.options);
    this.recent = new RecentText(invocation.flags.has("lines"));
  }

  /** Reports whatever is wrong with the file, and throws only what ends the whole run. */
  async run(): Promise<void> {
    try {
      await this.openAndConvert();
    } catch (error) {
      if (error instanceof JSONException) this.report(error);
      else if (error instanceof FileFailure) {
        this.invocation.reporter.add(error.status, `${this.name}: ${error.message}`);
      } else throw error;
    }
    await this.flushReports();
  }

  report(fault: JSONException, status = this.conversion.ifBadData ?? Status.Refused): void {
    const { offset, column } = fault;
    const excerpt = offset === undefined ? "" : excerptAt(this.recent, offset, column!);
    this.invocation.reporter.add(status, inTermsOfFlags(fault, this.invocation), excerpt);
  }

  reportIssue({ message, offset, line, column }: SyntaxIssue, status: Status): void {
    const excerpt = excerptAt(this.recent, offset, column);
    this.invocation.reporter.add(status, `${this.name}:${line}:${column}: ${message}`, excerpt);
  }

  warn(message: string): void {
    this.invocation.reporter.add(Status.Success, `${this.name}: warning: ${message}`);
  }

  /** A closed standard error ends the run only if messages are all that the run makes. */
  private async flushReports(): Promise<void> {
    const { flags, reporter } = this.invocation;
    await reporter.flush();
    const onlyReports = this.conversion.isSilent || flags.has("check");
    if (reporter.failure && onlyReports) throw reporter.failure;
  }

  private async openAndConvert(): Promise<void> {
    const path = this.invocation.flags.has("write") ? await findReplaceable(this.file) : this.file;
    const input = await InputFile.open(path);
    let destination: Destination | undefined;
    try {
      destination = this.destinationFor(path, input);
      await this.convert(input, destination);
      await destination.commit?.();
    } finally {
      destination?.dispose?.();
      input.close();
    }
  }

  private destinationFor(path: string, input: InputFile): Destination {
    const { flags, stdout } = this.invocation;
    if (flags.has("write")) return new Replacement(path, input);
    if (flags.has("check")) return new Comparison(this.conversion.ifChanged ?? "would change");
    // Appending to the file that is being read would never end.
    const { dev, ino } = fstatSync(process.stdout.fd);
    if (input.stats.isFile() && input.stats.dev === dev && input.stats.ino === ino) {
      throw new FileFailure("cannot read: it is also the output");
    }
    return stdout;
  }

  private async convert(input: InputFile, destination: Destination): Promise<void> {
    const { reporter, stdout } = this.invocation;
    const { keepsEncoding = false, ifEmpty } = this.conversion;
    const pump = new Pump(this, this.conversion.producerFor(this), destination, keepsEncoding);
    const size = input.stats.isFile() ? input.stats.size : undefined;
    let bytesRead = 0;
    try {
      for await (const chunk of input.chunks()) {
        destination.observe?.(chunk);
        await pump.push(chunk);
        await this.flushReports();
        reporter.progress?.update(this.name, (bytesRead += chunk.length), size);
      }
      await pump.finish();
    } catch (error) {
      if (destination === stdout && !(error instanceof OutputFailure)) await pump.endLine();
      throw error;
    }
    if (ifEmpty !== undefined && !pump.hasResult) throw new FileFailure(ifEmpty, Status.Refused);
  }
}
