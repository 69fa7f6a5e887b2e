import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { load, t, unmarshal } from "../../src/marshal/index";
import { deserialize, parse, stringify } from "../../src/native/index";
import {
  JSONLexer,
  JSONReader,
  minify,
  parseJSONAsync,
  pretty,
  reformat,
  tokens,
  values,
  valuesAsync,
} from "../../src/stream/index";

const CLEAN = '{\n  "city": "Köln 🦊",\n  "id": 9007199254740993\n}\n';
const Place = t.object({ city: t.string, id: t.int64 });

async function join(iterable) {
  let text = "";
  for await (const item of iterable) text += String(item);
  return text;
}

/** Each gives the minified document. */
const ENTRY_POINTS = Object.entries({
  parseJSON: (bytes) => parseJSON(bytes).toString(),
  parseJSONAsync: async (bytes) => (await parseJSONAsync(new Blob([bytes]))).toString(),
  values: (bytes) => join(values(bytes)),
  valuesAsync: (bytes) => join(valuesAsync(new Response(bytes))),
  tokens: (bytes) => minify(tokens(bytes)),
  minify,
  pretty: (bytes) => minify(pretty(bytes)),
  reformat: (bytes) => join(reformat(bytes, { pretty: false })),
  JSONLexer(bytes) {
    let text = "";
    for (const lexer = new JSONLexer(bytes); lexer.next() !== "end";)
      text += lexer.kind === "comment" ? "" : lexer.raw;
    return text;
  },
  JSONReader(bytes) {
    const reader = new JSONReader(bytes);
    reader.next();
    return reader.readValue().toString();
  },
  parse: (bytes) => stringify(parse(bytes)),
  deserialize: (bytes) => deserialize(bytes, { decode: stringify }),
  unmarshal: (bytes) => stringify(unmarshal(bytes, Place)),
  load: async (bytes) => stringify(await load(new Blob([bytes]), Place)),
});

describe.each(ENTRY_POINTS)("%s", (_name, read) => {
  test.each([
    ["a byte order mark", Buffer.from(`\ufeff${CLEAN}`)],
    ["UTF-16LE and CRLF", Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["UTF-16BE with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["CR and comments", Buffer.from(`/* head */${CLEAN.replaceAll("\n", " // note\r")}`)],
    ["no final newline", Buffer.from(CLEAN.trimEnd())],
  ])("reads a file with %s", async (_form, bytes) => {
    expect(await read(bytes)).toBe('{"city":"Köln 🦊","id":9007199254740993}');
  });

  test.each([
    ["Markdown", Buffer.from(`\`\`\`json\n${CLEAN}\`\`\``)],
    ["HTML", Buffer.from("<html><body>502 Bad Gateway</body></html>")],
    ["Python", Buffer.from("{'city': 'Köln', 'id': None}")],
    ["Windows-1252", Buffer.from('{"city": "Köln"}', "latin1")],
    ["gzip", gzipSync(CLEAN)],
  ])("names %s as the cause", async (cause, bytes) => {
    await expect((async () => read(bytes))()).rejects.toThrow(cause);
  });
});

test.each(ENTRY_POINTS.filter(([name]) => !/^(values|JSON)/.test(name)))(
  "%s names JSON Lines as the cause",
  async (_name, read) => {
    await expect((async () => read(Buffer.from('{"id":1}\n{"id":2}\n')))()).rejects.toThrow(
      "JSON Lines",
    );
  },
);
