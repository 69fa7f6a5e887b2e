// Inputs that would show quadratic work in the tree and the reader.
import { parseJSON } from "std-json";
import { JSONReader } from "std-json/stream";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const nested = (depth) => '{"b":0,"a":'.repeat(depth) + "0" + "}".repeat(depth);

export const growth = {
  "many keys, each looked up": [
    20_000,
    (size) => {
      const keys = range(size).map((i) => `key${i}`);
      const text = `{${keys.map((key, i) => `"${key}":${i}`)}}`;
      return (root = parseJSON(text)) => [keys.every((key, i) => root.get(key).number === i), root];
    },
  ],
  "many elements, indexed backwards": [
    20_000,
    (size) => {
      const text = JSON.stringify(range(size).map((i) => [i]));
      const indexes = range(size).reverse();
      return (root = parseJSON(text)) => [indexes.every((i) => root.get(i, 0).number === i), root];
    },
  ],
  "repeated keys": [
    20_000,
    (size) => {
      const text = `{${range(size).map((i) => `"k${i % 3}":${i}`)}}`;
      return (root = parseJSON(text)) => [
        root.toString().length < 50 && root.length === 3 && root.object.size === 3,
        root,
      ];
    },
  ],
  "keys of 20,000 units, each looked up": [
    100,
    (size) => {
      const keys = range(size).map((i) => String(i).padStart(20_000, "x"));
      const text = `{${keys.map((key, i) => `"${key}":${i}`)}}`;
      return (root = parseJSON(text)) => [keys.every((key, i) => root.get(key).number === i), root];
    },
  ],
  "deep nesting, written sorted": [
    100,
    (size) => {
      const texts = range(100).map(() => nested(size));
      return (roots = texts.map((text) => parseJSON(text))) => [
        roots.every((root) => root.toString().startsWith('{"a":{"a":')),
        roots,
      ];
    },
  ],
  "the location of every value": [
    10_000,
    (size) => {
      const text = `[${range(size).join(",\n")}]`;
      return (root = parseJSON(text)) => [
        root.array.every((node, i) => node.location.line === i + 1),
        root,
      ];
    },
  ],
  "one huge string": [
    3e6,
    (size) => {
      const text = JSON.stringify("line\n".repeat(size / 6));
      return (root = parseJSON(text)) => [
        root.str.length === (size / 6) * 5 && root.toString() === text,
        root,
      ];
    },
  ],
  "one huge number": [
    3e6,
    (size) => {
      const text = "7".repeat(size);
      return (root = parseJSON(text), copy = root.clone()) => [
        root.toString() === text && copy.equals(root),
        copy,
      ];
    },
  ],
  "an edit at the end of a long path": [
    100,
    (size) => {
      const texts = range(100).map(() => nested(size));
      const path = range(size - 1).map(() => "a");
      return (roots = texts.map((text) => parseJSON(text))) => [
        roots.every((root) => root.get(...path).set("a", 1) && root.toString().includes('"a":1,')),
        roots,
      ];
    },
  ],
  "a 100 MB string in chunks of 1 KB": [
    1e7,
    (size) => {
      const chunk = Buffer.alloc(1000, "x");
      const chunks = ['"', ...range(size / 1000).map(() => chunk), '"'];
      return (reader = new JSONReader(chunks)) => [
        reader.next() === "string" && reader.str.length === size,
        reader,
      ];
    },
  ],
};
