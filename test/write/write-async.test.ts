import { EventEmitter, getEventListeners, once } from "node:events";
import { createReadStream, createWriteStream, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { createServer, get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { createGunzip, createGzip } from "node:zlib";
import { afterAll, afterEach, beforeEach, describe, expect, test } from "vitest";
import { toChars, toJSON, writeJSON } from "../../src/index";
import { toCharsAsync, writeJSONAsync } from "../../src/stream/index";
import { writeAsyncProperties } from "../properties/write-async";
import { checkProperties } from "../support/check-properties";

checkProperties(writeAsyncProperties);

const folder = mkdtempSync(join(tmpdir(), "std-json-async-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const newPath = () => join(folder, `${files++}.json`);

let unhandled;
const note = (error) => unhandled.push(error);
beforeEach(() => {
  unhandled = [];
  process.on("unhandledRejection", note).on("uncaughtException", note);
});
afterEach(async () => {
  await sleep(5);
  process.off("unhandledRejection", note).off("uncaughtException", note);
  expect(unhandled).toEqual([]);
});

const failure = new Error("it failed");
const never = () => new Promise(() => {});
const row = (id) => ({ id, name: `é🦊 ${id}` });
const rows = (count) => Array.from({ length: count }, (_, id) => row(id));

/** A source that tells how far it was drawn, and whether it was closed. `then` follows its rows. */
function cursor(count, then = () => {}) {
  const state = { drawn: 0, isClosed: false };
  const iterator = {
    [Symbol.asyncIterator]: () => iterator,
    async next() {
      if (state.drawn < count) return { value: row(state.drawn++) };
      await then();
      return { done: true };
    },
    async return() {
      state.isClosed = true;
      return { done: true };
    },
  };
  return Object.assign(iterator, { state });
}

const listenersOf = (emitter) => ["drain", "error", "close"].map((e) => emitter.listenerCount(e));

async function serve(handle, run) {
  const server = createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const request = get({ host: "127.0.0.1", port: server.address().port, agent: false });
    const [response] = await once(request, "response");
    return await run(response);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** Each opens a sink, and gives `read`, which ends it and gives what it has taken. */
const SINKS = {
  "a file stream"() {
    const path = newPath();
    const sink = createWriteStream(path);
    const read = async () => (await once(sink.end(), "close"), readFileSync(path, "utf8"));
    return { sink, read };
  },
  async "a FileHandle"() {
    const path = newPath();
    const sink = await open(path, "w");
    return { sink, read: async () => (await sink.close(), readFileSync(path, "utf8")) };
  },
  "a web stream"() {
    const chunks = [];
    const sink = new WritableStream({ write: async (chunk) => void chunks.push(chunk) });
    return { sink, read: async () => (await sink.close(), Buffer.concat(chunks).toString()) };
  },
  "an async function"() {
    let taken = "";
    const sink = async (chunk) => (await sleep(chunk.length % 2), (taken += chunk));
    return { sink, read: () => taken };
  },
  "an object with write"() {
    const sink = { taken: "", write: (chunk) => (sink.taken += chunk) };
    return { sink, read: () => sink.taken };
  },
  "a stream whose write drops the callback"() {
    let taken = "";
    const sink = Object.assign(new EventEmitter(), {
      write(chunk) {
        taken += chunk;
        setImmediate(() => sink.emit("drain"));
        return false;
      },
    });
    return { sink, read: () => taken };
  },
};

describe.each(Object.entries(SINKS))("%s", (_name, openSink) => {
  async function withSink(write) {
    const { sink, read } = await openSink();
    const before = sink instanceof EventEmitter && listenersOf(sink);
    await write(sink);
    expect(sink instanceof EventEmitter && listenersOf(sink)).toEqual(before);
    return read();
  }

  test("takes one value after another, and is left open", async () => {
    const written = await withSink(async (sink) => {
      await writeJSONAsync(sink, { total: Promise.resolve(2n ** 64n), rows: cursor(5000) });
      await writeJSONAsync(sink, cursor(2), { lines: true });
    });
    const lines = rows(2).map((item) => `${toJSON(item)}\n`);
    expect(written).toBe(toJSON({ total: 2n ** 64n, rows: rows(5000) }) + lines.join(""));
  });

  test("is left with unfinished text when a source throws", async () => {
    const later = cursor(1);
    const written = await withSink(async (sink) => {
      const data = { a: cursor(2000, () => Promise.reject(failure)), b: later };
      await expect(writeJSONAsync(sink, data)).rejects.toBe(failure);
    });
    expect(written.length).toBeGreaterThan(16000);
    expect(
      toJSON({ a: rows(2000) })
        .slice(0, -2)
        .startsWith(written),
    ).toBe(true);
    expect(later.state).toEqual({ drawn: 0, isClosed: true });
  });

  test.each([
    ["a stalled source", () => cursor(3, never)],
    ["an endless one", () => cursor(Infinity)],
  ])("is let go on an abort, with %s", async (_source, make) => {
    const controller = new AbortController();
    const { signal } = controller;
    const source = make();
    setTimeout(() => controller.abort(failure), 20);
    await withSink((sink) =>
      expect(writeJSONAsync(sink, [source], { signal })).rejects.toBe(failure),
    );
    expect(source.state.isClosed).toBe(true);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

describe("a sink that fails", () => {
  const closedHandle = async () => {
    const handle = await open(newPath(), "w");
    await handle.close();
    return handle;
  };

  describe.each([
    ["a file in no folder", () => createWriteStream(join(folder, "none", "a")), /ENOENT/],
    ["a closed FileHandle", closedHandle, /closed|EBADF/],
    ["a Writable", () => new Writable({ write: (_c, _e, done) => done(failure) }), /it failed/],
    ["a destroyed Writable", () => new Writable().destroy(), /closed before/],
    ["an ended Writable", () => new Writable().end(), /closed before/],
    [
      "a web stream",
      () => new WritableStream({ write: () => Promise.reject(failure) }),
      /it failed/,
    ],
    ["a function", () => () => Promise.reject(failure), /it failed/],
  ])("as %s", (_name, make, message) => {
    test("rejects, even for its last write", async () => {
      await expect(writeJSONAsync(await make(), [1])).rejects.toThrow(message);
    });

    test.each([3, Infinity])("closes a source that stalls after %d rows", async (count) => {
      const source = cursor(count, never);
      await expect(writeJSONAsync(await make(), { source })).rejects.toThrow(message);
      expect(source.state.isClosed).toBe(true);
    });
  });
});

test("leaves no drain listener behind middleware that compresses", async () => {
  // As in Express's compression: `write` and `on("drain")` go to a zlib stream, and `off` does not.
  const gzip = createGzip({ highWaterMark: 1 });
  const unzipped = text(gzip.pipe(createGunzip()));
  const response = new EventEmitter();
  const on = response.on.bind(response);
  response.on = (type, listener) =>
    type === "drain" ? gzip.on(type, listener) : on(type, listener);
  response.write = (chunk) => gzip.write(chunk);
  for (let i = 0; i < 3; i++) await writeJSONAsync(response, rows(2000));
  expect(gzip.listenerCount("drain")).toBe(0);
  gzip.end();
  expect(await unzipped).toBe(toJSON(rows(2000)).repeat(3));
});

describe("an HTTP response", () => {
  test("draws rows no faster than the client reads", async () => {
    const source = cursor(600_000);
    const handle = (_request, response) =>
      writeJSONAsync(response, source).then(() => response.end());
    await serve(handle, async (response) => {
      let drawn;
      do {
        drawn = source.state.drawn;
        await sleep(100);
      } while (drawn !== source.state.drawn);
      expect(drawn).toBeLessThan(500_000);
      expect(JSON.parse(await text(response))).toHaveLength(600_000);
    });
  });

  test.each([3, Infinity])("closes a source of %d rows when the client hangs up", async (count) => {
    const source = cursor(count, never);
    let outcome;
    const handle = (_request, response) => {
      const before = listenersOf(response);
      outcome = writeJSONAsync(response, source).catch((error) => [
        error,
        before,
        listenersOf(response),
      ]);
    };
    await serve(handle, async (response) => {
      await once(response, "data");
      response.destroy();
      const [error, before, after] = await outcome;
      expect(error).toBeInstanceOf(Error);
      expect(after).toEqual(before);
    });
    expect(source.state.isClosed).toBe(true);
  });
});

describe("toCharsAsync", () => {
  test("delivers what is ready before a long wait, and can be stopped during it", async () => {
    const source = cursor(1, never);
    const chunks = toCharsAsync({ a: 1, source })[Symbol.asyncIterator]();
    expect((await chunks.next()).value).toBe('{"a":1,"source":[{"id":0,"name":"é🦊 0"}');
    const waiting = chunks.next();
    await chunks.return();
    expect((await waiting).done).toBe(true);
    expect(source.state.isClosed).toBe(true);
  });

  test("fills whole chunks from a quick source, and draws no further", async () => {
    const source = cursor(Infinity);
    for await (const chunk of toCharsAsync(source)) {
      await sleep(10);
      expect(chunk.length).toBeGreaterThan(16000);
      expect(source.state.drawn).toBeLessThan(1000);
      break;
    }
    expect(source.state.isClosed).toBe(true);
  });

  test("an early stop closes each kind of source, open or not yet reached", async () => {
    const closed = [];
    const web = (name) =>
      new ReadableStream({ pull: (c) => c.enqueue(1), cancel: () => void closed.push(name) });
    function* outer() {
      try {
        yield { a: web("open"), b: web("waiting"), c: node, d: sleep(1, [web("promised")]) };
      } finally {
        closed.push("outer");
      }
    }
    const node = Readable.from([1]);
    for await (const chunk of toCharsAsync(outer())) if (chunk) break;
    await sleep(20);
    expect(closed.sort()).toEqual(["open", "outer", "promised", "waiting"]);
    expect(node.destroyed).toBe(true);
  });

  const rejected = () => Promise.reject(failure);
  const slow = () => sleep(20, 1);
  test.each([
    ["a member", () => ({ a: slow(), b: rejected() })],
    ["deep in plain data", () => [slow(), { a: new Map([["b", [rejected()]]]) }]],
    ["in a promise's value", () => [slow(), sleep(1).then(() => [rejected()])]],
    ["in a row", () => Readable.from([1]).map(() => ({ a: slow(), b: [rejected()] }))],
    ["in a converted item", () => ({ toJSON: () => [slow(), rejected()] })],
    ["after many chunks", () => [rows(3000), rejected()]],
    ["two of them", () => [rejected(), Promise.reject(new Error("second"))]],
  ])("reports once a promise that rejects while it waits: %s", async (_where, make) => {
    const chunks = toCharsAsync(make());
    await sleep(2);
    await expect(writeJSONAsync(() => sleep(1), Readable.from(chunks))).rejects.toBe(failure);
  });

  test("reports a Node stream that fails before it is reached", async () => {
    const data = [slow(), createReadStream(join(folder, "none"))];
    await expect(text(toCharsAsync(data))).rejects.toThrow(/ENOENT/);
  });

  test("calls a getter, and a query builder's then, once", async () => {
    let calls = 0;
    const data = {
      a: slow(),
      get b() {
        return ++calls;
      },
      c: { then: (resolve) => resolve(++calls) },
    };
    expect(await text(toCharsAsync(data))).toBe('{"a":1,"b":1,"c":2}');
  });

  test("ends a cycle through a promise, and a conversion that never ends", async () => {
    const data = {};
    data.self = Promise.resolve(data);
    await expect(text(toCharsAsync(data))).rejects.toMatchObject({ code: "cycle" });
    const convert = async () => new RegExp("");
    await expect(text(toCharsAsync(/a/, { convert }))).rejects.toMatchObject({ code: "too-deep" });
  });

  test("refuses a stream that has been read, which would pass for an empty one", async () => {
    const stream = Readable.from([1]);
    expect(await text(toCharsAsync(stream))).toBe("[1]");
    await expect(text(toCharsAsync(stream))).rejects.toThrow(TypeError);
  });

  test("does not start once the signal is aborted", async () => {
    const source = cursor(1);
    const signal = AbortSignal.abort(failure);
    await expect(text(toCharsAsync(source, { signal }))).rejects.toBe(failure);
    expect(source.state).toEqual({ drawn: 0, isClosed: true });
  });

  test.each([
    { lines: true, pretty: true },
    { lines: true, indent: 2 },
    { lines: 1 },
    { signal: {} },
  ])("refuses %j at once", (options) => expect(() => toCharsAsync([], options)).toThrow(TypeError));

  test.each(["ab", 1, { a: 1 }])("with lines refuses %j", async (data) => {
    await expect(text(toCharsAsync(data, { lines: true }))).rejects.toThrow(/an iterable/);
  });
});

describe("at an awkward moment", () => {
  test.each([false, true])("a generator that aborts is closed, with lines %s", async (lines) => {
    const controller = new AbortController();
    let isClosed = false;
    function* items() {
      try {
        controller.abort(failure);
        for (;;) yield 1;
      } finally {
        isClosed = true;
      }
    }
    const { signal } = controller;
    await expect(writeJSONAsync(() => {}, items(), { signal, lines })).rejects.toBe(failure);
    expect(isClosed).toBe(true);
  });

  test("a source that convert gives after it has aborted is closed", async () => {
    const controller = new AbortController();
    const stream = Readable.from([1]);
    const convert = () => (controller.abort(failure), stream);
    const options = { signal: controller.signal, convert };
    await expect(writeJSONAsync(() => {}, [new Date()], options)).rejects.toBe(failure);
    expect(stream.destroyed).toBe(true);
  });

  test("an item that arrives after an abort has its sources closed and its promises handled", async () => {
    const controller = new AbortController();
    const stream = Readable.from([1]);
    async function* items() {
      controller.abort(failure);
      await sleep(1);
      yield { stream, total: Promise.reject(new Error("too late")) };
    }
    const { signal } = controller;
    await expect(writeJSONAsync(() => {}, items(), { signal })).rejects.toBe(failure);
    await expect.poll(() => stream.destroyed).toBe(true);
  });

  test("a sink that is destroyed with no close event ends the writing", async () => {
    const write = (_chunk, _encoding, done) => setImmediate(() => (sink.destroy(), done()));
    const sink = new Writable({ emitClose: false, write });
    const source = cursor(Infinity);
    await expect(writeJSONAsync(sink, source)).rejects.toThrow("the sink was closed");
    expect(source.state.isClosed).toBe(true);
  });

  test("readline keeps the lines that come before the writer reaches it", async () => {
    const data = { a: sleep(10, 1), b: createInterface({ input: Readable.from(["x\ny\n"]) }) };
    expect(await text(toCharsAsync(data))).toBe('{"a":1,"b":["x","y"]}');
  });
});

describe("redact", () => {
  test("replaces the error of an async convert", async () => {
    const convert = (item) => Promise.reject(new Error(String(item)));
    await expect(text(toCharsAsync({ a: /hunter2/ }, { convert, redact: true }))).rejects.toThrow(
      /^invalid value at \$.a: a schema or a callback refused it$/,
    );
  });

  test("hides data that lines cannot take", async () => {
    const chunks = toCharsAsync("hunter2", { lines: true, redact: true });
    await expect(text(chunks)).rejects.toThrow(/found string$/);
  });
});

describe("a synchronous writer", () => {
  test.each([
    ["a promise", () => Promise.resolve(1)],
    ["an async generator", async function* () {}],
    ["an object that is only async iterable", () => ({ async *[Symbol.asyncIterator]() {} })],
    ["an async iterator that is a plain object", () => cursor(1)],
    ["a thenable", () => ({ then() {} })],
    ["a Node stream", () => Readable.from([])],
    ["a web stream", () => new ReadableStream()],
  ])("names writeJSONAsync for %s", (_name, make) => {
    const error = { code: "unsupported-value", message: expect.stringContaining("writeJSONAsync") };
    expect(() => [...toChars({ a: make() })]).toThrow(expect.objectContaining(error));
  });

  test("gives all its chunks to a web writer and an async function", async () => {
    const taken = [[], []];
    const writer = new WritableStream({ write: (chunk) => void taken[0].push(chunk) }).getWriter();
    writeJSON(writer, rows(5000));
    writeJSON(async (chunk) => taken[1].push(chunk), rows(5000));
    await writer.close();
    expect(taken.map((chunks) => chunks.join(""))).toEqual(Array(2).fill(toJSON(rows(5000))));
  });
});
