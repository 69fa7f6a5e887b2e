// The memory and the growth of untagged unions.
import { marshal, t, unmarshal } from "std-json/marshal";
import { heapRow } from "../memory.mjs";

const ROWS = 1e6;

const SET_UP = `
  import { marshal, t, unmarshal, validate } from "std-json/marshal";
  const ROW = '{"id":1,"p":{"x":2}}';
  const text = (last = ROW) => "[[" + (ROW + ",").repeat(${ROWS - 1}) + last + "],0]";
  const same = (id) => id;
  const row = (id) => t.object({ id, p: t.object({ x: t.int }) });
  const either = (Row) => t.anyOf(t.tuple(t.array(Row), t.string), t.tuple(t.array(Row), t.int));
  const Plain = either(row(t.int));
  const Called = either(row(t.custom(t.int, { encode: same, decode: same })));`;

/** Both sides are tests of `input`, which counts toward the heap of each. */
const row = (input, ours, builtIn) =>
  heapRow(SET_UP, ...[ours, builtIn].map((test) => `((input) => ${test})(${input})`));

const hasAllRows = (call) => `${call}[0].length === ${ROWS}`;
const hasAllText = (call) => `${call}.length === ${21 * ROWS + 5}`;
const PARSED = hasAllRows("JSON.parse(input)");
const reading = (type) => row("text()", hasAllRows(`unmarshal(input, ${type})`), PARSED);
const writing = (type) =>
  row(
    "JSON.parse(text())",
    hasAllText(`marshal(input, ${type}, { pretty: false })`),
    hasAllText("JSON.stringify(input)"),
  );

export const peaks = {
  "heap: unmarshal, a million rows in the second choice of an anyOf": reading("Plain"),
  "heap: the same with a custom in each, in both choices": reading("Called"),
  "heap: validate of those rows, with a bad last one": row(
    'text("{}")',
    `validate(input, Plain).issues[0].path[1] === ${ROWS - 1}`,
    PARSED,
  ),
  "heap: marshal of those rows": writing("Plain"),
  "heap: marshal of those with a custom": writing("Called"),
};

/** Each level has two conversions that make new objects, and the first fails after all inside it is done. */
function nestedConversions(size) {
  const link = (kind) =>
    t.custom(t.object({ next: t.lazy(() => Chain), kind }), {
      encode: ({ depth }) => ({ next: depth === 1 ? 0 : { depth: depth - 1 }, kind: 1 }),
      decode: ({ next }) => ({ depth: (next.depth ?? 0) + 1 }),
    });
  const Chain = t.anyOf(t.int, link(t.string), link(t.int));
  const expected = `${'{"next": '.repeat(size)}0${', "kind": 1}'.repeat(size)}`;
  return (text = marshal({ depth: size }, Chain)) => [text === expected, text];
}

/** Both choices fit at each level, and each leaves out a member, so both must be tried. */
function nestedLosses(size) {
  const next = t.optional(t.lazy(() => Chain));
  const Chain = t.anyOf(t.object({ next, a: t.int }), t.object({ next, b: t.int }));
  const nest = (members) =>
    `${'{"next": '.repeat(size)}{${members}}${`, ${members}}`.repeat(size)}`;
  const [input, expected] = [nest('"a": 1, "b": 2'), nest('"a": 1')];
  return (text = marshal(unmarshal(input, Chain), Chain)) => [text === expected, text];
}

export const growth = {
  "nested anyOf whose encoders make new objects": [20, nestedConversions],
  "nested anyOf whose choices all leave out a member": [20, nestedLosses],
};
