import { describe, expect, test } from "vitest";
import { JSONLexer, JSONReader, tokens } from "../../src/stream/index";
import { chunked, thrownBy } from "../support/cases";

describe.each([1, Infinity])("in chunks of %d", (size) => {
  const lexerOf = (text, options) => new JSONLexer(chunked(text, size), options);
  const readerOf = (text, options) => new JSONReader(chunked(text, size), options);
  function readerAt(text, steps) {
    const reader = readerOf(text);
    for (let i = 0; i < steps; i++) reader.next();
    return reader;
  }

  test("the lexer gives every token, and checks no grammar", () => {
    const lexer = lexerOf(']{:,"a\\n" // c\r\n-1 2.50 /**/True null false[}', { filename: "f" });
    const seen = [];
    while (lexer.next() !== "end")
      seen.push(
        lexer.kind === lexer.raw ? lexer.kind : [lexer.kind, lexer.raw, lexer.line, lexer.column],
      );
    expect(seen).toEqual([
      "]",
      "{",
      ":",
      ",",
      ["string", '"a\\n"', 1, 5],
      ["comment", "// c", 1, 11],
      ["integer", "-1", 2, 1],
      ["float", "2.50", 2, 4],
      ["comment", "/**/", 2, 9],
      ["true", "True", 2, 13],
      "null",
      "false",
      "[",
      "}",
    ]);
    expect([lexer.next(), lexer.offset, lexer.filename]).toEqual(["end", 45, "f"]);
  });

  test("eat demands the current kind", () => {
    const lexer = lexerOf("[1");
    lexer.next();
    expect(lexer.eat("[")).toBe("integer");
    expect(thrownBy(() => lexer.eat(","))).toMatchObject({
      code: "unexpected-token",
      expected: "','",
      offset: 1,
    });
    lexer.eat("integer");
    expect(thrownBy(() => lexer.eat("]"))).toMatchObject({ code: "unexpected-end", offset: 2 });
    expect(thrownBy(() => lexerOf("//", { strictParsing: true }).next()).message).toContain(
      "comment",
    );
  });

  test("the reader gives events with their paths", () => {
    const reader = readerOf('{"a":[1,{}],"b\\n":"NaN"} 2', {
      multipleValues: true,
      specialFloatLiterals: true,
    });
    const seen = [];
    while (reader.next() !== "end") seen.push([reader.kind, ...reader.path]);
    expect(seen).toEqual([
      ["objectStart"],
      ["key", "a"],
      ["arrayStart", "a"],
      ["integer", "a", 0],
      ["objectStart", "a", 1],
      ["objectEnd", "a", 1],
      ["arrayEnd", "a"],
      ["key", "b\n"],
      ["float", "b\n"],
      ["objectEnd"],
      ["integer"],
    ]);
  });

  test("getters convert the current token, or say why not", () => {
    const reader = readerAt('[18446744073709551616, 0.10, "\\u00e9"]', 2);
    expect(reader.integer).toBe(2n ** 64n);
    expect(thrownBy(() => reader.number)).toMatchObject({
      code: "out-of-range",
      path: [0],
      column: 2,
    });
    reader.expect("float");
    expect([reader.number, reader.decimal.toString()]).toEqual([0.1, "0.1"]);
    expect(thrownBy(() => reader.integer).message).toBe(
      "1:24: expected integer at $[1], found float 0.10",
    );
    reader.expect("string");
    expect(reader.str).toBe("é");
    expect(thrownBy(() => reader.fail("a colour")).message).toBe(
      '1:30: expected a colour at $[2], found string "é"',
    );
    expect(thrownBy(() => reader.expect("null"))).toMatchObject({
      code: "unexpected-token",
      offset: 37,
    });
    expect(thrownBy(() => reader.expect("null")).code).toBe("unexpected-end");
  });

  test("readValue and skipValue stop on the last event, and places are those of the input", () => {
    const reader = readerAt('[[1,[2]],\n {"a":[true]}, 3]', 2);
    reader.skipValue();
    expect([reader.kind, reader.offset, reader.path]).toEqual(["arrayEnd", 7, [0]]);
    expect(thrownBy(() => reader.readValue()).code).toBe("unexpected-token");
    reader.next();
    const value = reader.readValue();
    expect([reader.kind, reader.raw]).toEqual(["objectEnd", "}"]);
    expect(thrownBy(() => value.get("a", 0).str).message).toBe(
      "2:8: expected string at $[1].a[0], found true",
    );
    reader.next();
    expect([reader.readValue().number, reader.kind]).toEqual([3, "integer"]);
    expect(thrownBy(() => readerAt("[[1,x]]", 1).skipValue())).toMatchObject({
      offset: 4,
      path: [0, 1],
    });
  });

  test("skipToKey looks on through one object", () => {
    const text = '{"a":{"c":0},"b":[{"c":1}],"c":2,"d":3}';
    const reader = readerAt(text, 1);
    expect([reader.skipToKey("b"), reader.kind]).toEqual([true, "arrayStart"]);
    expect([reader.skipToKey("c"), reader.number]).toEqual([true, 2]);
    expect([reader.skipToKey("a"), reader.kind]).toEqual([false, "objectEnd"]);
    expect(thrownBy(() => reader.skipToKey("a")).code).toBe("unexpected-token");
    const onKey = readerAt(text, 2);
    expect([onKey.skipToKey("c"), onKey.number]).toEqual([true, 2]);
  });

  test("elements and members skip what the body leaves unread", () => {
    const reader = readerAt('{"skip":[[1]],"half":{"x":[1],"y":2},"list":[1,[2,3],{"a":4},5]}', 1);
    const seen = [];
    for (const key of reader.members()) {
      seen.push(key);
      if (key === "half") reader.skipToKey("x");
      if (key !== "list") continue;
      for (const index of reader.elements())
        seen.push(index === 2 ? reader.readValue().toString() : reader.kind);
    }
    expect(seen).toEqual(["skip", "half", "list", "integer", "arrayStart", '{"a":4}', "integer"]);
    expect([reader.kind, reader.next()]).toEqual(["objectEnd", "end"]);
    expect(thrownBy(() => readerAt("{}", 1).elements()).code).toBe("unexpected-token");
  });

  test("with throwOnError off, the error is an event that stays", () => {
    const reader = readerOf("[1,\n x]", { throwOnError: false });
    expect([1, 2, 3, 4].map(() => reader.next())).toEqual([
      "arrayStart",
      "integer",
      "error",
      "error",
    ]);
    expect(reader.error).toMatchObject({ code: "unexpected-token", line: 2, column: 2 });
    expect([reader.line, reader.column, reader.path]).toEqual([2, 2, [1]]);
  });

  test("maxLength bounds a token and a value that is read, and not one that is skipped", () => {
    const text = '[[1,2,3,4,5,6],"0123456789"]';
    const at = (steps) => {
      const reader = readerOf(text, { maxLength: 8 });
      for (let i = 0; i < steps; i++) reader.next();
      return reader;
    };
    expect(thrownBy(() => at(2).readValue())).toMatchObject({
      code: "too-large",
      offset: 1,
      path: [0],
    });
    const reader = at(2);
    reader.skipValue();
    expect(thrownBy(() => reader.next())).toMatchObject({
      code: "too-large",
      offset: 15,
      path: [1],
    });
  });

  test("tokens have their offsets and values", () => {
    const all = [
      ...tokens(
        chunked('[123, 456, ["foo", {"qux": "baz", "test": 789}, "bar"], null, false]', size),
      ),
    ];
    const opens = all.filter(({ kind }) => !kind.endsWith("End"));
    expect(opens.map(({ offset }) => offset)).toEqual([
      0, 1, 6, 11, 12, 19, 20, 27, 34, 42, 48, 56, 62,
    ]);
    expect(opens.map(({ value }) => value)).toEqual([
      undefined,
      123,
      456,
      undefined,
      "foo",
      undefined,
      "qux",
      "baz",
      "test",
      789,
      "bar",
      null,
      false,
    ]);
    const [, large, huge] = tokens(chunked("[9007199254740993,1e999]", size));
    expect(large).toEqual({
      kind: "integer",
      offset: 1,
      raw: "9007199254740993",
      value: 9007199254740993n,
    });
    expect(thrownBy(() => huge.value)).toMatchObject({
      code: "out-of-range",
      path: [1],
      offset: 18,
    });
  });
});
