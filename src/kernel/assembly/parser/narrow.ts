import { Address } from "../../memory-map";

// The grammar treats all characters outside ASCII alike. With one byte for each
// unit, a vector holds sixteen of them, and offsets are still those of the string.

/** Moves `units` UTF-16 units from the inbox to `to`, and ends them with a zero. */
export function narrowUtf16(to: usize, units: usize): void {
  // Narrowing saturates as if units had a sign, which would turn the upper half into zeros.
  const most = i16x8.splat(0xff);
  for (let done: usize = 0; done < units; done += 16) {
    const low = i16x8.min_u(v128.load(done << 1, Address.Inbox), most);
    const high = i16x8.min_u(v128.load(done << 1, Address.Inbox + 16), most);
    v128.store(to + done, i8x16.narrow_i16x8_u(low, high));
  }
  store<u8>(to + units, 0);
}

/** The same for `bytes` bytes of UTF-8, which is what a browser can hand over quickly. */
export function narrowUtf8(to: usize, from: usize, bytes: usize): void {
  const end = from + bytes;
  while (from < end) {
    const vector = v128.load(from);
    v128.store(to, vector);
    const others = i8x16.bitmask(vector);
    // With a fixed step, the next load need not wait for this one.
    if (!others && from + 16 <= end) {
      from += 16;
      to += 16;
      continue;
    }
    const ascii = min(<usize>ctz(others | 0x10000), end - from);
    from += ascii;
    to += ascii;
    while (from < end && load<i8>(from) < 0) {
      const lead = load<u8>(from);
      store<u16>(to, 0xffff);
      from += lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      to += lead < 0xf0 ? 1 : 2;
    }
  }
  store<u8>(to, 0);
}
