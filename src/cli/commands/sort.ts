import { sortAllMembers } from "../../edit/member-sorter";
import { JSONException, mismatchError } from "../../errors/exceptions";
import type { Piece } from "../../input/decoder";
import { parseText } from "../../parse/parse-input";
import type { Rules } from "../../parse/parse-options";
import { Event, Machine } from "../../stream/engine/machine";
import type { Producer } from "../../stream/engine/producer";
import { ROOTS } from "../../stream/values/select";
import { toStyle } from "../../write/write-options";
import { Writer } from "../../write/writer";
import { DOCUMENT_FLAGS, indentOf, type Command } from "../command";
import { convertFiles, type FileContext } from "../conversion";
import { withNote } from "../report/flag-hints";
import { matchesInFile, RenderedValues, type Renderer } from "./documents";
import { changeFiles } from "./whole-files";

const NOT_SORTED = "not sorted";

export const sortCommand: Command = {
  synopsis: "[--indent N|tab] [--canonical] [--preserve] [--write|--check] [FILE...]",
  summary: "Sort the keys of every object.",
  details:
    "Numbers keep their spelling, comments are dropped, and a repeated key keeps\n" +
    "its last value; --write refuses a file that has either. The indent is 4 spaces,\n" +
    "unless --indent is given. Each document is held in memory.\n" +
    "With --preserve, members move with their comments, and all other text stays.",
  example: "--canonical order.json | sha256sum",
  flags: ["indent", "canonical", "preserve", "write", "check", "skip-invalid", ...DOCUMENT_FLAGS],
  conflicts: [
    ["indent", "canonical"],
    ["indent", "lines"],
    ["preserve", "indent"],
    ["preserve", "canonical"],
    ["preserve", "lines"],
    ["preserve", "multiple"],
  ],
  run(invocation) {
    const { flags, operands } = invocation;
    if (flags.has("preserve")) return changeFiles(invocation, operands, sortedText, NOT_SORTED);
    const style = toStyle({
      pretty: !flags.has("lines"),
      indent: indentOf(invocation),
      canonical: flags.has("canonical"),
      specialFloatLiterals: flags.has("special-floats"),
      doNotEscapeSlashes: true,
    });
    const render: Renderer = (value) => new Writer(style).toChunks(value);
    return convertFiles(invocation, operands, {
      producerFor(file) {
        const sorted = new RenderedValues(
          matchesInFile(invocation, file, ROOTS),
          render,
          file.recent,
        );
        return flags.has("write") ? new LossGuard(sorted, file.rules) : sorted;
      },
      ifChanged: NOT_SORTED,
    });
  },
};

function sortedText(text: string, { rules }: FileContext): string {
  return sortAllMembers(parseText(text, rules));
}

const LOSS = "--write refuses the file, since sorting would lose part of it; use --preserve";

/** Passes on another producer's output, and throws at a comment or a repeated key in its input. */
class LossGuard implements Producer<string> {
  private readonly machine: Machine;

  constructor(
    private readonly inner: Producer<string>,
    rules: Rules,
  ) {
    const options = { multipleValues: true, keepsComments: true };
    this.machine = new Machine({ ...rules, uniqueKeys: true }, options);
  }

  feed(piece: Piece): void {
    this.inner.feed(piece);
    this.machine.scanner.feed(piece);
  }

  finish(): void {
    this.inner.finish();
    this.machine.scanner.finish();
  }

  /** The inner producer goes first, so that bad syntax is reported as it is without `--write`. */
  take(): string | undefined {
    const chunk = this.inner.take();
    if (chunk === undefined) this.checkFedText();
    return chunk;
  }

  private checkFedText(): void {
    const { machine } = this;
    let event: Event;
    try {
      do event = machine.next();
      while (event !== Event.Starved && event !== Event.End && event !== Event.Comment);
    } catch (error) {
      if (!(error instanceof JSONException) || error.code !== "duplicate-key") throw error;
      throw withNote(error, LOSS);
    }
    if (event !== Event.Comment) return;
    const place = machine.scanner.locateFault(machine.scanner.start);
    throw mismatchError(JSONException, "unsupported-value", place, "only data", "a comment", LOSS);
  }
}
