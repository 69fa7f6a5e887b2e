// For commands that need all of a file before they can say anything.

import type { Piece } from "../../input/decoder";
import { Gatherer } from "../../parse/gatherer";
import { parseText } from "../../parse/parse-input";
import type { Producer } from "../../stream/engine/producer";
import { rootOf, type JSONValue } from "../../value/json-value";
import type { Invocation } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import type { Status } from "../failure";

/** Gathers a file's text, and gives what `convert` makes of it. */
export class WholeText implements Producer<string> {
  private readonly gatherer: Gatherer;
  private output: string | undefined = undefined;

  constructor(
    private readonly file: FileContext,
    private readonly convert: (text: string) => string | undefined,
  ) {
    this.gatherer = new Gatherer(file.rules);
  }

  feed(piece: Piece): void {
    this.gatherer.feed(piece);
    this.gatherer.checkNowAndThen();
  }

  finish(): void {
    const text = this.gatherer.take();
    this.file.recent.recall(text, 0);
    this.output = this.convert(text);
  }

  take(): string | undefined {
    const { output } = this;
    this.output = undefined;
    return output;
  }
}

/**
 * Parses files that are only read, whatever the flags say. Gives `undefined` if any fault has been
 * reported, one that `check` threw too.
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
        return undefined;
      }),
    isSilent: true,
    ifBadData,
  });
  invocation.reporter.stopProgress();
  return values.length === files.length ? values : undefined;
}
