import { escapeControls } from "../../errors/wording";
import type { RecentText } from "./recent-text";
import { fit, widthOf } from "./width";

/** With the margin and two ellipses, an excerpt stays within 80 columns. */
const COLUMNS_BEFORE = 44;
const COLUMNS_AFTER = 30;
/** More than those columns hold, so that a surrogate pair cut at the far end is not shown. */
const UNITS_READ = 128;
const MARGIN = "  ";

/** Two lines: the text around a fault, and a caret under it. Empty if that text is gone. */
export function excerptAt(recent: RecentText, offset: number, column: number): string {
  if (!recent.has(offset)) return "";
  const before = recent.slice(offset - Math.min(column - 1, UNITS_READ), offset);
  const cellsBefore = cellsOf(before).reverse();
  const shownBefore = fit(cellsBefore, COLUMNS_BEFORE).reverse();
  const isStartClipped = shownBefore.length < cellsBefore.length || before.length < column - 1;
  const lead = MARGIN + (isStartClipped ? "…" : "") + shownBefore.join("");

  const cellsAfter = cellsOf(recent.slice(offset, offset + UNITS_READ).split(/[\n\r]/, 1)[0]!);
  const shownAfter = fit(cellsAfter, COLUMNS_AFTER);
  const rest = shownAfter.join("") + (shownAfter.length < cellsAfter.length ? "…" : "");
  return `${(lead + rest).trimEnd()}\n${" ".repeat(widthOf(lead))}^\n`;
}

/** Each character as it is shown, so that clipping splits no escape. */
function cellsOf(text: string): string[] {
  return Array.from(text, escapeControls);
}
