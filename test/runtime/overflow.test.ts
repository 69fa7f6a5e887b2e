// A stack overflow can end a call between any two steps, and the program may catch it and go on.
import { expect, test } from "vitest";
import { runInSmallHeap } from "../steadiness/child";

/** Tries `call` at each depth from the end of the stack back, until it fits. `after` follows each try, with room again. */
const AT_EVERY_DEPTH = `
  function untilItFits(call, after = () => {}) {
    for (let spare = 0; ; spare++) {
      let left = spare;
      let result;
      let fits = false;
      (function descend() {
        try { descend(); } catch {}
        if (left-- !== 0) return;
        try { result = call(); fits = true; } catch {}
      })();
      after();
      if (fits) return result;
    }
  }
`;

test("a read that overflowed gives its own document's content the next time", async () => {
  const wrong = await runInSmallHeap(`${AT_EVERY_DEPTH}
    const Row = t.object({ n: t.float, s: t.string });
    const reads = [
      (root) => root.get("n").number,
      (root) => root.toString({ keyOrder: (a, b) => (a < b ? -1 : 1) }),
      (root) => root.toString(),
      (root) => root.toNative().s,
      (root) => root.as(Row).s,
      (root) => root.get("s").location.line,
      (root) => [...root.object.keys()].join(),
    ];
    const make = (d) => parseJSON('{"n":0.' + d.repeat(15) + ',' + "\\n".repeat(d) + '"s":"' + d.repeat(120) + '"}');
    const wrong = [];
    for (const read of reads) {
      const expected = read(make("2"));
      let root;
      const prepare = () => (read(make("1")), (root = make("2")));
      prepare();
      const result = untilItFits(() => read(root), () => {
        if (read(root) !== expected) wrong.push(String(read));
        prepare();
      });
      if (result !== expected) wrong.push(String(read));
    }
    console.log(JSON.stringify(wrong));`);
  expect(wrong).toEqual([]);
});

test("an overflow while the kernel starts does not turn it off", async () => {
  const started = await runInSmallHeap(`
    const { Instance } = WebAssembly;
    let failures = 1;
    let started = 0;
    const overflow = () => overflow() + 1;
    WebAssembly.Instance = function (...args) {
      if (failures-- > 0) overflow();
      started++;
      return new Instance(...args);
    };
    const lengths = [parseJSON("[1]").length, parseJSON("[1,2]").length];
    console.log(JSON.stringify({ lengths, started }));`);
  expect(started).toEqual({ lengths: [1, 2], started: 1 });
});
