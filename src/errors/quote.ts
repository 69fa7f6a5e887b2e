import { hex } from "../text/hex";
import { isHighSurrogate, ownSlice, unitAt } from "../text/units";

/** The most units of the input that a message quotes. */
export const CLIP_LENGTH = 40;

/** Controls, line separators, lone surrogates, and the marks that hide or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\u200b\u200e\u200f\ufeff]/gu;

/** Makes text safe for a terminal and for a log of one line. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const unit = unitAt(character, 0);
    const short = JSON.stringify(character).slice(1, -1);
    return short.length === 2 ? short : `\\u${hex(unit, 4)}`;
  });
}

/** The start of `text`, in a string that shares no memory with it. */
export function clip(text: string, length = CLIP_LENGTH): string {
  let end = Math.min(text.length, length);
  if (end < text.length && isHighSurrogate(unitAt(text, end - 1))) end--;
  return ownSlice(text, 0, end) + (end < text.length ? "…" : "");
}

/** Input as a message shows it: clipped, escaped, and between double quotes. */
export function quote(text: string): string {
  return `"${escapeControls(clip(text).replace(/["\\]/g, "\\$&"))}"`;
}
