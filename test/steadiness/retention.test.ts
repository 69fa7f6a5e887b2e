import { expect, test } from "vitest";
import { runInSmallHeap } from "./child";

const DOCUMENT_MB = 30;

/** The megabytes that stay in use, in the heap and outside it, while the result of `expression` is kept. */
const keptBy = (expression) =>
  runInSmallHeap(`
    const documentOf = (size, tail = "}") =>
      '{"a key of some length":{"id":"an id of some length","big":123456789012345678901,"list":[1]},"rest":"' +
      "x".repeat(size) + '"' + tail;
    const caught = (run) => {
      try {
        run();
      } catch (error) {
        return error;
      }
      throw new Error("nothing was thrown");
    };
    function keep(size) {
      const text = documentOf(size);
      const broken = documentOf(size, " a_word_of_some_length");
      const item = () => parseJSON(text).get("a key of some length");
      return ${expression};
    }
    function used() {
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      return (heapUsed + external) / 1e6;
    }
    keep(2000);
    const before = used();
    globalThis.kept = keep(${DOCUMENT_MB}e6);
    if (!kept || kept.length === 0) throw new Error("nothing is kept");
    console.log(JSON.stringify(used() - before));`);

test("a node keeps its document, which shows that the measure works", async () => {
  expect(await keptBy("item()")).toBeGreaterThan(DOCUMENT_MB - 1);
});

test.each([
  'item().get("id").str',
  "[...parseJSON(text).object.keys()]",
  'item().get("id").location',
  "item().clone()",
  "item().toNative()",
  "item().toString()",
  'item().get("big").decimal',
  'parse(Buffer.from(text))["a key of some length"]',
  'caught(() => item().get("id").number)',
  'caught(() => item().get("big").number)',
  'caught(() => parseJSON(text).get("rest").get("none"))',
  "caught(() => parseJSON(broken))",
  "caught(() => parseJSON(Buffer.from(broken)))",
  "caught(() => minify(broken))",
  "caught(() => unmarshal(text, t.object({ rest: t.int })))",
  'unmarshal(text, t.object({ "a key of some length": t.object({ id: t.string }) }))',
  "parseJSON(text + '//').length",
  '[...values(text, { select: "$.*.id" })]',
  "[...tokens(text)].slice(0, 6)",
])("%s lets its document, and the kernel's memory, go", async (expression) => {
  expect(await keptBy(expression)).toBeLessThan(DOCUMENT_MB / 5);
});
