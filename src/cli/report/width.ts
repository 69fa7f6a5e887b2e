const ZERO_WIDTH = /[\p{Mn}\p{Me}\u1160-\u11ff\u200c\u2060-\u2064\u200d]/u;

/** JavaScript has no East_Asian_Width property, so these are its main wide blocks, and emoji. */
const DOUBLE_WIDTH = new RegExp(
  "[\\u1100-\\u115f\\u2e80-\\u303e\\u3041-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3\\uf900-\\ufaff" +
    "\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}]" +
    "|(?!\\p{Regional_Indicator})\\p{Emoji_Presentation}",
  "u",
);

/** The columns that printable text takes on a terminal. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character <= "~") width++;
    else if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

/** As many of the first `cells` as fit in `columns`. */
export function fit(cells: readonly string[], columns: number): string[] {
  const firstTooFar = cells.findIndex((cell) => (columns -= widthOf(cell)) < 0);
  return cells.slice(0, firstTooFar < 0 ? undefined : firstTooFar);
}
