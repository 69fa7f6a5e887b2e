/** A stream finds a fault in its last piece or two, unless it is at the start of a very long token. */
const LEAST_KEPT = 1 << 18;
/** JSON Lines are parsed a line at a time, so there a fault may lie as far back as the line's start. */
const LONGEST_KEPT_LINE = 1 << 24;
/** A source that trickles must not make the list of pieces long. */
const SHORTEST_PIECE = 4096;

/** The end of the text decoded so far. Excerpts come from it, since a pipe cannot be read twice. */
export class RecentText {
  /** They run from the offset `start` to the offset `end`. */
  private pieces: string[] = [];
  private start = 0;
  private end = 0;
  private lineStart = 0;

  constructor(private readonly keepsLine: boolean) {}

  /** Adds text that is about to be parsed. All before it has been. */
  add(text: string): void {
    const { pieces } = this;
    const wanted = this.keepsLine ? Math.min(this.end - this.lineStart, LONGEST_KEPT_LINE) : 0;
    const keptFrom = this.end - Math.max(wanted, LEAST_KEPT);
    while (pieces.length > 0 && this.start + pieces[0]!.length <= keptFrom) {
      this.start += pieces.shift()!.length;
    }
    const isLastShort = (pieces.at(-1)?.length ?? Infinity) < SHORTEST_PIECE;
    pieces.push(isLastShort ? pieces.pop() + text : text);
    // The piece's start is near enough to the line's.
    if (this.keepsLine && /[\n\r]/.test(text)) this.lineStart = this.end;
    this.end += text.length;
  }

  /** Goes back to earlier text, which starts at `offset`, if that has been dropped. */
  recall(text: string, offset: number): void {
    if (offset >= this.start) return;
    this.pieces = [text];
    this.start = offset;
    this.end = offset + text.length;
  }

  has(offset: number): boolean {
    return offset >= this.start && offset <= this.end;
  }

  /** What is still kept of the text between two offsets. */
  slice(from: number, to: number): string {
    let text = "";
    let at = this.start;
    for (const piece of this.pieces) {
      if (at < to) text += piece.slice(Math.max(0, from - at), to - at);
      at += piece.length;
    }
    return text;
  }
}
