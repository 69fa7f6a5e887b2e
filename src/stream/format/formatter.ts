import type { Piece } from "../../input/decoder";
import type { Rules } from "../../parse/parse-options";
import type { Origin } from "../../tape/document";
import { Event, Machine } from "../engine/machine";
import type { Producer } from "../engine/producer";
import { Printer, type FormatStyle } from "./printer";

/** Gives the input again in chunks, with a new layout. What came before a fault is given before the error. */
export class Formatter implements Producer<string> {
  private readonly machine: Machine;
  private readonly printer: Printer;
  /** All that was fed has been laid out. */
  private isIdle = true;
  private failure: { readonly error: unknown } | undefined = undefined;

  /** `origin` says where the text starts in a larger input. */
  constructor(rules: Rules, style: FormatStyle, origin?: Origin) {
    const { multipleValues, keepsComments = false } = style;
    const machine = (this.machine = new Machine(rules, { multipleValues, keepsComments, origin }));
    this.printer = new Printer(machine, style, () => machine.locate());
  }

  feed(piece: Piece): void {
    this.machine.scanner.feed(piece);
    this.isIdle = false;
  }

  finish(): void {
    this.machine.scanner.finish();
    this.isIdle = false;
  }

  take(): string | undefined {
    const { output } = this.printer;
    try {
      while (!this.isIdle && output.chunks.length === 0) this.step();
    } catch (error) {
      this.failure = { error };
      this.isIdle = true;
      output.flush();
    }
    if (output.chunks.length === 0 && this.failure) throw this.failure.error;
    return output.chunks.shift();
  }

  private step(): void {
    const { printer } = this;
    const event = this.machine.next();
    if (event === Event.Starved) printer.output.flush();
    else printer.write(event);
    if (event === Event.End) printer.output.flush();
    this.isIdle = event === Event.Starved || event === Event.End;
  }
}
