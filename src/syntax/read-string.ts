import { sliceOf } from "../text/units";
import type { Document } from "./document";
import { endAt, flagsAt, startAt } from "./entries";
import { decodeString } from "./scan-string";
import { Flag } from "./tape";

/** A string from a document this small may as well keep all of it alive. */
const LONGEST_SHARED_DOCUMENT = 1024;

export function readString({ text, tape }: Document, slot: number): string {
  const start = startAt(tape, slot);
  const end = endAt(tape, slot);
  const escaped = (flagsAt(tape, slot) & Flag.Escaped) !== 0;
  if (!escaped && text.length <= LONGEST_SHARED_DOCUMENT) return sliceOf(text, start + 1, end - 1);
  return decodeString(text, start, end, escaped);
}
