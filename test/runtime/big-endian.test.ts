import { expect, test, vi } from "vitest";
import { parseJSON } from "../../src/index";

vi.mock("../../src/text/byte-order", () => ({ IS_LITTLE_ENDIAN: false }));

test("on a big-endian machine, nothing that assumes the other order runs", () => {
  const text = `{"k":["${"é🦊".repeat(200)}",1.5]}`;
  const bytes = Buffer.from(text, "utf16le");
  const spies = [
    vi.spyOn(WebAssembly, "Module"),
    vi.spyOn(Buffer.prototype, "ucs2Write"),
    vi.spyOn(Buffer.prototype, "ucs2Slice"),
  ];
  const decode = vi.spyOn(TextDecoder.prototype, "decode");
  const results = [parseJSON(text).toString(), parseJSON(bytes).toString()];
  expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0, 0]);
  // The input's bytes have an order of their own. An array of units has the machine's.
  const decoded = decode.mock.calls.flatMap(([input]) => (input ? [Buffer.from(input)] : []));
  expect(Buffer.concat(decoded)).toEqual(bytes);
  expect(results).toEqual([text, text]);
});
