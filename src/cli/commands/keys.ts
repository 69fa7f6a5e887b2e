// `keys`, which shows what a document holds without printing it.

import type { Step } from "../../errors/place";
import type { Piece } from "../../input/decoder";
import { typeOf } from "../../node/getters";
import { listAllChildren } from "../../node/child-lists";
import {
  Event,
  EVENT_KINDS,
  isContainerEnd,
  isContainerStart,
  isValueStart,
  type Machine,
} from "../../stream/engine/machine";
import type { Producer } from "../../stream/engine/producer";
import { QueryFollower } from "../../stream/values/matches";
import { isWhollyStreamed, selectionOf, type Selection } from "../../stream/values/select";
import { ValueTaker } from "../../stream/values/value-taker";
import { countAt, isContainerTag, ROOT } from "../../tape/cursor";
import { Safe } from "../../tape/layout";
import { engineStringify } from "../../text/engine-json";
import type { JSONValue } from "../../value/json-value";
import { DOCUMENT_FLAGS, type Command } from "../command";
import { convertFiles } from "../conversion";
import { machineFor, matchesInFile } from "./documents";
import { ABOUT_PATH, queryAndFiles, readQuery } from "./queries";

export const keysCommand: Command = {
  synopsis: "PATH [FILE...]",
  summary: "List the children of each match: key or index, type, and length.",
  details: `${ABOUT_PATH}\nThe columns are separated by tabs. Only an array or an object has a length.`,
  example: "'$' unknown.json",
  flags: DOCUMENT_FLAGS,
  run(invocation) {
    const [path, files] = queryAndFiles("keys", "PATH", invocation.operands);
    const selection = selectionOf(readQuery(path, "PATH", invocation.reporter));
    const streams = !invocation.flags.has("lines") && selection.queries.every(isWhollyStreamed);
    return convertFiles(invocation, files, {
      producerFor: (file) =>
        streams
          ? new StreamedKeys(machineFor(invocation, file), selection)
          : new HeldKeys(matchesInFile(invocation, file, selection)),
      ifEmpty: `no match for ${path}`,
    });
  },
};

/** The output for a match itself. Though empty, it makes a match with no children count as found. */
const FOUND = "";

function lineFor(step: Step, type: string, length?: number): string {
  return `${engineStringify(step)}\t${type}${length === undefined ? "" : `\t${length}`}\n`;
}

/** Lists the children of matches that are held whole, as those in a line are. */
class HeldKeys implements Producer<string> {
  private lines: Iterator<string, void> | undefined = undefined;

  constructor(private readonly matches: Producer<JSONValue>) {}

  feed(piece: Piece): void {
    this.matches.feed(piece);
  }

  finish(): void {
    this.matches.finish();
  }

  take(): string | undefined {
    const line = this.lines?.next().value;
    if (line !== undefined) return line;
    const match = this.matches.take();
    this.lines = match && linesOf(match);
    return match && FOUND;
  }
}

function* linesOf(match: JSONValue): Generator<string, void> {
  if (!isContainerTag(match.tag)) return;
  const children = listAllChildren(match);
  for (let i = 0; i < children.length; i++) {
    const child = children.at(i);
    const length = isContainerTag(child.tag)
      ? countAt(child.document!.tape, child.slot)
      : undefined;
    yield lineFor(children.keys?.[i] ?? i, typeOf(child), length);
  }
}

/** Lists the children of each match as they go by, and holds none of them. */
class StreamedKeys implements Producer<string> {
  private readonly taker: ValueTaker;
  private readonly follower: QueryFollower;
  /** The machine's depth inside the current match; 0 between matches. */
  private matchDepth = 0;
  /** The length of the current child, as far as it has been read. */
  private childLength = 0;

  constructor(
    private readonly machine: Machine,
    { queries }: Selection,
  ) {
    this.taker = new ValueTaker(machine);
    this.follower = new QueryFollower(machine, this.taker, queries);
  }

  feed(piece: Piece): void {
    this.machine.scanner.feed(piece);
  }

  finish(): void {
    this.machine.scanner.finish();
  }

  take(): string | undefined {
    const { machine } = this;
    while (this.matchDepth > 0) {
      const isInGrandchild = machine.depth > this.matchDepth + 1;
      if (isInGrandchild && !this.taker.resumeSkipping()) return undefined;
      const event = machine.next();
      if (event === Event.Starved) return undefined;
      const line = this.lineAfter(event);
      if (line !== undefined) return line;
    }
    if (!this.follower.advance()) return undefined;
    if (isContainerStart(machine.event)) this.matchDepth = machine.depth;
    return FOUND;
  }

  /** Takes an event inside a match, and returns the line for a child if that has now ended. */
  private lineAfter(event: Event): string | undefined {
    const { machine, taker, matchDepth } = this;
    const level = machine.pathLength;
    if (level < matchDepth) {
      this.matchDepth = 0;
    } else if (level > matchDepth) {
      if (!isValueStart(event)) return undefined;
      this.childLength++;
      taker.skipToDepth(level);
    } else if (isContainerStart(event)) {
      const stored = taker.tryReadWithKernel();
      this.childLength = stored ? countAt(stored.tape, ROOT) : 0;
      if (stored) return this.lineForChild();
    } else if (event !== Event.Key) {
      return this.lineForChild();
    }
    return undefined;
  }

  /** The machine stands at the child's last event. */
  private lineForChild(): string {
    const { machine } = this;
    const { event, scanner } = machine;
    const step = machine.stepAt(this.matchDepth - 1);
    if (isContainerEnd(event))
      return lineFor(step, event === Event.ArrayEnd ? "array" : "object", this.childLength);
    // Only a long integer can be a `uinteger` or a `bigint`.
    const isLong = event === Event.Integer && scanner.at - scanner.start > Safe.IntegerDigits;
    return lineFor(step, isLong ? typeOf(this.taker.read()!) : EVENT_KINDS[event as Event.End]);
  }
}
