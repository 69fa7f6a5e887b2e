import { Char } from "../../../text/char";
import { Address } from "../../../kernel/memory-map";

/**
 * Decodes the checked ASCII string whose content starts at `at`, into the inbox. Gives
 * the address after the result, or 0 at a long escape.
 */
export function unescape(at: usize): usize {
  let to: usize = Address.Inbox;
  while (true) {
    const bytes = v128.load(at);
    v128.store(to, bytes);
    const quotes = i8x16.eq(bytes, i8x16.splat(<i8>Char.Quote));
    const stops = i8x16.bitmask(v128.or(quotes, i8x16.eq(bytes, i8x16.splat(<i8>Char.Backslash))));
    if (!stops) {
      at += 16;
      to += 16;
      continue;
    }
    at += ctz(stops);
    to += ctz(stops);
    if (<i32>load<u8>(at) == Char.Quote) break;
    const letter = <i32>load<u8>(at, 1);
    if (letter == Char.LowerU) return 0;
    store<u8>(to++, unitOfEscape(letter));
    at += 2;
  }
  return to;
}

function unitOfEscape(letter: i32): i32 {
  if (letter == Char.LowerN) return Char.LineFeed;
  if (letter == Char.LowerR) return Char.Return;
  if (letter == Char.LowerT) return Char.Tab;
  if (letter == Char.LowerF) return Char.FormFeed;
  return letter == Char.LowerB ? Char.Backspace : letter;
}
