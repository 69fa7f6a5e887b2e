// Passes a value to pg, Express, pino and a worker thread, and then runs the manual's recipe for them.
import assert from "node:assert/strict";
import { once } from "node:events";
import { after, test } from "node:test";
import { Worker } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import express from "express";
import pino from "pino";
import { parseJSON } from "std-json";

const SECRET = "4111-1111";
const USUAL = `{"id":7,"price":19.90,"card":"${SECRET}"}`;
const BEYOND_DOUBLES = [
  `{"id":9007199254740993,"amount":1.000000000000000001,"card":"${SECRET}"}`,
  "[1e-400]",
  "[1e999]",
];
const [ORDER] = BEYOND_DOUBLES;

// The pool opens a new connection after each error, before the old one has closed.
const database = new PGLiteSocketServer({
  db: await PGlite.create(),
  host: "127.0.0.1",
  port: 0,
  maxConnections: 10,
});
await database.start();
const [PGHOST, PGPORT] = database.getServerConn().split(":");
Object.assign(process.env, { PGHOST, PGPORT, PGUSER: "postgres", PGSSLMODE: "disable" });
const { app, pool } = await import("./recipe.mjs");
after(async () => {
  await pool.end();
  await database.stop();
  await database.db.close();
});

const assertSameValue = (text, expected) =>
  assert.ok(parseJSON(text).equals(parseJSON(expected)), text);

async function post(handler, path = "/") {
  const server = handler.listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const url = `http://127.0.0.1:${server.address().port}${path}`;
    const response = await fetch(url, { method: "POST" });
    if (!response.ok) throw new Error(await response.text());
    return await response.text();
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

/** Each hands data to a package, and gives the text that comes out of it. */
const ROUTES = {
  "a parameter of pg": async (data) =>
    (await pool.query("SELECT $1::jsonb::text AS text", [data])).rows[0].text,
  "Express's res.json": (data) =>
    post(
      express()
        .set("env", "test")
        .post("/", (_request, response) => response.json(data)),
    ),
};

for (const [name, send] of Object.entries(ROUTES)) {
  test(`${name} keeps every number, or throws where there is no JSON.rawJSON`, async () => {
    assertSameValue(await send(parseJSON(USUAL)), USUAL);
    for (const text of BEYOND_DOUBLES) {
      const sent = send({ inside: parseJSON(text) });
      if (JSON.rawJSON) assertSameValue(await sent, `{"inside":${text}}`);
      else await assert.rejects(sent, /ConvException.*toString\(\)/);
    }
  });

  test(`${name} refuses a spread copy`, () =>
    assert.rejects(send({ ...parseJSON(USUAL), paid: true }), /TypeError.*was spread/));
}

function logged(fields, options) {
  let line;
  pino({ base: null, ...options }, { write: (text) => (line = text) }).info(fields);
  return line;
}

test("pino logs the exact value, or says that it cannot", () => {
  const orderIn = (line) => parseJSON(line).get("order").toString();
  assertSameValue(orderIn(logged({ order: parseJSON(USUAL) })), USUAL);
  for (const text of BEYOND_DOUBLES) {
    const order = orderIn(logged({ order: parseJSON(text) }));
    if (JSON.rawJSON) assertSameValue(order, text);
    else assert.match(order, /unable to serialize/);
  }
});

test("nothing leaks past pino's redact", () => {
  const states = [parseJSON(USUAL), parseJSON(USUAL).set("paid", true), parseJSON(USUAL).clone()];
  for (const order of states) {
    assert.match(logged({ order }, { redact: ["order.card"] }), /unable to serialize/);
    for (const [fields, path] of [
      [order, "card"],
      [{ order }, "order.card"],
      [{ order }, "order.*"],
      [{ order }, "*.card"],
      [{ order: { ...order } }, "order.card"],
      [{ orders: [order] }, "orders[*].card"],
      [{ request: { order } }, "request.order.card"],
    ]) {
      for (const remove of [false, true]) {
        const line = logged(fields, { redact: { paths: [path], remove } });
        assert.ok(!line.includes(SECRET), `${path}: ${line}`);
      }
    }
  }
});

test("a worker thread is refused a value, and gets its text exactly", async (context) => {
  const program = `
    const { parentPort } = require("node:worker_threads");
    const { parseJSON } = require("std-json");
    parentPort.on("message", (text) => {
      parentPort.postMessage(parseJSON(text).set("paid", true).toString({ keyOrder: "source" }));
    });`;
  const worker = new Worker(program, { eval: true });
  context.after(() => worker.terminate());
  const order = parseJSON(ORDER);
  const refusal = { name: "DataCloneError" };
  assert.throws(() => worker.postMessage({ order }), refusal);
  assert.throws(() => new Worker("", { eval: true, workerData: order }), refusal);
  worker.postMessage(order.toString({ keyOrder: "source" }));
  assert.deepEqual(await once(worker, "message"), [ORDER.replace("}", ',"paid":true}')]);
});

test("the recipe stores and answers the exact order", async () => {
  await pool.query("CREATE TABLE orders (id integer, body jsonb)");
  await pool.query("INSERT INTO orders VALUES (1, $1)", [ORDER]);
  const paid = ORDER.replace("}", ',"paid":true}');
  assertSameValue(await post(app, "/orders/1/payment"), paid);
  assertSameValue((await pool.query("SELECT body::text FROM orders")).rows[0].body, paid);
});
