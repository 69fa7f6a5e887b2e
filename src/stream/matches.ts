import type { Piece } from "../input/decoder";
import type { JSONValue } from "../value/json-value";
import type { Producer } from "./drive";
import { Event, isValueStart } from "./kinds";
import type { Machine } from "./machine";
import type { Selection } from "./select";
import { ValueTaker } from "./value-taker";

/** Gives each value that a selection matches, and checks all the rest. With no selection, it only checks. */
export class Matches implements Producer<JSONValue> {
  private readonly taker: ValueTaker;
  private unfinished: "reading" | "skipping" | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly selection: Selection | undefined,
  ) {
    this.taker = new ValueTaker(machine);
  }

  feed(piece: Piece): void {
    this.machine.scanner.feed(piece);
  }

  finish(): void {
    this.machine.scanner.finish();
  }

  take(): JSONValue | undefined {
    const { machine, taker } = this;
    if (this.unfinished === "reading") return this.noteReading(taker.resumeReading());
    if (this.unfinished === "skipping" && !taker.resumeSkipping()) return undefined;
    this.unfinished = undefined;
    for (;;) {
      const event = machine.next();
      if (event === Event.Starved || event === Event.End) return undefined;
      if (!isValueStart(event)) continue;
      const level = machine.pathLength;
      if (this.isOnPath(level)) {
        if (level === this.selection!.length) return this.noteReading(taker.read());
      } else if (!taker.skipToDepth(level)) {
        this.unfinished = "skipping";
        return undefined;
      }
    }
  }

  /** Only the last step is in question, since a container that is off the path is skipped whole. */
  private isOnPath(level: number): boolean {
    if (this.selection === undefined) return false;
    const wanted = level === 0 ? undefined : this.selection[level - 1];
    return wanted === undefined || wanted === this.machine.stepAt(level - 1);
  }

  private noteReading(value: JSONValue | undefined): JSONValue | undefined {
    this.unfinished = value ? undefined : "reading";
    return value;
  }
}
