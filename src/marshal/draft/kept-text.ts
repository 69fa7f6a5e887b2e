import { LineCounter, type Path } from "../../errors/place";
import type { Node } from "../../node/node";
import { parseText } from "../../parse/parse-input";
import type { Rules } from "../../parse/parse-options";
import { escapeRawSpace } from "../../stream/engine/scanner";
import type { Original } from "../../tape/document";
import { lastAtOrBefore } from "../../tape/locate";
import { ownSlice } from "../../text/units";
import { rootOf } from "../../value/json-value";

/** The text of a stream so far, from which any value that has ended can be parsed, with its true places. */
export class KeptText {
  private readonly pieces: string[] = [];
  /** The offset of each piece. */
  private readonly starts: number[] = [];
  private length = 0;
  /** Where each string starts and ends that has a raw line break or tab, which `extract` allows. */
  private readonly rawStarts: number[] = [];
  private readonly rawEnds: number[] = [];
  /** Has counted the lines up to the value that was parsed last. Only the report of a fault asks for an earlier one. */
  private lines = new LineCounter();
  /** The stream's rules, less those that it has checked for the whole document. */
  private readonly rules: Rules;

  constructor(rules: Rules) {
    this.rules = { ...rules, containerRoot: false, uniqueKeys: false };
  }

  append(piece: string): void {
    this.pieces.push(piece);
    this.starts.push(this.length);
    this.length += piece.length;
  }

  /** Forgets what was noted of an earlier document, for one at `position`. */
  restart(position: LineCounter): void {
    this.rawStarts.length = this.rawEnds.length = 0;
    this.lines = position.copy();
  }

  noteRawString(start: number, end: number): void {
    this.rawStarts.push(start);
    this.rawEnds.push(end);
  }

  parse(start: number, end: number, path: Path): Node {
    if (start < this.lines.offset) this.lines = new LineCounter();
    const position = this.lines.advance(this.slice(this.lines.offset, start)).copy();
    const { text, original } = this.withSpaceEscaped(start, end);
    return rootOf(parseText(text, this.rules, { position, path, ...(original && { original }) }));
  }

  /** Returns the text of a value, with the raw line breaks and tabs in its strings escaped. `original` leads from the result back to the input. */
  private withSpaceEscaped(start: number, end: number): { text: string; original?: Original } {
    const { rawStarts, rawEnds } = this;
    const input = ownSlice(this.slice(start, end), 0, end - start);
    let text = "";
    let copied = 0;
    // From `anchors[i]` on, an offset in `text` is greater by `shifts[i]` than the one in the input.
    const anchors = [0];
    const shifts = [0];
    for (
      let i = lastAtOrBefore(rawStarts, start);
      i < rawStarts.length && rawStarts[i]! < end;
      i++
    ) {
      const [from, to] = [rawStarts[i]! - start, rawEnds[i]! - start];
      if (from < 0) continue;
      text += input.slice(copied, from) + escapeRawSpace(input.slice(from, to));
      copied = to;
      anchors.push(text.length);
      shifts.push(text.length - copied);
    }
    if (copied === 0) return { text: input };
    const offsetOf = (offset: number): number => offset - shifts[lastAtOrBefore(anchors, offset)]!;
    return { text: text + input.slice(copied), original: { text: input, offsetOf } };
  }

  private slice(start: number, end: number): string {
    const { pieces, starts } = this;
    const first = lastAtOrBefore(starts, start);
    const last = lastAtOrBefore(starts, end);
    const parts = pieces.slice(first, last + 1);
    parts[last - first] = pieces[last]!.slice(0, end - starts[last]!);
    parts[0] = parts[0]!.slice(start - starts[first]!);
    return parts.join("");
  }
}
