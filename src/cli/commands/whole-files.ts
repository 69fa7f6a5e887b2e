// For commands that need all of a file before they can say anything.

import type { Piece } from "../../input/decoder";
import { Gatherer } from "../../parse/gatherer";
import { parseText } from "../../parse/parse-input";
import type { Producer } from "../../stream/engine/producer";
import { rootOf, type JSONValue } from "../../value/json-value";
import type { Invocation } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import type { Status } from "../failure";

/**
 * Gathers a file's text, and gives the chunks that `convert` makes of it. Text that `rules` refuse
 * may throw before its end, so that a large file of another format is not read whole.
 */
export class WholeText implements Producer<string> {
  private readonly gatherer: Gatherer;
  private output: Iterator<string, void> | undefined = undefined;

  constructor(
    private readonly file: FileContext,
    private readonly convert: (text: string) => readonly string[] | Generator<string, void>,
    rules = file.rules,
  ) {
    this.gatherer = new Gatherer(rules);
  }

  feed(piece: Piece): void {
    this.gatherer.feed(piece);
    this.gatherer.checkNowAndThen();
  }

  finish(): void {
    const text = this.gatherer.take();
    this.file.recent.recall(text, 0);
    this.output = this.convert(text)[Symbol.iterator]();
  }

  take(): string | undefined {
    return this.output?.next().value ?? undefined;
  }
}

/** Runs a change that leaves the rest of each file's text as it is, and with `--write` its encoding. */
export function changeFiles(
  invocation: Invocation,
  files: readonly string[],
  change: (text: string, file: FileContext) => string,
  ifChanged?: string,
): Promise<void> {
  const prints = !invocation.flags.has("write") && !invocation.flags.has("check");
  // Otherwise what comes next, a file or the prompt, would run into the last line.
  const endsLines = prints && (files.length > 1 || process.stdout.isTTY);
  return convertFiles(invocation, files, {
    producerFor: (file) =>
      new WholeText(file, (text) => {
        const changed = change(text, file);
        return endsLines && !changed.endsWith("\n") ? [changed, "\n"] : [changed];
      }),
    keepsEncoding: !prints,
    ifChanged,
  });
}

/**
 * Parses files that are only read, even under `--write`. A fault in a file, or one that `check`
 * throws, is reported, and the result is then `undefined`.
 */
export async function readValues(
  invocation: Invocation,
  files: readonly string[],
  ifBadData: Status,
  check?: (value: JSONValue) => void,
): Promise<JSONValue[] | undefined> {
  const values: JSONValue[] = [];
  const flags = new Map(invocation.flags);
  flags.delete("write");
  await convertFiles({ ...invocation, flags }, files, {
    producerFor: (file) =>
      new WholeText(file, (text) => {
        const value = rootOf(parseText(text, file.rules));
        check?.(value);
        values.push(value);
        return [];
      }),
    isSilent: true,
    ifBadData,
  });
  invocation.reporter.stopProgress();
  return values.length === files.length ? values : undefined;
}
