import { fstatSync } from "node:fs";
import { JSONException } from "../errors/exceptions";
import { toRules } from "../parse/parse-options";
import { FileFailure, OutputFailure, Status } from "./failure";
import { Comparison } from "./io/comparison";
import { findReplaceable, Replacement } from "./io/replacement";
import type { Sink } from "./io/sink";
import { Source } from "./io/source";
import { producerFor } from "./producers";
import { Pump } from "./pump";
import { inTermsOfFlags } from "./report/messages";
import { excerptAt } from "./report/excerpt";
import { RecentText } from "./report/recent-text";
import type { Reporter } from "./report/reporter";
import { STANDARD_INPUT, type Request } from "./usage/request";

/** The work on one file. */
export class FileRun {
  private readonly name: string;
  private readonly recent: RecentText;

  constructor(
    private readonly file: string,
    private readonly request: Request,
    private readonly stdout: Sink,
    private readonly reporter: Reporter,
  ) {
    this.name = file === STANDARD_INPUT ? "<stdin>" : file;
    this.recent = new RecentText(request.lines);
  }

  /** Reports whatever is wrong with the file, and throws only what ends the whole run. */
  async run(): Promise<void> {
    try {
      await this.openAndProcess();
    } catch (error) {
      if (error instanceof JSONException) this.reportFault(error);
      else if (error instanceof FileFailure) {
        this.reporter.add(error.status, `${this.name}: ${error.message}`);
      } else throw error;
    }
    await this.reporter.flush();
  }

  private async openAndProcess(): Promise<void> {
    const path =
      this.request.destination === "replace" ? await findReplaceable(this.file) : this.file;
    const source = await Source.open(path);
    let sink: Sink | undefined;
    try {
      sink = this.sinkFor(path, source);
      await this.process(source, sink);
      await sink.commit?.();
    } finally {
      sink?.dispose?.();
      source.close();
    }
  }

  private sinkFor(path: string, source: Source): Sink {
    const { destination } = this.request;
    if (destination === "replace") return new Replacement(path, source);
    if (destination === "compare") return new Comparison();
    // Appending to the file that is being read would never end.
    const { dev, ino } = fstatSync(process.stdout.fd);
    if (source.stats.isFile() && source.stats.dev === dev && source.stats.ino === ino) {
      throw new FileFailure("cannot read: it is also the output");
    }
    return this.stdout;
  }

  private async process(source: Source, sink: Sink): Promise<void> {
    const { request, reporter, recent, name } = this;
    const rules = toRules({
      strictParsing: request.strict,
      specialFloatLiterals: request.specialFloats,
      filename: name,
    });
    const producer = producerFor(request, rules, recent, (fault) => this.reportFault(fault));
    const pump = new Pump(rules.strict, producer, recent, sink);
    const size = source.stats.isFile() ? source.stats.size : undefined;
    let bytesRead = 0;
    try {
      for await (const chunk of source.chunks()) {
        sink.observe?.(chunk);
        await pump.push(chunk);
        await reporter.flush();
        reporter.progress?.update(name, (bytesRead += chunk.length), size);
      }
      await pump.finish();
    } catch (error) {
      if (sink === this.stdout && !(error instanceof OutputFailure)) await pump.endLine();
      throw error;
    }
    if (request.command === "get" && !pump.hasOutput) {
      throw new FileFailure(`no match for ${request.path}`, Status.Refused);
    }
  }

  private reportFault(error: JSONException): void {
    const { offset, column } = error;
    const excerpt = offset === undefined ? "" : excerptAt(this.recent, offset, column!);
    this.reporter.add(Status.Refused, inTermsOfFlags(error, this.request), excerpt);
  }
}
