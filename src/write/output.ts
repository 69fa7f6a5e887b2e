import { LONGEST_STRING, outputTooLong } from "../errors/limits";
import { Build } from "../text/build";
import { TextBuilder } from "../text/text-builder";
import { forgetLastMatch, isHighSurrogate, sliceOf, unitAt } from "../text/units";
import { hasLoneSurrogate, type Quoter } from "./quoting";

/** Text is cut once it has this many units. A chunk has at most half as many again. */
export const CHUNK_UNITS = Build.HasLowThresholds ? 32 : 16384;

/** Joins strings, and cuts them into chunks. */
export class Output {
  /** Finished chunks, for the owner to take. None is empty, or ends inside a surrogate pair. */
  readonly chunks: string[] = [];
  /** What has been written since the last chunk. A hot loop may join short pieces to it, and then call {@link write}. */
  text = "";
  /** Whether long text is cut to the size of a chunk. An owner who joins the chunks has no need of that. */
  cutsLongText = true;
  /** Only so that the read in {@link take} is not optimised away. */
  lastUnit = 0;

  /** Adds whole tokens, of any length. */
  write(piece: string): void {
    if (piece.length >= CHUNK_UNITS) this.flush();
    if ((this.text += piece).length >= CHUNK_UNITS) this.flush();
  }

  /** Adds text of any length as a JSON string. */
  writeString(text: string, quoter: Quoter): void {
    if (text.length <= CHUNK_UNITS) return this.write(quoter.quote(text));
    this.write('"');
    for (const part of partsOf(text)) this.write(quoter.escape(part));
    this.write('"');
  }

  /** Makes a chunk of what has been written, however little. */
  flush(): void {
    const text = this.take();
    if (this.cutsLongText && text.length > 1.5 * CHUNK_UNITS)
      for (const part of partsOf(text)) this.chunks.push(part);
    else if (text !== "") this.chunks.push(text);
  }

  /** Removes and returns what has been written since the last chunk. */
  take(): string {
    const { text } = this;
    this.text = "";
    // Reading a unit makes the engine join the pieces now, before they outlive a garbage collection.
    if (text !== "") this.lastUnit = unitAt(text, 0);
    // A quoter's pattern would keep its last string alive, and that may be a slice of a document.
    forgetLastMatch();
    return text;
  }
}

/** Whether a string can be quoted in one piece, and is not one that the canonical form refuses. */
export function isUsualString(text: string, isCanonical: boolean): boolean {
  return text.length <= CHUNK_UNITS && !(isCanonical && hasLoneSurrogate(text));
}

function* partsOf(text: string): Generator<string, void> {
  for (let at = 0, end; at < text.length; at = end) {
    end = at + CHUNK_UNITS;
    if (end < text.length && isHighSurrogate(unitAt(text, end - 1))) end--;
    yield sliceOf(text, at, end);
  }
}

/** `check` is told each length that the text is about to reach, and may throw. */
export function joinChunks(chunks: Iterable<string>, check?: (length: number) => void): string {
  const text = new TextBuilder();
  for (const chunk of chunks) {
    check?.(text.length + chunk.length);
    text.append(chunk);
    if (text.length > LONGEST_STRING) throw outputTooLong();
  }
  return text.take();
}
