// Remembers what is left of the editor's input in a later text, in far less memory than the edits take.

import { sliceOf } from "../text/units";
import type { TextEdit } from "./splices";

/** Three numbers for each span, in order: its offset in the input, its offset in the later text, and its length. */
export type KeptSpans = Int32Array;

export function wholeOf(input: string): KeptSpans {
  return Int32Array.of(0, 0, input.length);
}

/** The spans that are left once the later text has had these edits. */
export function keptAfter(spans: KeptSpans, edits: readonly TextEdit[]): KeptSpans {
  const kept = new Int32Array(spans.length + 3 * edits.length);
  let count = 0;
  let next = 0;
  /** How far the edits before `next` have shifted the text, and where the last of them ended. */
  let shift = 0;
  let editEnd = 0;
  for (let i = 0; i < spans.length; i += 3) {
    const start = spans[i + 1]!;
    const end = start + spans[i + 2]!;
    for (;;) {
      const edit = edits.at(next);
      const from = Math.max(start, editEnd);
      const to = Math.min(end, edit?.offset ?? end);
      if (from < to) {
        kept[count++] = spans[i]! + from - start;
        kept[count++] = from + shift;
        kept[count++] = to - from;
      }
      if (!edit || edit.offset >= end) break;
      shift += edit.text.length - edit.length;
      editEnd = edit.offset + edit.length;
      next++;
    }
  }
  return kept.subarray(0, count);
}

/** The edits that turn `input` into `text`: all that lies between the spans. */
export function editsBetween(spans: KeptSpans, input: string, text: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  let start = 0;
  const addUpTo = (inputEnd: number, end: number): void => {
    const edit = { offset, length: inputEnd - offset, text: sliceOf(text, start, end) };
    if (edit.text !== sliceOf(input, offset, inputEnd)) edits.push(edit);
  };
  for (let i = 0; i < spans.length; i += 3) {
    addUpTo(spans[i]!, spans[i + 1]!);
    offset = spans[i]! + spans[i + 2]!;
    start = spans[i + 1]! + spans[i + 2]!;
  }
  addUpTo(input.length, text.length);
  return edits;
}
