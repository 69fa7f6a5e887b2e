// A document that arrives in small chunks, and is looked at after each.
import { parse as riverParse } from "jsonriver";
import { drafts, t } from "std-json/marshal";
import { PartialParser, partials } from "std-json/stream";

const CHUNK_UNITS = 16;

const SENTENCE = 'The "quick" brown fox jumps over the lazy dog,\nand naïve readers follow it. ';
const record = (id) => ({
  id,
  title: `Step ${id}`,
  done: id % 3 === 0,
  score: id / 8,
  tags: ["a", "bc"],
});
const many = (count, make) => Array.from({ length: count }, (_, id) => make(id));

const DOCUMENTS = {
  "small records": () => ({ steps: many(2000, record) }),
  "records with prose": () => many(300, (id) => ({ ...record(id), text: SENTENCE.repeat(6) })),
  "one long string": () => ({ answer: SENTENCE.repeat(2000) }),
};

const Step = t.object({
  id: t.int,
  title: t.string,
  done: t.boolean,
  score: t.float,
  tags: t.array(t.string),
});
const TYPES = {
  "small records": t.object({ steps: t.array(Step) }),
  "records with prose": t.array(t.extend(Step, { text: t.string })),
  "one long string": t.object({ answer: t.string }),
};

function chunksOf(text) {
  return many(Math.ceil(text.length / CHUNK_UNITS), (i) =>
    text.slice(i * CHUNK_UNITS, (i + 1) * CHUNK_UNITS),
  );
}

const inputs = () =>
  Object.entries(DOCUMENTS).map(([name, make]) => ({ name, text: JSON.stringify(make()) }));

/** A contender that gives the last item which `read` makes of the text's chunks. */
function readingToLast(text, read) {
  const chunks = chunksOf(text);
  return async () => {
    const source = (async function* () {
      for (const chunk of chunks) yield chunk;
    })();
    let last;
    for await (last of read(source));
    return last;
  };
}

const extracting = (source) => partials(source, { extract: true });

function amidProse(text, sentences) {
  const prose = SENTENCE.repeat(sentences);
  return `<think>${prose}</think>${prose}\n\`\`\`json\n${text}\n\`\`\`\n${prose}`;
}

export const races = {
  "partial values, in chunks of 16 units": {
    inputs,
    prepare({ text }) {
      const lastOf = (read) => readingToLast(text, read);
      return {
        contenders: {
          jsonriver: lastOf(riverParse),
          "std-json, inPlace": lastOf((source) => partials(source, { inPlace: true })),
          "std-json, snapshots": lastOf(partials),
        },
        check: (last) => JSON.stringify(last) === text,
      };
    },
  },
  "typed drafts, in chunks of 16 units": {
    inputs,
    prepare({ name, text }) {
      const lastItem = readingToLast(text, (source) => drafts(source, TYPES[name]));
      return {
        contenders: {
          partials: readingToLast(text, partials),
          "std-json, drafts": async () => (await lastItem()).value,
        },
        check: (last) => JSON.stringify(last) === text,
      };
    },
  },
  "a document amid prose, in chunks of 16 units": {
    inputs,
    prepare: ({ text }) => ({
      contenders: {
        "partials of the document alone": readingToLast(text, partials),
        "std-json, extract": readingToLast(amidProse(text, 3), extracting),
      },
      check: (last) => JSON.stringify(last) === text,
    }),
  },
};

function growing(make) {
  return (size) => {
    const data = make(size);
    const chunks = chunksOf(JSON.stringify(data));
    return () => {
      const parser = new PartialParser();
      for (const chunk of chunks) parser.push(chunk);
      const value = parser.end();
      return [value.length === data.length, value];
    };
  };
}

/** `sizeOf` measures the last snapshot. */
function snapshotting(makeText, sizeOf) {
  return (size) => {
    const chunks = chunksOf(makeText(size));
    return async () => {
      let last;
      for await (last of partials(chunks, { maxDepth: -1 }));
      return [sizeOf(last) === size, last];
    };
  };
}

/** `makeText` gives an answer with an array of `size` elements. */
function extractingArray(makeText) {
  return (size) => {
    const read = readingToLast(makeText(size), extracting);
    return async () => {
      const last = await read();
      return [last.length === size, last];
    };
  };
}

/** `size` lists, each of a hundred elements that `make` spells. */
function draftingLists(element, make) {
  const passes = { "~standard": { validate: (value) => ({ value }) } };
  const type = t.array(t.checked(t.array(element), passes));
  return (size) => {
    const text = `[${many(size, () => `[${many(100, make)}]`)}]`;
    const read = readingToLast(text, (source) => drafts(source, type, { extract: true }));
    return async () => {
      const { value } = await read();
      return [value.length === size, value];
    };
  };
}

function depthOf(array) {
  let depth = 0;
  for (; array; array = array[0]) depth++;
  return depth;
}

function pushAll(text) {
  const parser = new PartialParser();
  parser.push(text);
  return parser.end();
}

export const memory = { PartialParser: pushAll };

export const growth = {
  "partials, one wide object": [
    2_000,
    snapshotting(
      (size) => `{${many(size, (id) => `"key${id}":${id}`)}}`,
      (object) => Object.keys(object).length,
    ),
  ],
  "partials, one wide array": [
    50_000,
    snapshotting(
      (size) => `[${many(size, (id) => id)}]`,
      (array) => array.length,
    ),
  ],
  "partials, deep nesting": [
    5_000,
    snapshotting((size) => "[".repeat(size) + "]".repeat(size), depthOf),
  ],
  "extract, prose and raw line breaks": [
    1_000,
    extractingArray((size) => amidProse(`[${many(size, () => '"one\ntwo\\n"')}]`, size)),
  ],
  "extract, a bracket and then only space": [
    1_000,
    extractingArray((size) => `See [${" ".repeat(100 * size)}${many(size, () => "{}")}]`),
  ],
  "extract, drafts in tags and fences": [
    1_000,
    extractingArray((size) => `${"```\n[0]\n```\n</think>".repeat(size)}[${many(size, String)}]`),
  ],
  "extract, brackets in the prose": [
    1_000,
    extractingArray((size) => `${"see {a} and [[b]] ".repeat(size)}[${many(size, () => "{}")}]`),
  ],
  "drafts, small records": [20, draftingLists(Step, (id) => JSON.stringify(record(id)))],
  "drafts, unions with a late tag and raw line breaks": [
    20,
    draftingLists(
      t.union("kind", { a: t.object({ lines: t.set(t.string) }) }),
      () => '{"lines":["one\ntwo"],"kind":"a"}',
    ),
  ],
  "PartialParser, small values": [10_000, growing((size) => many(size, record))],
  "PartialParser, one string": [10_000, growing((size) => SENTENCE.repeat(size))],
};
