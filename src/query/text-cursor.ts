/** A position in the text of a query or a pattern, which moves on as tokens are taken. */
export class TextCursor {
  protected at = 0;

  constructor(protected readonly text: string) {}

  /** Moves past `token`, if that comes next. */
  protected skip(token: string): boolean {
    const isNext = this.text.startsWith(token, this.at);
    if (isNext) this.at += token.length;
    return isNext;
  }

  /** Moves past what a sticky expression matches, if it does. */
  protected take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.text);
    if (match) this.at = token.lastIndex;
    return match;
  }
}
