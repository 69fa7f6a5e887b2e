/** The length of the ASCII at the start of `bytes` bytes. */
export function measureAscii(from: usize, bytes: usize): usize {
  let at: usize = 0;
  let others = 0;
  while (at < bytes && !(others = i8x16.bitmask(v128.load(from + at)))) at += 16;
  return min(at + ctz(others | 0x10000), bytes);
}

/** Turns UTF-8, which a zero follows, into UTF-16 at `start`. Gives the number of units, or -1 for bad bytes. */
export function decodeUtf8(from: usize, bytes: usize, start: usize): i32 {
  const end = from + bytes;
  let to = start;
  while (from < end) {
    const vector = v128.load(from);
    v128.store(to, i16x8.extend_low_i8x16_u(vector));
    v128.store(to, i16x8.extend_high_i8x16_u(vector), 16);
    const others = i8x16.bitmask(vector);
    // With a fixed step, the next load need not wait for this one.
    if (!others && from + 16 <= end) {
      from += 16;
      to += 32;
      continue;
    }
    const ascii = min(<usize>ctz(others | 0x10000), end - from);
    from += ascii;
    to += ascii << 1;
    while (load<i8>(from) < 0) {
      const lead = <u32>load<u8>(from);
      const length: u32 = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      let point = lead & (0x7f >> length);
      for (let i: u32 = 1; i < length; i++) {
        const bits = (<u32>load<u8>(from + i)) ^ 0x80;
        if (bits > 0x3f) return -1;
        point = (point << 6) | bits;
      }
      const least: u32 = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
      if (lead < 0xc2 || lead > 0xf4 || point < least || point > 0x10ffff || point >> 11 == 0x1b)
        return -1;
      if (length == 4) {
        store<u16>(to, 0xd7c0 + (point >> 10));
        to += 2;
        point = 0xdc00 | (point & 0x3ff);
      }
      store<u16>(to, point);
      to += 2;
      from += length;
    }
  }
  return <i32>((to - start) >> 1);
}
