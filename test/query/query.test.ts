import { describe, expect, test } from "vitest";
import { JSONValue, parseJSON } from "../../src/index";
import { query, queryPaths } from "../../src/query/index";
import { thrownBy } from "../support/cases";
import { clearTypeError } from "../support/type-error";

const found = (text, path, options?) =>
  query(parseJSON(text, options), path)
    .map((node) => node.toString({ keyOrder: "source", specialFloatLiterals: true }))
    .join(" ");

describe("numbers", () => {
  // Each is less than the next, and the spellings in one row are equal.
  const ASCENDING = [
    ["-1e1000"],
    ["-1e999"],
    ["-9007199254740993"],
    ["-9007199254740992"],
    ["-1e-999"],
    ["0", "-0", "0.0", "0e99999999999999999999"],
    ["1e-1000"],
    ["1e-999"],
    ["0.1", "1e-1", "0.10000000000000000000"],
    ["0.1000000000000000001"],
    ["19.9", "19.90", "1990E-2"],
    ["9007199254740992", "9007199254740992.0"],
    ["9007199254740993", "9.007199254740993e15"],
    ["99999999999999999999999"],
    ["1e23", "100000000000000000000000"],
    ["1e999", "10e998"],
    ["1e99999999999999999998"],
    ["1e99999999999999999999"],
  ];
  const text = `[${ASCENDING.flat()}]`;

  test.each(ASCENDING.flatMap((row, rank) => row.map((number) => [number, rank])))(
    "%s is compared by its exact value",
    (number, rank) => {
      const [less, equal, more] = [
        ASCENDING.slice(0, rank),
        [ASCENDING[rank]],
        ASCENDING.slice(rank + 1),
      ];
      const expected = {
        "<": less,
        "<=": [...less, ...equal],
        "==": equal,
        "!=": [...less, ...more],
        ">=": [...equal, ...more],
        ">": more,
      };
      const index = ASCENDING.flat().indexOf(number);
      for (const [operator, rows] of Object.entries(expected)) {
        expect(found(text, `$[?@ ${operator} ${number}]`)).toBe(rows.flat().join(" "));
        expect(found(text, `$[?@ ${operator} $[${index}]]`)).toBe(rows.flat().join(" "));
      }
    },
  );

  test("one made in code is the decimal that it is written as", () => {
    const list = new JSONValue([0.1, 2n ** 53n + 1n, 2 ** 53, 1e23]);
    const indexes = (filter) => queryPaths(list, `$[?${filter}]`).flat();
    expect(["0.10", "9007199254740993", "1e23"].map((n) => indexes(`@ == ${n}`))).toEqual([
      [0],
      [1],
      [3],
    ]);
    expect(indexes("@ < 0.1000000000000000001")).toEqual([0]);
  });

  test.each([
    ["@ > 1e999", '"Infinite"'],
    ["@ < -1e999", '"-Infinite"'],
    ["@ == 1e999", "1e999"],
    ["@ == $[0]", '"NaN"'],
    ["@ == $[1]", '"Infinite"'],
    ["@ < $[1]", '"-Infinite" 1e999'],
    ["@ < $[0] || @ > $[0]", ""],
  ])("%s, with special floats", (filter, expected) => {
    const special = { specialFloatLiterals: true };
    expect(found("[NaN, Infinity, -Infinity, 1e999]", `$[?${filter}]`, special)).toBe(expected);
  });
});

test.each([
  ['{"b":1,"2":2,"a":3,"1":4}', "$.*", "1 2 3 4"],
  ['{"a":1,"b":2,"a":3}', "$.*", "3 2"],
  ['{"a":{"x":1},"\\u0061":{"x":2}}', "$..x", "2"],
  ['[{"a":1,"a":2}]', "$[?@.a == 2 && length(@) == 1].a", "2"],
  ['{"__proto__":1}', "$['__proto__', 'constructor', 'length']", "1"],
  ["[[1]]", "$[?@.length]", ""],
  ['{"k":1,"l":[[1],[2]]}', "$.l[?@[?@ == $.k]]", "[1]"],
  ['[[1,"a"],[1]]', "$[?count(@[?@ == 1, ?@ == 'a']) == 2]", '[1,"a"]'],
  ['["\uffff","😀"]', "$[?@ > '\uffff']", '"😀"'],
  ['["😀","\\ud83d","ab"]', "$[?length(@) == 1]", '"😀" "\\uD83D"'],
  ['[{"a":[1.0]},{"a":[1,1]},{"a":[2]}]', "$[?@ == $[0]].a", "[1.0]"],
  ["[007, TRUE, /* c */ 8,]", "$[?@ == 7 || @ == true]", "7 true"],
])("%s with %s gives %s", (text, path, expected) => {
  expect(found(text, path)).toBe(expected);
});

test("results are the tree's own nodes, and edits are seen", () => {
  const root = parseJSON('{"items":[{"n":1},{"n":2,"in":{"n":3}}]}');
  const first = root.get("items", 0, "n");
  const nodes = query(root, "$..n");
  expect(nodes[0]).toBe(first);
  expect(nodes[2]).toBe(root.get("items", 1, "in", "n"));
  expect(query(root, "$")[0]).toBe(root);
  for (const node of nodes) node.int *= 10;
  expect(root.toString()).toBe('{"items":[{"n":10},{"in":{"n":30},"n":20}]}');
  expect(queryPaths(root.get("items"), "$..[?@.n > 10]")).toEqual([[1], [1, "in"]]);
});

test("a container inside itself is a cycle, and one that is shared is not", () => {
  const shared = new JSONValue([1]);
  const root = parseJSON('{"list":[]}');
  root.get("list").array.push(shared, shared);
  expect(queryPaths(root, "$..[?@ == 1]")).toHaveLength(2);
  root.get("list").array.push(root);
  expect(thrownBy(() => query(root, "$..x")).code).toBe("cycle");
  expect(thrownBy(() => query(root, "$[?@ == $.list]")).code).toBe("too-deep");
});

test("`..` needs no stack", () => {
  let root = new JSONValue({ last: 1 });
  for (let i = 0; i < 50_000; i++) {
    const outer = JSONValue.emptyArray;
    outer.array.push(root);
    root = outer;
  }
  expect(query(root, "$..last").map(String)).toEqual(["1"]);
});

test("any text is a literal once JSON.stringify has quoted it", () => {
  for (const text of [`' || @ || '`, '"] , $..*', "\\", "\n\0", "${globalThis.x = 1}", "😀"]) {
    const root = new JSONValue({ list: [text, "other"], [text]: 1 });
    expect(queryPaths(root, `$.list[?@ == ${JSON.stringify(text)}]`)).toEqual([["list", 0]]);
    expect(queryPaths(root, `$[${JSON.stringify(text)}]`)).toEqual([[text]]);
  }
});

describe("a malformed query", () => {
  const messageFor = (path) => thrownBy(() => query(parseJSON("1"), path)).message;

  test("gives the position and the cause", () => {
    expect(messageFor("$.a[1 2]")).toBe(
      `the query is not valid JSONPath: expected ',' or ']' at position 6, found "2]"`,
    );
  });

  test.each([
    ["$.dev-dependencies.x", "$['dev-dependencies'].x"],
    ["$..content-type", "$..['content-type']"],
    ["$.deps.@types/node", "$.deps['@types/node']"],
    ["$.@odata.count", "$['@odata.count']"],
    ["$..@microsoft.graph.downloadUrl", "$..['@microsoft.graph.downloadUrl']"],
    ["$.value[0].photo@odata.mediaEtag", "$.value[0]['photo@odata.mediaEtag']"],
    ["$.value[?@.@search.score > 1]", "$.value[?@['@search.score'] > 1]"],
    ["$.users.ada@example.com", "$.users['ada@example.com']"],
    ["$.@context.name", "$['@context'].name"],
    ["$.deps.@types/node.version", "$.deps['@types/node'].version"],
    ["$.labels.app.kubernetes.io/name", undefined],
    ["$.a.$ref", "$.a['$ref']"],
    ["$.a.0.b", "$.a[0].b"],
    [".a[]", "$.a[*]"],
    [".[].id", "$[*].id"],
    ["$.a.[0]", "$.a[0]"],
    [".", "$"],
    ["a.b", "$.a.b"],
    ["$[name]", "$['name']"],
    ["$.a\n", "$.a"],
    ["$[?@.a === 1 && @.b !== 2]", "$[?@.a == 1 && @.b != 2]"],
    ["$[?@.a <> 1 and not @.b]", "$[?@.a != 1 && !@.b]"],
    ["[?@.a]", "$[?@.a]"],
    ["$[?@.a = 1]", "$[?@.a == 1]"],
    ["$[?@.a and @.b or @.c]", "$[?@.a && @.b || @.c]"],
    ["$[?@.user-id == 1]", "$[?@['user-id'] == 1]"],
    ["$[?@.a == error]", '$[?@.a == "error"]'],
    ["$[?@.a == a1@b.org || @.d > 2023-11-15]", '$[?@.a == "a1@b.org" || @.d > "2023-11-15"]'],
    ["$[?@.a == False || @.a == “x”]", '$[?@.a == false || @.a == "x"]'],
    ['."a b"', '$["a b"]'],
    ["$[?@.a == undefined]", undefined],
    ["$[?.a > 1]", "$[?@.a > 1]"],
    ["$[?(price > 1)]", "$[?(@.price > 1)]"],
  ])("%j is told to write %s", (path, corrected) => {
    expect(messageFor(path).split("; write ")[1]).toBe(corrected);
  });

  test.each([
    ["$[-0]", "expected 0 with no sign at position 2"],
    ["$[01]", "expected an integer with no leading zero at position 2"],
    ["$[?@.* == 1]", "expected a single value at position 3"],
    ["$[?length(@)]", "expected a comparison, a query, match() or search()"],
    ["$[?constructor(@)]", "one of the functions length, count, match, search, value"],
    ["$[?@.a =~ /x/]", "use search("],
    ["$[?@.a in [1, 2]]", "@.a == 1 || @.a == 2"],
    [".a[] | select(.id > 5)", "no pipe"],
    ["$['a", "a closing quote"],
    ["$[?match(@, '\\.')]", "a backslash itself is written \\\\"],
    ["$[9007199254740992]", "a safe integer"],
  ])("%s mentions %s", (path, cause) => {
    expect(messageFor(path)).toContain(cause);
  });
});

test.each([
  ["plain data", () => query({}, "$")],
  ["a path", () => query(parseJSON("1"), ["a"])],
  ["no query", () => queryPaths(parseJSON("1"))],
])("%s is a TypeError", (_name, run) => {
  expect(run).toThrow(clearTypeError);
});

describe("limits", () => {
  const root = parseJSON("[[1]]");

  test.each([
    ["parentheses", (n) => `$[?${"(".repeat(n - 1)}@${")".repeat(n - 1)}]`],
    ["filters", (n) => `$${"[?@".repeat(n)}${"]".repeat(n)}`],
    ["calls", (n) => `$[?${"length(".repeat(n - 1)}@${")".repeat(n - 1)} == 1]`],
  ])("%s nest 100 deep", (_name, nested) => {
    expect(() => query(root, nested(100))).not.toThrow();
    for (const depth of [101, 100_000])
      expect(() => query(root, nested(depth))).toThrow(/at most 100 levels/);
  });

  test.each([
    ["segments", (n) => `$${".a".repeat(n)}`, 0],
    ["selectors", (n) => `$[${Array(n).fill(0)}]`, 250_000],
    ["operands", (n) => `$[?@${"&&@".repeat(n - 2)}]`, 1],
  ])("there may be 250,000 %s", (_name, long, count) => {
    expect(query(root, long(250_000))).toHaveLength(count);
    expect(() => query(root, long(250_001))).toThrow(/at most 250000 selectors and operands/);
  });
});

test.each([
  ["a long number", `[1.${"0".repeat(200_000)}]`, "[1]"],
  ["a repeated key", `{${'"a":0,'.repeat(50_000)}"a":1e0}`, '{"a":1}'],
])("a container with %s is read once, however many are compared with it", (_name, long, short) => {
  const root = parseJSON(`{"x":${long},"list":[${Array(50_000).fill(short)},[2],{"a":2}]}`);
  expect(query(root, "$.list[?@ == $.x]")).toHaveLength(50_000);
});

test.each([
  ['{"a":1,"b":[0.10]}', '{"b":[1e-1],"a":1.0}', true],
  ["[-0.0,1e999,12345678901234567890]", "[0,10e998,1234567890123456789e1]", true],
  ["[0.1]", "[0.10000000000000000001]", false],
  ["[1e999]", "[-1e999]", false],
  ['["1",null]', '[1,"null"]', false],
  ["[[]]", "[{}]", false],
])("%s == %s is %s", (a, b, isEqual) => {
  expect(query(parseJSON(`[[${a},${b}]]`), "$[?@[0] == @[1]]")).toHaveLength(Number(isEqual));
});
