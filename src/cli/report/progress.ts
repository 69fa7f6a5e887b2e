import { escapeControls } from "../../errors/wording";
import { fit, widthOf } from "./width";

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
