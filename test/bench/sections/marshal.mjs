// Typed data, through descriptors, with many others hot in the process.
import * as core from "std-json";
import * as typed from "std-json/marshal";
import { values } from "std-json/stream";
import { isSameData, mapValues, ownString, writingJob } from "../jobs.mjs";
import { orders } from "../orders.mjs";
import { median } from "../race.mjs";
import { printTable, ratio } from "../report.mjs";
import { bystander, MODELS, order } from "../typed/models.mjs";

const { t, unmarshal } = typed;
const COMPACT = { pretty: false };
const BYSTANDERS = 48;

function inputs({ files }) {
  return [
    { name: "orders", texts: orders(2000) },
    { name: "array of orders", texts: [ownString(`[${orders(2000)}]`)] },
    ...(files.corpus ?? []).filter(({ name }) => name in MODELS),
  ];
}

/** A call site that is fast for one shape is slow for fifty. */
function useOtherDescriptors(library) {
  for (let n = 0; n < BYSTANDERS; n++) {
    const { type, text } = bystander(library.t, n);
    for (let i = 0; i < 1100; i++) library.marshal(library.unmarshal(text, type), type, COMPACT);
  }
}

const types = new Map();

/** One descriptor serves all races, as it would a program. */
function typeFor(name, library = typed) {
  if (!types.has(library)) {
    useOtherDescriptors(library);
    types.set(
      library,
      mapValues(MODELS, (model) => model(library.t)),
    );
  }
  return types.get(library)[name];
}

const rivalsFor = async (kind, name, { rivals }) =>
  rivals ? (await import("../typed/rivals.mjs"))[kind](MODELS[name]) : {};

/** The engine takes up to a second to optimise the code that is generated for a large model. */
const WARM_UP_MS = 1000;

/** Runs the contenders in turns, so that each one's code is optimised while the others run. */
function warmedUp(job) {
  for (const start = performance.now(); performance.now() - start < WARM_UP_MS;) {
    for (const run of Object.values(job.contenders)) {
      for (const turn = performance.now(); performance.now() - turn < 20;) run();
    }
  }
  return job;
}

function readingJob(texts, readers, inputs = texts) {
  const expected = texts.map((text) => JSON.parse(text));
  return {
    contenders: mapValues(readers, (read) => () => inputs.map((input) => read(input))),
    check: (data) => isSameData(data, expected),
  };
}

async function fromText({ name, texts }, context) {
  const type = typeFor(name);
  const job = readingJob(texts, {
    "JSON.parse": JSON.parse,
    "std-json": (text) => unmarshal(text, type),
    ...(await rivalsFor("rivalReaders", name, context)),
  });
  return warmedUp(job);
}

function fromBytes({ name, texts }) {
  const type = typeFor(name);
  const decoder = new TextDecoder();
  const readers = {
    "TextDecoder, JSON.parse": (bytes) => JSON.parse(decoder.decode(bytes)),
    "std-json": (bytes) => unmarshal(bytes, type),
  };
  const bytes = texts.map((text) => new TextEncoder().encode(text));
  return warmedUp(readingJob(texts, readers, bytes));
}

/** Each writer has the data that its own reader gives: ours has bigints where the others have doubles. */
function writing(texts, writers) {
  return writingJob(
    texts,
    texts.map((_, index) => index),
    mapValues(writers, ([read, write]) => {
      const data = texts.map((text) => read(text));
      return (index) => write(data[index]);
    }),
  );
}

const writerOf = (type, library, options) => [
  (text) => library.unmarshal(text, type),
  (data) => library.marshal(data, type, options),
];

const ourWriter = (name, library = typed) => writerOf(typeFor(name, library), library, COMPACT);

async function toText({ name, texts }, context) {
  const rivals = await rivalsFor("rivalWriters", name, context);
  const job = writing(texts, {
    "JSON.stringify": [JSON.parse, JSON.stringify],
    "std-json": ourWriter(name),
    ...mapValues(rivals, (write) => [JSON.parse, write]),
  });
  return warmedUp(job);
}

const bothBuilds = ({ other }) => ({ "the other build": other.library.marshal, "std-json": typed });

function withNimSpaces({ name, texts }, context) {
  const writers = mapValues(bothBuilds(context), (each) => writerOf(typeFor(name, each), each));
  return warmedUp(writing(texts, writers));
}

/** Fields that the engine cannot write. Each takes the place of one in an order. */
const NUMBER_FIELDS = {
  bigint: (t) => ({ id: t.int64 }),
  decimal: (t) => ({ total: t.decimal }),
  "whole float": (t) => ({ id: t.float }),
};

const withNumberField =
  (options) =>
  ({ name }, context) => {
    const writers = mapValues(bothBuilds(context), (each) => {
      typeFor("orders", each);
      return writerOf(each.t.array(order(each.t, NUMBER_FIELDS[name](each.t))), each, options);
    });
    return warmedUp(writing([ownString(`[${orders(2000)}]`)], writers));
  };

/** Past 2^53, so both writers are given bigints. */
async function withLongIds() {
  typeFor("orders");
  const texts = orders(2000).map((text, i) =>
    ownString(text.replace(/"id":\d+/, `"id":${2n ** 62n + BigInt(i)}`)),
  );
  const [read, write] = writerOf(order(t, { id: t.int64 }), typed, COMPACT);
  const writers = (await import("../typed/rivals.mjs")).rivalBigintWriters(order);
  const all = mapValues({ ...writers, "std-json": write }, (each) => [read, each]);
  // We write a whole float with ".0".
  const check = (outputs) => texts.every((text, i) => outputs[i].replace(".0,", ",") === text);
  return { ...warmedUp(writing(texts, all)), check };
}

const namesOf = (table) => () => Object.keys(table).map((name) => ({ name }));

/** Races a job with no generated code. */
const withoutCode = (job) => (input, context) => {
  core.configure({ codeGeneration: false });
  useOtherDescriptors(typed);
  return {
    ...job(input, context),
    finish: () => core.configure({ codeGeneration: true }),
  };
};

function readingInEach({ name, texts }, context) {
  const readers = mapValues(bothBuilds(context), (library) => {
    const type = typeFor(name, library);
    return (text) => library.unmarshal(text, type);
  });
  return readingJob(texts, readers);
}

const FEW_FIELDS = (t) => t.object({ id: t.int, total: t.float });

/** The keys of members that are left out are searched for repeats in a pass of their own. */
const PARTS = {
  orders: [FEW_FIELDS, ({ id, total }) => ({ id, total })],
  "array of orders": [
    (t) => t.array(FEW_FIELDS(t)),
    (all) => all.map(({ id, total }) => ({ id, total })),
  ],
  "twitter.json": [
    (t) => t.object({ statuses: t.array(t.object({ text: t.string })) }),
    ({ statuses }) => ({ statuses: statuses.map(({ text }) => ({ text })) }),
  ],
};

function readingPart({ name, texts }, context) {
  const [model, partOf] = PARTS[name];
  const readers = mapValues(bothBuilds(context), (library) => {
    const type = model(library.t);
    return (text) => library.unmarshal(text, type);
  });
  const parts = texts.map((text) => JSON.stringify(partOf(JSON.parse(text))));
  return warmedUp(readingJob(parts, readers, texts));
}

const same = (value) => value;
const passes = { "~standard": { version: 1, vendor: "bench", validate: (value) => ({ value }) } };
const reversed = (data) => Object.fromEntries(Object.entries(data).reverse());

/** How an order's fields are changed, and then its data on the wire. */
const UNUSUAL_FIELDS = {
  none: [() => ({})],
  custom: [() => ({ email: t.custom(t.string, { encode: same, decode: same }) })],
  checked: [() => ({ email: t.checked(t.string, passes) })],
  json: [() => ({ address: t.json })],
  ref: [() => ({ note: t.ref(t.string) }), (data) => ({ ...data, note: [data.id, "a note"] })],
  anyOf: [() => ({ address: t.anyOf(t.object({ box: t.int }), t.object({ zip: t.string })) })],
  renamed: [
    () => ({ email: t.field("e-mail", t.string) }),
    ({ email, ...data }) => ({ ...data, "e-mail": email }),
  ],
  quoted: [() => ({ id: t.quoted(t.int) }), (data) => ({ ...data, id: String(data.id) })],
  date: [() => ({ created: t.date })],
  "keys reversed": [() => ({}), reversed],
};

function withUnusualField({ name }) {
  typeFor("orders");
  const [changes, toWire = same] = UNUSUAL_FIELDS[name];
  const type = t.array(order(t, changes()));
  const data = orders(2000).map((text) => JSON.parse(text));
  const text = ownString(JSON.stringify(data.map(toWire)));
  return {
    contenders: { "JSON.parse": () => JSON.parse(text), "std-json": () => unmarshal(text, type) },
    check: (read) =>
      data.every(({ id, total }, i) => Number(read[i].id) === id && read[i].total === total),
  };
}

const noted = (type) => t.meta(type, { description: "a note" });
const withNotes = () => ({
  ...t,
  string: noted(t.string),
  int: noted(t.int),
  float: noted(t.float),
  object: (fields) => noted(t.object(fields)),
});
const shapes = () => ({ EUR: t.omit(order(t), ["currency"]), GBP: t.object({}) });

/** A descriptor of an order, and then its plain equivalent. */
const EQUIVALENTS = {
  meta: () => [order(withNotes()), order(t)],
  "omit, extend": () => [
    t.extend(t.omit(order(t, { id: t.string, more: t.int }), ["more"]), { id: t.int }),
    order(t),
  ],
  partial: () => [
    t.partial(order(t)),
    order({
      ...t,
      object: (fields) =>
        t.object("id" in fields ? mapValues(fields, (type) => t.optional(type)) : fields),
    }),
  ],
  "union with a fallback": () => [
    t.union("currency", shapes(), { fallback: "other" }),
    t.union("currency", shapes()),
  ],
};

function besidePlainEquivalent({ name }) {
  typeFor("orders");
  const [type, plain] = EQUIVALENTS[name]().map((each) => t.array(each));
  const readers = {
    "its plain equivalent": (text) => unmarshal(text, plain),
    "std-json": (text) => unmarshal(text, type),
  };
  return warmedUp(readingJob([ownString(`[${orders(2000)}]`)], readers));
}

function eachOfStream() {
  const type = typeFor("orders");
  const texts = orders(2000);
  const text = ownString(texts.join("\n"));
  const expected = texts.map((line) => JSON.parse(line));
  return {
    contenders: {
      "split, JSON.parse": () => text.split("\n").map((line) => JSON.parse(line)),
      "std-json": () => Array.from(values(text, { lines: true }), (value) => value.as(type)),
    },
    check: (data) => isSameData(data, expected),
  };
}

export const races = {
  "unmarshal, from text": { inputs, chart: true, runtimes: true, prepare: fromText },
  "unmarshal, from bytes": { inputs, runtimes: true, prepare: fromBytes },
  "marshal, compact": { inputs, chart: true, runtimes: true, prepare: toText },
  "marshal, with Nim's spaces": { inputs, baseline: "other build", prepare: withNimSpaces },
  "marshal, compact, with an exact number in each order": {
    inputs: namesOf(NUMBER_FIELDS),
    baseline: "other build",
    prepare: withNumberField(COMPACT),
  },
  "marshal, with Nim's spaces and an exact number in each order": {
    inputs: namesOf(NUMBER_FIELDS),
    baseline: "other build",
    prepare: withNumberField(),
  },
  "marshal, compact, with a 64-bit id in each order": {
    inputs: () => [{ name: "orders" }],
    prepare: withLongIds,
  },
  "unmarshal, a few of the fields": {
    inputs: (context) => inputs(context).filter(({ name }) => name in PARTS),
    baseline: "other build",
    prepare: readingPart,
  },
  "unmarshal, no generated code": {
    inputs,
    baseline: "other build",
    prepare: withoutCode(readingInEach),
  },
  "unmarshal, an array of orders with one unusual field": {
    inputs: namesOf(UNUSUAL_FIELDS),
    prepare: withUnusualField,
  },
  "unmarshal, beside the plain equivalent": {
    inputs: namesOf(EQUIVALENTS),
    prepare: besidePlainEquivalent,
  },
  "unmarshal, beside the plain equivalent, no generated code": {
    inputs: namesOf(EQUIVALENTS),
    prepare: withoutCode(besidePlainEquivalent),
  },
  "as, on each value of JSON Lines": { prepare: eachOfStream },
};

/** A new process that loads the package, builds one descriptor, and reads one document. */
export async function run(context) {
  const { execFileSync } = await import("node:child_process");
  const { folder, other, effort } = context;
  const models = new URL("../typed/models.mjs", import.meta.url);
  const rows = inputs(context).map(({ name, texts: [input] }) => {
    const program = `import { readFileSync } from "node:fs";
      import { MODELS } from "${models}";
      const text = readFileSync(0, "utf8");
      const start = performance.now();
      const { t, unmarshal } = await import("std-json/marshal");
      const loaded = performance.now();
      unmarshal(text, MODELS["${name}"](t));
      const end = performance.now();
      console.log(JSON.stringify([end - start, end - loaded]));`;
    const timeIn = (cwd) =>
      JSON.parse(
        execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd, input }),
      );
    const folders = other ? [folder, other.folder] : [folder];
    const rounds = Array.from({ length: effort.rounds }, () => folders.map(timeIn));
    const cells = [0, 1].map((part) =>
      other
        ? ratio(median(rounds.map(([ours, theirs]) => ours[part] / theirs[part])))
        : `${median(rounds.map(([ours]) => ours[part])).toFixed(1)} ms`,
    );
    return [name, ...cells];
  });
  printTable(`a process that decodes once${other ? ": as a multiple of the other build's" : ""}`, [
    ["input", "with loading", "without"],
    ...rows,
  ]);
}
