// For the commands that parse one value at a time: finding the values, and writing each on its line.

import { LineCounter } from "../../errors/place";
import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import { Machine } from "../../stream/engine/machine";
import type { Producer } from "../../stream/engine/producer";
import { Formatter } from "../../stream/format/formatter";
import type { FormatStyle } from "../../stream/format/printer";
import { LineMatches, type LineListeners } from "../../stream/values/json-lines";
import { Matches } from "../../stream/values/matches";
import type { Selection } from "../../stream/values/select";
import {
  countAt,
  endAt,
  flagsAt,
  isContainerTag,
  nextEntry,
  slotAfter,
  startAt,
  tagAt,
  type Tape,
} from "../../tape/cursor";
import { textAt, type Origin } from "../../tape/document";
import { Flag, Tag } from "../../tape/layout";
import type { JSONValue } from "../../value/json-value";
import type { Invocation } from "../command";
import type { FileContext } from "../conversion";
import { Status } from "../failure";
import type { RecentText } from "../report/excerpt";

/** Gives the output for one parsed value in chunks, with no final line end. */
export type Renderer = (value: JSONValue) => Iterable<string>;

/** The matches of `selection` in the documents of a file, which are laid out as `--lines` or `--multiple` says. */
export function matchesInFile(
  invocation: Invocation,
  file: FileContext,
  selection: Selection,
): Producer<JSONValue> {
  if (!invocation.flags.has("lines")) return new Matches(machineFor(invocation, file), selection);
  return new LineMatches(file.rules, selection, { onError: skipperFor(invocation, file) });
}

export function machineFor({ flags }: Invocation, { rules }: FileContext): Machine {
  return new Machine(rules, { multipleValues: flags.has("multiple") });
}

/** What `--skip-invalid` does with a bad line. Without that flag, one is thrown. */
export function skipperFor({ flags }: Invocation, file: FileContext): LineListeners["onError"] {
  return flags.has("skip-invalid") ? (fault) => file.report(fault, Status.Success) : undefined;
}

/** Turns a producer of values into one of text, in which LF ends each value. */
export class RenderedValues implements Producer<string> {
  private chunks: Iterator<string, void> | undefined = undefined;

  constructor(
    private readonly values: Producer<JSONValue>,
    private readonly render: Renderer,
    private readonly recent: RecentText,
  ) {}

  feed(piece: Piece): void {
    this.values.feed(piece);
  }

  finish(): void {
    this.values.finish();
  }

  take(): string | undefined {
    if (!this.chunks) {
      const value = this.values.take();
      if (value === undefined) return undefined;
      this.chunks = this.chunksOf(value);
    }
    const next = this.chunks.next();
    if (!next.done) return next.value;
    this.chunks = undefined;
    return "\n";
  }

  private *chunksOf(value: JSONValue): Generator<string, void> {
    try {
      yield* this.render(value);
    } catch (error) {
      // The fault may lie anywhere in the value, far behind the reading.
      const { text, origin } = value.document!;
      this.recent.recall(text, origin!.position.offset);
      throw error;
    }
  }
}

/** What `--normalize` asks for. Without it, a terminal is told once if the output is not strict JSON. */
export function spellingStyleFor({
  flags,
  reporter,
}: Invocation): Pick<FormatStyle, "normalize" | "onLenientSpelling"> {
  return {
    normalize: flags.has("normalize"),
    onLenientSpelling: () =>
      reporter.remarkOnce(
        "the output is not strict JSON, since spellings are kept; --normalize mends 0755 and TRUE",
      ),
  };
}

/** Formats a value's source text, since the writer would respell strings and merge repeated keys. */
export function reformatted(rules: Rules, style: Omit<FormatStyle, "multipleValues">): Renderer {
  const wholeStyle = { ...style, multipleValues: false };
  return function* (value) {
    const text = textAt(value.document!, value.slot);
    // Most JSON Lines are minified already, and a formatter for each would be most of the work.
    if (style.indent === undefined && isMinified(value, text)) return yield text;
    const formatter = new Formatter(rules, wholeStyle, originOf(value));
    formatter.feed(text);
    formatter.finish();
    for (let chunk; (chunk = formatter.take()) !== undefined;) yield chunk;
  };
}

/** Returns where a value starts, for errors. Only one with a lenient form can fail in the formatter, so only it needs this. */
function originOf(value: JSONValue): Origin | undefined {
  if (!mayHaveLenientForm(value)) return undefined;
  const location = value.location!;
  return { position: LineCounter.at(location), path: location.path };
}

/** Whether a value may hold a comment, a trailing comma or a spelling that strict JSON lacks. An escaped key counts too. */
export function mayHaveLenientForm({ document, slot }: JSONValue): boolean {
  return (flagsAt(document!.tape, slot) & Flag.Irregular) !== 0;
}

function isMinified(value: JSONValue, text: string): boolean {
  return (
    !mayHaveLenientForm(value) && text.length === minifiedLength(value.document!.tape, value.slot)
  );
}

/** The length of the value at `slot` with no space, comments or trailing commas. */
function minifiedLength(tape: Tape, slot: number): number {
  let length = 0;
  for (const end = slotAfter(tape, slot); slot < end; slot = nextEntry(tape, slot)) {
    const tag = tagAt(tape, slot);
    if (!isContainerTag(tag)) {
      length += endAt(tape, slot) - startAt(tape, slot);
    } else {
      const count = countAt(tape, slot);
      const commas = Math.max(0, count - 1);
      const colons = tag === Tag.Object ? count : 0;
      length += "[]".length + commas + colons;
    }
  }
  return length;
}
