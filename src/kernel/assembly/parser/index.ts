import { Address } from "../../memory-map";
import { narrowUtf16 } from "./narrow";
import { parse } from "./parse";

export { narrowUtf16, narrowUtf8 } from "./narrow";
export { parse } from "./parse";
export { findDoubtfulObject } from "./repeated-keys";

/** Both steps for a text of one block, since for a small one a second call is a cost that shows. */
export function parseInbox(units: usize, tapeStart: usize, maxDepth: i32, strict: bool): i32 {
  narrowUtf16(Address.Text, units);
  return parse(Address.Text, tapeStart, maxDepth, strict);
}
