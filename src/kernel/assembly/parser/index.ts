import { Address } from "../../memory-map";
import { narrowUtf8 } from "./narrow";
import { parse } from "./grammar";

export { narrowUtf16, narrowUtf8 } from "./narrow";
export { parse } from "./grammar";
export { identifyKeys } from "./key-ids";
export { findDoubtfulObject } from "./repeated-keys";

/** Narrows and parses the UTF-8 in the inbox. For a small text, a second call would be a cost that shows. */
export function parseInbox(bytes: usize, tapeStart: usize, maxDepth: i32, strict: bool): i32 {
  narrowUtf8(Address.Text, Address.Inbox, bytes);
  return parse(Address.Text, tapeStart, maxDepth, strict);
}
