// The main job and every entry point, for any runtime. It throws unless all is right.

function same(actual, expected) {
  if (actual !== expected) throw new Error(`expected ${expected}, found ${actual}`);
}

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

module.exports = async function check({ index: core, stream, native, marshal, query, repair }) {
  const note = "é/🦊 ".repeat(5000);
  const text = `{"price": 19.90, "id": 9007199254740993, "tags": [1, 2], "note": "${note}"}`;
  const sorted = `{"id":9007199254740993,"note":"${note}","price":19.90,"tags":[1,2]}`;
  const bytes = new TextEncoder().encode(text);

  const order = core.parseJSON(text);
  same(order.get("id").integer, 9007199254740993n);
  same(order.get("price").decimal.times(3).toString(), "59.7");
  same(order.get("note").str, note);
  same(order.toString({ doNotEscapeSlashes: true }), sorted);
  same(core.parseJSON(bytes).toString(core.JSONOptions.doNotEscapeSlashes), sorted);
  same(
    core.toJSON({ b: new Map([["k", new Set([1n])]]), a: new Date(0) }),
    '{"a":"1970-01-01T00:00:00.000Z","b":{"k":[1]}}',
  );
  same(
    thrownBy(() => order.get("price").str).message,
    "1:11: expected string at $.price, found float 19.90",
  );
  same(thrownBy(() => core.parseJSON("[".repeat(1e6), -1)).code, "too-deep");
  same(thrownBy(() => core.parseJSON(new Uint8Array([0x22, 0xff, 0x22]))).code, "invalid-encoding");

  // A browser's TextDecoder refuses these two, and a browser has the first even with no SharedArrayBuffer.
  const shared =
    globalThis.WebAssembly && new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const resizable = new ArrayBuffer(bytes.length, { maxByteLength: 2 * bytes.length });
  for (const memory of shared ? [shared.buffer, resizable] : [resizable]) {
    const view = new Uint8Array(memory, 0, bytes.length);
    view.set(bytes);
    same(core.parseJSON(view).get("note").str, note);
    same(core.parseJSON(['"', view.subarray(2, 7), '"']).str, "price");
    same(stream.minify(view), stream.minify(text));
    view[2] = 0xff;
    same(thrownBy(() => core.parseJSON(view)).code, "invalid-encoding");
  }

  same(stream.minify("[1.0, /* c */ 2]"), "[1.0,2]");
  // Node's own Response cannot load without WebAssembly.
  const body = globalThis.WebAssembly ? new Response(bytes) : new Blob([bytes]);
  const tags = [];
  for await (const tag of stream.valuesAsync(body, { select: "$.tags[*]" })) tags.push(tag);
  same(core.toJSON(tags), "[1,2]");
  same(tags[0] instanceof core.JSONValue, true);
  same((await stream.parseJSONAsync(new Blob([bytes]))).equals(order), true);

  same(query.query(order, "$[?@ == 9007199254740993]")[0], order.get("id"));
  same(repair.repair("[1 9007199254740993").value.toString(), "[1,9007199254740993]");
  same(repair.parseJSON5("{a: 0xFF}").get("a").span.start.column, 5);

  same(native.parse(text).id, 9007199254740993n);
  same(
    native.stringify([2n ** 64n, order.get("price"), order.get("price").decimal]),
    "[18446744073709551616,19.90,19.9]",
  );
  same(thrownBy(() => native.parse("{")) instanceof core.JSONParseException, true);

  const { t } = marshal;
  const Order = t.object({ id: t.int64, price: t.decimal });
  same(
    marshal.marshal(core.parseJSON(text).as(Order), Order),
    '{"id": 9007199254740993, "price": 19.9}',
  );
  same(marshal.marshal(marshal.unmarshal('"AQID"', t.bytes), t.bytes), '"AQID"');
  same(thrownBy(() => marshal.unmarshal("300", t.uint8)) instanceof core.ConvException, true);

  if (JSON.rawJSON) {
    const raw = [JSON.rawJSON("1.50"), JSON.rawJSON('"\\u0061"')];
    same(JSON.stringify(order.get("id")), "9007199254740993");
    same(core.toJSON(raw), '[1.50,"a"]');
    same(native.stringify(raw), JSON.stringify(raw));
  } else {
    same(thrownBy(() => JSON.stringify(order.get("id"))).code, "out-of-range");
  }
  return "ok";
};
