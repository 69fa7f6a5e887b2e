// `fmt` and `min`, which change the space between tokens and nothing else.

import type { Piece } from "../../input/decoder";
import type { Producer } from "../../stream/engine/producer";
import { Formatter } from "../../stream/format/formatter";
import { IndentKeeper, LineEndKeeper } from "../../stream/format/look-ahead";
import type { FormatStyle } from "../../stream/format/printer";
import { ROOTS } from "../../stream/values/select";
import { DOCUMENT_FLAGS, indentOf, type Command } from "../command";
import { convertFiles } from "../conversion";
import {
  matchesInFile,
  reformatted,
  RenderedValues,
  skipperFor,
  spellingStyleFor,
} from "./documents";
import { LineFormatter } from "./line-formatter";

export const fmtCommand: Command = {
  synopsis: "[--indent N|tab|auto] [--preserve] [--write|--check] [FILE...]",
  summary: "Lay out JSON with one item a line.",
  details:
    "Key order, comments and the spelling of every value stay as they are.\n" +
    "The indent is 4 spaces, unless --indent is given; auto takes that of the first\nindented line.\n" +
    "With --lines, each line is minified, unless it has a comment.",
  example: "--indent 2 --write package.json",
  flags: ["indent", "preserve", "normalize", "write", "check", "skip-invalid", ...DOCUMENT_FLAGS],
  conflicts: [["indent", "lines"]],
  run(invocation) {
    const { flags, operands } = invocation;
    const preserve = flags.has("preserve");
    const followsInput = flags.get("indent") === "auto";
    const style: FormatStyle = {
      multipleValues: flags.has("multiple"),
      indent: followsInput ? undefined : indentOf(invocation, "tab or auto"),
      keepsComments: true,
      preserve,
      normalize: flags.has("normalize"),
    };
    return convertFiles(invocation, operands, {
      producerFor(file) {
        const withIndent = (indent = style.indent): Producer<string> =>
          flags.has("lines")
            ? new LineFormatter(file, style, skipperFor(invocation, file))
            : new WithFinalLineEnd(new Formatter(file.rules, { ...style, indent }));
        const producer = followsInput ? new IndentKeeper(file.rules, withIndent) : withIndent();
        return preserve ? new LineEndKeeper(producer) : producer;
      },
      keepsEncoding: preserve && (flags.has("write") || flags.has("check")),
      ifChanged: "not formatted",
    });
  },
};

export const minCommand: Command = {
  synopsis: "[--normalize] [--write] [FILE...]",
  summary: "Remove all space and comments.",
  details: "Key order and the spelling of every value stay as they are.",
  example: "data.json > data.min.json",
  flags: ["normalize", "write", "skip-invalid", ...DOCUMENT_FLAGS],
  run(invocation) {
    const { flags, operands } = invocation;
    const style = { ...spellingStyleFor(invocation), multipleValues: flags.has("multiple") };
    return convertFiles(invocation, operands, {
      producerFor: (file) =>
        flags.has("lines")
          ? new RenderedValues(
              matchesInFile(invocation, file, ROOTS),
              reformatted(file.rules, style),
              file.recent,
            )
          : new WithFinalLineEnd(new Formatter(file.rules, style)),
    });
  },
};

/** Ends another producer's output with LF, if it has any. */
class WithFinalLineEnd implements Producer<string> {
  private isFinished = false;
  private isLineOpen = false;

  constructor(private readonly inner: Producer<string>) {}

  feed(piece: Piece): void {
    this.inner.feed(piece);
  }

  finish(): void {
    this.inner.finish();
    this.isFinished = true;
  }

  take(): string | undefined {
    const chunk = this.inner.take();
    this.isLineOpen ||= chunk !== undefined;
    if (chunk !== undefined || !this.isFinished || !this.isLineOpen) return chunk;
    this.isLineOpen = false;
    return "\n";
  }
}
