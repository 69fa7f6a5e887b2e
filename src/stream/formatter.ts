import type { Piece } from "../input/decoder";
import type { Rules } from "../parse/parse-options";
import type { Producer } from "./drive";
import { Event } from "./kinds";
import { Layout } from "./layout";
import { Machine } from "./machine";

/** Gives the input again in chunks, with a new layout. What came before a fault is given before the error. */
export class Formatter implements Producer<string> {
  private readonly machine: Machine;
  private readonly layout: Layout;
  /** All that was fed has been laid out. */
  private isIdle = true;
  private failure: { readonly error: unknown } | undefined = undefined;

  /** With no `indent` it minifies, and drops comments. */
  constructor(rules: Rules, multipleValues: boolean, indent: string | undefined) {
    this.machine = new Machine(rules, { multipleValues, keepsComments: indent !== undefined });
    this.layout = new Layout(this.machine, indent);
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
    const { output } = this.layout;
    try {
      while (!this.isIdle && output.chunks.length === 0) this.step();
    } catch (error) {
      this.failure = { error };
      this.isIdle = true;
      output.close();
    }
    if (output.chunks.length === 0 && this.failure) throw this.failure.error;
    return output.chunks.shift();
  }

  private step(): void {
    const event = this.machine.next();
    if (event !== Event.Starved) this.layout.write(event);
    if (event === Event.Starved) this.layout.output.flush();
    else if (event === Event.End) this.layout.output.close();
    else return;
    this.isIdle = true;
  }
}
