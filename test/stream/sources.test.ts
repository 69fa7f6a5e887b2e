import { once } from "node:events";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { open as openFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PassThrough, Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  JSONLexer,
  JSONReader,
  minify,
  parseJSONAsync,
  reformat,
  tokens,
  values,
  valuesAsync,
} from "../../src/stream/index";
import { chunked } from "../support/cases";

const TEXT = `[${Array.from({ length: 5000 }, (_, i) => `{"id":${2n ** 60n + BigInt(i)},"name":"é🦊"}`)}]`;
const folder = mkdtempSync(join(tmpdir(), "std-json-"));
const file = join(folder, "items.json");
let url;
let endlessClosed;

const server = createServer((request, response) => {
  if (request.url === "/") return Readable.from(chunked(Buffer.from(TEXT), 9999)).pipe(response);
  if (request.url === "/refuse") {
    const iterator = valuesAsync(request)[Symbol.asyncIterator]();
    void iterator.next();
    return iterator.return().then(() => response.end("refused"));
  }
  response.write("[1,2,");
  if (request.url === "/cut") setImmediate(() => response.end());
  else endlessClosed = once(response, "close");
});

beforeAll(async () => {
  writeFileSync(file, TEXT);
  await once(server.listen(0, "127.0.0.1"), "listening");
  url = `http://127.0.0.1:${server.address().port}`;
});

afterAll(() => {
  server.closeAllConnections();
  server.close();
  rmSync(folder, { recursive: true });
});

async function gather(iterable, items = []) {
  for await (const item of iterable) items.push(String(item));
  return items;
}

test.each([
  ["a string", () => TEXT],
  ["bytes", () => Buffer.from(TEXT)],
  ["chunks", () => chunked(Buffer.from(TEXT), 1001)],
  ["a file stream", () => createReadStream(file, { highWaterMark: 777 })],
  ["a file stream of text", () => createReadStream(file, "utf8")],
  ["a web stream", () => Readable.toWeb(createReadStream(file))],
  ["a Blob", () => new Blob([TEXT])],
  ["a fetch", () => fetch(url)],
  ["a response with no body stream", () => ({ arrayBuffer: () => new Blob([TEXT]).arrayBuffer() })],
  ["one whose body is no stream", () => ({ body: {}, arrayBuffer: async () => Buffer.from(TEXT) })],
  ["one whose body is null", () => ({ body: null, arrayBuffer: async () => Buffer.from(TEXT) })],
])("%s can be read", async (_name, open) => {
  expect((await parseJSONAsync(await open())).toString()).toBe(TEXT);
  expect(`[${await gather(valuesAsync(await open(), { select: "$[*]" }))}]`).toBe(TEXT);
  expect((await gather(reformat(await open(), { pretty: false }))).join("")).toBe(TEXT);
});

test("a response that is cut or empty is an error, after its values", async () => {
  const items = [];
  await expect(
    gather(valuesAsync(await fetch(`${url}/cut`), { select: "$[*]" }), items),
  ).rejects.toMatchObject({ code: "unexpected-end" });
  expect(items).toEqual(["1", "2"]);
  await expect(parseJSONAsync(new Response(null))).rejects.toMatchObject({
    code: "unexpected-end",
  });
  await expect(parseJSONAsync(fetch)).rejects.toThrow(TypeError);
});

test("a value comes before the response ends, and stopping closes the connection", async () => {
  let first;
  for await (first of valuesAsync(await fetch(`${url}/open`), { select: "$[1]" })) break;
  expect(first.number).toBe(2);
  await endlessClosed;
});

test("calls of next() that overlap are answered in order, and an error ends them", async () => {
  const iterator = valuesAsync(["1 2", " ", "", "3 4 ?"])[Symbol.asyncIterator]();
  const settled = await Promise.allSettled(Array.from({ length: 6 }, () => iterator.next()));
  const seen = settled.map(
    ({ value, reason }) => reason?.code ?? (value.done ? "done" : value.value.number),
  );
  expect(seen).toEqual([1, 2, 3, 4, "unexpected-token", "done"]);
});

describe("the source is closed", () => {
  const drain = (cursor) => {
    while (cursor.next() !== "end");
  };
  const READERS = {
    values: (source) => [...values(source)],
    lines: (source) => [...values(source, { lines: true })],
    tokens: (source) => [...tokens(source)],
    minify,
    lexer: (source) => drain(new JSONLexer(source)),
    reader: (source) => drain(new JSONReader(source)),
    valuesAsync: (source) => gather(valuesAsync(source)),
    reformat: (source) => gather(reformat(source)),
    parseJSONAsync,
  };

  function watched(...chunks) {
    const source = (function* () {
      try {
        for (const chunk of chunks) {
          if (chunk instanceof Error) throw chunk;
          yield chunk;
        }
        throw new Error("read too far");
      } finally {
        source.isClosed = true;
      }
    })();
    return source;
  }

  test.each(Object.entries(READERS))(
    "by %s, on bad data; and its own error comes through",
    async (_name, read) => {
      const bad = watched("[1, ?]\n");
      await expect((async () => read(bad))()).rejects.toMatchObject({ code: "unexpected-token" });
      expect(bad.isClosed).toBe(true);
      const failure = new Error("disk");
      await expect((async () => read(watched("[1,", failure)))()).rejects.toBe(failure);
    },
  );

  test("on stopping early", () => {
    const sources = [0, 1, 2].map(() => watched("1 2 "));
    const [[value], [token]] = [values(sources[0]), tokens(sources[1])];
    const reader = new JSONReader(sources[2]);
    reader.next();
    reader.close();
    expect([value.number, token.raw, reader.next()]).toEqual([1, "1", "end"]);
    expect(sources.map((source) => source.isClosed)).toEqual([true, true, true]);
  });

  test("if it is a Node stream or a web stream", async () => {
    const stream = createReadStream(file);
    await expect(gather(valuesAsync(stream, { maxLength: 10 }))).rejects.toMatchObject({
      code: "too-large",
    });
    let isCancelled = false;
    const web = new ReadableStream({
      pull: (controller) => controller.enqueue("]"),
      cancel: () => void (isCancelled = true),
    });
    await expect(parseJSONAsync(web)).rejects.toMatchObject({ code: "unexpected-token" });
    expect([stream.destroyed, isCancelled, web.locked]).toEqual([true, true, false]);
    await expect(parseJSONAsync(createReadStream(join(folder, "none")))).rejects.toMatchObject({
      code: "ENOENT",
    });
  });
});

describe("readline", () => {
  const linesOf = (text) => createInterface({ input: Readable.from([text]) });

  test("gives lines, which stay apart", async () => {
    expect(await gather(valuesAsync(linesOf("1\n2\n3\n")))).toEqual(["1", "2", "3"]);
    expect(await gather(valuesAsync(linesOf("1\r\n2"), { lines: true }))).toEqual(["1", "2"]);
    expect(String(await parseJSONAsync(linesOf("[1, // a\n2]")))).toBe("[1,2]");
    expect(await gather(valuesAsync((await openFile(file)).readLines()))).toEqual([TEXT]);
  });

  test("so does that of a FileHandle", async () => {
    const path = `${file}.lines`;
    writeFileSync(path, "1\n2\n3\n");
    expect(await gather(valuesAsync((await openFile(path)).readLines()))).toEqual(["1", "2", "3"]);
  });

  describe("keeps U+2028 and U+2029, at which newer Nodes end a line", () => {
    const records = ["a\u2028b", "\u2029\u2028", "a", "é\u2029", "\u2028a\u2028a"];
    const lines = records.map((record) => JSON.stringify(record));

    test.each(["\n", "\r\n", "\n\n", "\r"])("between lines that end with %j", async (end) => {
      const bytes = Buffer.from(lines.join(end));
      for (let size = 1; size <= bytes.length; size++) {
        const input = createInterface({ input: Readable.from(chunked(bytes, size)) });
        expect(await gather(valuesAsync(input, { lines: true }))).toEqual(lines);
      }
    });

    test("in a file of many chunks, beside a record that is cut short", async () => {
      const path = `${file}.separators`;
      const many = Array(5000).fill(lines).flat();
      writeFileSync(path, ['"cut', ...many].join("\n"));
      const bad = [];
      const options = { lines: true, onError: (error) => bad.push(error.lineText) };
      expect(await gather(valuesAsync((await openFile(path)).readLines(), options))).toEqual(many);
      expect(bad).toEqual(['"cut']);
    });

    test("after the caller has read a header", async () => {
      const input = new PassThrough();
      const reader = createInterface({ input });
      const header = reader[Symbol.asyncIterator]().next();
      input.write('header\n1\n"x');
      await header;
      const found = valuesAsync(reader, { lines: true });
      input.end(`\u2028y"\n${lines.join("\n")}`);
      expect(await gather(found)).toEqual(["1", '"x\u2028y"', ...lines]);
      expect(input.listenerCount("data")).toBe(0);
    });
  });

  test("loses none that come before the first next()", async () => {
    const found = valuesAsync(linesOf("1\n2\n"));
    await sleep(10);
    expect(await gather(found)).toEqual(["1", "2"]);
  });
});

describe.each([
  ["valuesAsync", (source) => gather(valuesAsync(source))],
  ["reformat", (source) => gather(reformat(source))],
  ["parseJSONAsync", parseJSONAsync],
])("%s refuses a source that is used", (_, read) => {
  test.each([
    ["a response", () => new Response("1"), read],
    ["a response read as text", () => new Response("1"), (response) => response.text()],
    ["a cancelled response", () => new Response("1"), (response) => response.body.cancel()],
    ["a web stream", () => new Response("1").body, read],
    ["a Node stream", () => Readable.from(["1"]), read],
    ["readline", () => createInterface({ input: Readable.from(["1"]) }), read],
  ])("%s", async (_name, open, use) => {
    const source = open();
    await use(source);
    const error = await (async () => read(source))().catch((reason) => reason);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain("is used");
  });
});

test("a response that is used after the call, and before the reading, is refused too", async () => {
  const response = new Response("1");
  const found = valuesAsync(response);
  await response.text();
  await expect(gather(found)).rejects.toThrow("the body is used");
});

describe.each(["before the first next()", "during a read"])("return() %s closes", (when) => {
  async function stop(source) {
    const iterator = valuesAsync(source)[Symbol.asyncIterator]();
    const reading = when === "during a read" ? iterator.next() : undefined;
    await sleep(1);
    await iterator.return();
    const results = await Promise.all([reading ?? iterator.next(), iterator.next()]);
    expect(results.map(({ done }) => done)).toEqual([true, true]);
  }

  test("a Node stream", async () => {
    const stream = new PassThrough();
    stream.write("[1");
    await stop(stream);
    expect(stream.destroyed).toBe(true);
  });

  test("a web stream", async () => {
    let isCancelled = false;
    const stream = new ReadableStream({ cancel: () => void (isCancelled = true) });
    await stop(new Response(stream));
    expect([isCancelled, stream.locked]).toEqual([true, false]);
  });

  test("readline", async () => {
    const lines = createInterface({ input: new PassThrough() });
    await Promise.all([once(lines, "close"), stop(lines)]);
    expect(lines.closed).toBe(true);
  });

  test("any async iterator", async () => {
    let returns = 0;
    const iterator = {
      next: () => new Promise(() => {}),
      return: async () => ({ done: ++returns }),
    };
    await stop({ [Symbol.asyncIterator]: () => iterator });
    expect(returns).toBe(1);
  });
});

test("a server can still answer a request that it has stopped reading", async () => {
  const response = await fetch(`${url}/refuse`, { method: "POST", body: "[1" });
  expect(await response.text()).toBe("refused");
});

test.each([values, tokens])(
  "return() before the first next() closes the source of $name",
  (read) => {
    let returns = 0;
    const iterator = { next: () => ({ value: "1 " }), return: () => ({ done: ++returns }) };
    read({ [Symbol.iterator]: () => iterator }).return();
    expect(returns).toBe(1);
  },
);
