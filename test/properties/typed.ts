// Holds the three ways of reading, and the two of writing, to the same results.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import fc from "fast-check";
import Fastify from "fastify";
import { configure, parseJSON } from "../../src/index";
import { codecOf } from "../../src/marshal/descriptor";
import {
  drafts,
  marshal,
  t,
  toJSONSchema,
  toValue,
  unmarshal,
  validate,
} from "../../src/marshal/index";
import { issuesOf } from "../../src/marshal/read/faults";
import { decodeNode, ReadInterpreter } from "../../src/marshal/read/interpreter";
import { DocumentBytes } from "../../src/tape/byte-view";
import { heatForReading } from "../marshal/heat";
import { chunked, outcomeOf, OVERFLOW } from "../support/cases";
import { calls, comparable, samples } from "./typed-samples";

const typedData = samples();

/** Unlike deep equality, this shows the order of keys. */
const show = (item) => inspect(item, { depth: null, maxStringLength: null, maxArrayLength: null });

/** All that can be seen of a run, the callbacks that it made included. */
function observe(run) {
  calls.length = 0;
  const outcome = outcomeOf(run);
  return { outcome: show(outcome), calls: [...calls] };
}

function withoutCode(run) {
  configure({ codeGeneration: false });
  try {
    return run();
  } finally {
    configure({ codeGeneration: true });
  }
}

/** What `unmarshal` gives, or with more than one fault `validate`, if no decoder is asked. */
function interpret(text, type, mostFaults, options) {
  const root = outcomeOf(() => parseJSON(text, options)).result;
  if (!root) return mostFaults === 1 ? parseJSON(text, options) : validate(text, type, options);
  const uniqueKeys = options.duplicateKeys === "error";
  const reader = new ReadInterpreter(root, {
    mostFaults,
    redact: false,
    uniqueKeys,
    keepsNodes: false,
  });
  reader.mayDecode = false;
  const value = reader.read(codecOf(type), root);
  if (reader.faults.length === 0) return mostFaults === 1 ? value : { ok: true, value };
  if (mostFaults === 1) throw reader.faults[0].toError();
  return { ok: false, issues: issuesOf(reader.faults, mostFaults) };
}

/** A decoder that always gave up would agree with the interpreter, which then does the reading. */
function assertDecodes(text, type) {
  const bytes = new DocumentBytes();
  const { value } = decodeNode(codecOf(type), parseJSON(text), bytes);
  bytes.close();
  assert.notEqual(value, undefined, "the decoder gave up");
}

const TOKEN = /"(?:[^"\\]|\\.)*"|[-+.\w]+/g;
const SUBSTITUTES = [
  ...['"a"', '"b"', '"id"', '"kind"', '"v0"', '"tag"', '"12"', '"2024-02-30"', '"AQ"', '"\\u0061"'],
  ...["null", "true", "-1", "1", "2", "7", "1.5", "300", "[]", "{}", "[1,2]", '{"Field0":true}'],
];
const UNUSUAL_NUMBERS = ["-0", "1.0", "007", "1e999", "2.50", "9007199254740993", "1e-2"];

/** Changes to a text, most of which leave it JSON. */
function damages(substitutes) {
  const replaceNth = (pattern, place, replace) => (text) => {
    let left = place % (text.match(pattern)?.length ?? 1);
    return text.replace(pattern, (old) => (left-- === 0 ? replace(old) : old));
  };
  const editObject = (place, edit) => (text) => {
    const objects = [];
    const root = parseJSON(text);
    (function collect(value) {
      if (value.type === "object") objects.push(value.object);
      if (value.type === "object") value.object.forEach(collect);
      if (value.type === "array") value.array.forEach(collect);
    })(root);
    if (objects.length === 0) return text;
    const members = objects[place % objects.length];
    const entries = edit([...members]);
    members.clear();
    for (const [key, member] of entries) members.set(key, member);
    return root.toString({ keyOrder: "source" });
  };
  const substitute = fc.constantFrom(...substitutes);
  const escapeFirst = (old) =>
    old.replace(/^"([a-z])/, (_, c) => `"\\u00${c.charCodeAt(0).toString(16)}`);
  return fc
    .tuple(
      fc.option(fc.nat().map((place) => editObject(place, (entries) => entries.reverse()))),
      fc.oneof(
        fc.constant(String),
        fc.nat().map((place) => editObject(place, (entries) => entries.slice(1))),
        fc.nat().map((place) => replaceNth(TOKEN, place, escapeFirst)),
        fc
          .tuple(fc.nat(), substitute)
          .map(([place, other]) => replaceNth(TOKEN, place, () => other)),
        // Another member, which may repeat a key.
        fc
          .tuple(fc.nat(), fc.option(fc.constant('"other":')), substitute)
          .map(([place, key, other]) =>
            replaceNth(/"\w*":/g, place, (old) => `${key ?? old}${other},${old}`),
          ),
      ),
    )
    .map(
      ([reorder, damage]) =>
        (text) =>
          damage(reorder ? reorder(text) : text),
    );
}

/** A copy of data in which the nth value met is another. */
function replaceValue(data, place, other) {
  let left = place;
  const copy = (item) => {
    if (left-- === 0) return other;
    if (Array.isArray(item)) return item.map(copy);
    if (item?.constructor !== Object) return item;
    return Object.fromEntries(Object.entries(item).map(([key, member]) => [key, copy(member)]));
  };
  return copy(data);
}

const oddValue = fc.constantFrom(
  undefined,
  null,
  7,
  -1,
  1.5,
  NaN,
  -0,
  2n,
  "b",
  "\x7f",
  [],
  {},
  new Map(),
);
const inDeclaredOrder = fc.constantFrom(
  undefined,
  { pretty: false },
  { pretty: false, doNotEscapeSlashes: false, specialFloatLiterals: true, maxDepth: 2 },
  { pretty: true },
  { indent: 12 },
  { escapeNonAsciiChars: true, doNotEscapeSlashes: false },
  { maxDepth: 1 },
  { specialFloatLiterals: true },
);
const anyLayout = fc.constantFrom(undefined, { pretty: true }, { keyOrder: "sorted" });

const ajvs = {
  "draft-2020-12": new Ajv2020({ strict: true, ownProperties: true }),
  "draft-07": new Ajv({ strict: true, ownProperties: true }),
};
let fastifyAjv;

/** Fastify's own Ajv, set as the manual says: a choice that fails must not change the data for the next. */
async function startFastifyAjv() {
  let ajv;
  const customOptions = { coerceTypes: false, removeAdditional: false };
  const app = Fastify({ ajv: { customOptions, onCreate: (created) => (ajv = created) } });
  await app.post("/", { schema: { body: {} } }, String).ready();
  return ajv;
}

/** Ajv does not look at a property named `__proto__`, or miss one whose name is empty. */
const ajvKey = fc.constantFrom("a", "b", "é\n", "id", "a/b~c");

/** The items of `drafts`, how each looked when it was given, and the error or the last value. */
async function readDrafts(text, size, type) {
  const [items, looks] = [[], []];
  calls.length = 0;
  try {
    for await (const item of drafts(chunked(text, size), type)) {
      items.push(item);
      looks.push(show(item));
    }
    return { items, looks, outcome: { result: items.at(-1).value } };
  } catch (error) {
    return { items, looks, outcome: outcomeOf(() => assert.fail(error)) };
  }
}

/** Whether `later` has all that `draft` shows. Against the last value, that means that a draft fits `Draft<T>`. */
function growsInto(draft, later) {
  if (typeof draft === "string") return typeof later === "string" && later.startsWith(draft);
  if (Object.is(draft, later)) return true;
  const isOpen = Array.isArray(draft) || Object.getPrototypeOf(draft ?? 0) === Object.prototype;
  if (!isOpen || Array.isArray(draft) !== Array.isArray(later)) return false;
  return Object.keys(draft).every(
    (key) => Object.hasOwn(later, key) && growsInto(draft[key], later[key]),
  );
}

const { object: memberTrees } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.nat(9), tie("object"), fc.tuple(tie("object"))),
  object: fc.dictionary(fc.constantFrom("a", "b", "c"), tie("value"), { noNullPrototype: true }),
}));

/** A descriptor for some of the members of data. By the dice, it may not fit, or have choices inside. */
function partialType(data, dice) {
  const roll = () => dice.next().value;
  if (typeof data === "number") return roll() === 0 ? t.string : t.int;
  if (roll() === 0) return t.anyOf(partialType(data, dice), partialType(data, dice));
  if (Array.isArray(data)) return t.array(partialType(data[0], dice));
  const keys = Object.keys(data).filter(() => roll() > 1);
  return t.object(Object.fromEntries(keys.map((key) => [key, partialType(data[key], dice)])));
}

function countMembers(data) {
  const own = Array.isArray(data) ? 0 : Object.keys(data).length;
  return Object.values(data).reduce((sum, inner) => sum + countMembers(inner), own);
}

export const typedProperties = {
  "unmarshal undoes marshal, and as undoes toValue": fc.property(
    typedData,
    anyLayout,
    ([type, data], options) => {
      const text = marshal(data, type, options);
      const tree = toValue(data, type);
      for (const read of [unmarshal(text, type), parseJSON(text).clone().as(type), tree.as(type)]) {
        assert.equal(marshal(read, type, options), text);
        assert.deepStrictEqual(comparable(read), comparable(data));
      }
      assert.ok(tree.equals(parseJSON(marshal(data, type))));
      assert.deepStrictEqual(comparable(unmarshal(tree.toString(), type)), comparable(data));
    },
  ),

  "generated code, decoders and the interpreter read good and damaged text alike": fc.property(
    typedData,
    damages([...SUBSTITUTES, ...UNUSUAL_NUMBERS]),
    fc.record({ duplicateKeys: fc.constantFrom("error", "last") }),
    ([type, data], damage, options) => {
      const good = marshal(data, type, { pretty: false });
      const text = damage(good);
      unmarshal(good, type);
      // A fallback is checked, with its callbacks, only when it is first needed.
      outcomeOf(() => validate(text, type, options));
      outcomeOf(() => unmarshal(text, type, options));
      const interpreted = observe(() => interpret(text, type, 1, options));
      const allFaults = observe(() => interpret(text, type, 100, options));
      const check = () => {
        assertDecodes(good, type);
        assert.deepEqual(
          observe(() => unmarshal(text, type, options)),
          interpreted,
        );
        assert.deepEqual(
          observe(() => parseJSON(text, options).as(type)),
          interpreted,
        );
        assert.deepEqual(
          observe(() => validate(text, type, options)),
          allFaults,
        );
      };
      withoutCode(check);
      heatForReading(type);
      check();
    },
  ),

  "marshal and toValue write good and damaged data alike": fc.property(
    typedData,
    fc.nat(12),
    oddValue,
    inDeclaredOrder,
    ([type, good], place, other, options) => {
      const data = replaceValue(good, place, other);
      const direct = observe(() => marshal(data, type, options));
      const byTree = observe(() => marshal(toValue(data, type), t.json, options));
      // The tree finds a fault of the data before any value that the options refuse.
      if (/not-finite|too-deep/.test(direct.outcome)) assert.match(byTree.outcome, /error/);
      else assert.deepEqual(direct, byTree);
    },
  ),

  "drafts only grow, and end as unmarshal does, for good text and text with one fault":
    fc.asyncProperty(
      typedData,
      damages([...SUBSTITUTES, ...UNUSUAL_NUMBERS]),
      fc.constantFrom(1, 3, 16, 1000),
      async ([type, data], damage, size) => {
        const good = marshal(data, type, { pretty: false });
        const text = damage(good);
        // A repeated key takes a value back.
        fc.pre(!outcomeOf(() => parseJSON(text, { duplicateKeys: "error" })).error);
        const issues = validate(text, type).issues ?? [];
        const expected = observe(() => unmarshal(text, type));
        const { items, looks, outcome } = await readDrafts(text, size, type);

        if (text === good) assert.ifError(outcome.error);
        if (issues.length > 1) assert.ok(outcome.error);
        else assert.equal(show(outcome), expected.outcome);
        if (!outcome.error) assert.deepEqual(calls, expected.calls);
        assert.deepEqual(items.map(show), looks);
        items.forEach(({ value, isComplete }, i) => {
          const next = items[i + 1];
          assert.equal(isComplete, !next && !outcome.error);
          if (next) assert.ok(growsInto(value, next.value), show([value, next.value]));
        });
      },
    ),

  "strict Ajv agrees with validate": fc.property(
    samples({ isPlain: true, key: ajvKey }),
    fc.array(damages(SUBSTITUTES), { minLength: 4, maxLength: 4 }),
    fc.constantFrom(...Object.keys(ajvs)),
    ([type, data], damages, target) => {
      const schema = JSON.parse(JSON.stringify(toJSONSchema(type, { target })));
      const isValid = ajvs[target].compile(schema);
      ajvs[target].removeSchema(schema);
      const good = marshal(data, type, { pretty: false });
      assert.ok(validate(good, type).ok && isValid(JSON.parse(good)), good);
      for (const damage of damages) {
        const text = damage(good);
        const { ok, issues } = validate(text, type);
        // A schema sees only parsed data, and cannot say that a map's keys differ.
        if (issues?.some(({ code, span }) => code === "duplicate-key" || !span)) continue;
        assert.equal(isValid(JSON.parse(text)), ok, text);
        assert.equal(!type["~standard"].validate(parseJSON(text)).issues, ok);
      }
    },
  ),

  "what validate accepts, Fastify's Ajv accepts": fc.asyncProperty(
    samples({ key: ajvKey }),
    fc.array(damages(SUBSTITUTES), { minLength: 4, maxLength: 4 }),
    async ([type, data], damages) => {
      const ajv = await (fastifyAjv ??= startFastifyAjv());
      const schema = toJSONSchema(type, { target: "draft-07" });
      const isValid = ajv.compile(schema);
      ajv.removeSchema(schema);
      const good = marshal(data, type, { pretty: false });
      assert.ok(validate(good, type).ok, good);
      for (const damage of [String, ...damages]) {
        const text = damage(good);
        // A decimal may be past the doubles, and Ajv never sees such a number.
        if (!validate(text, type).ok || OVERFLOW.test(text)) continue;
        assert.ok(isValid(JSON.parse(text)), show([text, isValid.errors]));
      }
    },
  ),

  "anyOf keeps what the first of its best choices would keep alone": fc.property(
    memberTrees,
    fc.array(fc.infiniteStream(fc.nat(7)), { minLength: 2, maxLength: 4 }),
    (data, allDice) => {
      const text = JSON.stringify(data);
      const whole = partialType(data, { next: () => ({ value: 7 }) });
      assert.deepEqual(validate(text, whole).value, data);
      const choices = allDice.map((dice) => partialType(data, dice));
      const kept = choices
        .map((choice) => validate(text, choice))
        .filter(({ ok }) => ok)
        .map(({ value }) => value);
      const most = Math.max(...kept.map(countMembers));
      const best = kept.find((value) => countMembers(value) === most);
      const type = t.anyOf(...choices);
      assert.deepEqual(validate(text, type).value, best);
      assert.deepEqual(interpret(text, type, 100, {}).value, best);
      assert.deepEqual(outcomeOf(() => JSON.parse(marshal(data, type))).result, best);
    },
  ),
};
