// Text with only space and comments. The editor works on it with an empty object put at its end,
// and hides that until an edit has given the text a value.

import { Hint } from "../errors/hints";
import { LineCounter } from "../errors/place";
import { Expected, syntaxError, unexpectedEnd } from "../errors/syntax-errors";
import type { Rules } from "../parse/parse-options";
import { lineEndIn } from "./detect-style";

export function withEmptyRoot(text: string): string {
  const lineEnd = lineEndIn(text) ?? "\n";
  const isAtLineStart = text === "" || lineEndIn(text.slice(-1)) !== undefined;
  return `${text}${isAtLineStart ? "" : lineEnd}{}${lineEnd}`;
}

/** What `parseJSON` throws for such text, with the advice of an editor. */
export function noRoot(text: string, { filename, containerRoot }: Rules): Error {
  const place = new LineCounter().advance(text).toLocation(filename, []);
  const expected = containerRoot ? Expected.Container : Expected.Value;
  return syntaxError({ ...unexpectedEnd(text.length, expected), note: Hint.EmptyText }, place);
}
