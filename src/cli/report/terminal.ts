import { escapeControls } from "../../errors/wording";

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

export interface Terminal {
  readonly columns?: number;
  write(text: string): unknown;
}

/** A run that ends sooner than this shows nothing. */
const QUIET_MS = 1000;
const REDRAW_MS = 200;
const DEFAULT_COLUMNS = 80;

/** One line on a terminal that says how far the reading has come. It needs no escape sequences. */
export class Progress {
  private nextDraw: number;
  private shownWidth = 0;

  constructor(
    private readonly terminal: Terminal,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.nextDraw = now() + QUIET_MS;
  }

  /** `size` is known only for a regular file. */
  update(name: string, bytesRead: number, size: number | undefined): void {
    const now = this.now();
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MS;
    const amount =
      size !== undefined && bytesRead <= size
        ? `${Math.floor((100 * bytesRead) / size)}% of ${megabytes(size)}`
        : megabytes(bytesRead);
    // A line that wrapped could not be wiped.
    const columns = (this.terminal.columns || DEFAULT_COLUMNS) - 1;
    const line = fit([...`${amount}  ${escapeControls(name)}`], columns).join("");
    const width = widthOf(line);
    this.terminal.write(`\r${line}${" ".repeat(Math.max(0, this.shownWidth - width))}`);
    this.shownWidth = width;
  }

  clear(): void {
    if (this.shownWidth > 0) this.terminal.write(`\r${" ".repeat(this.shownWidth)}\r`);
    this.shownWidth = 0;
  }
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
