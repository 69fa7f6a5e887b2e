// JSONPath: from text to matches, the command beside jq, and queries that would show quadratic work.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { isDeepStrictEqual } from "node:util";
import { jsonpath } from "json-p3";
import { JSONPath } from "jsonpath-plus";
import { parseJSON } from "std-json";
import { query } from "std-json/query";
import { ownString } from "../jobs.mjs";
import { peakOf } from "../memory.mjs";
import { orders, orderStream } from "../orders.mjs";
import { median } from "../race.mjs";
import { printTable, ratio } from "../report.mjs";

const LOG_BYTES = 200e6;
const HUGE_BYTES = 2e9;

/** For each input, a query of each kind. All select strings, and are spelled as jsonpath-plus needs. */
const QUERIES = {
  orders: {
    filter: "$[?(@.total > 400 && @.paid == true)].email",
    descendants: "$..city",
    wildcard: "$[*].address.zip",
  },
  "twitter.json": {
    filter: "$.statuses[?(@.user.followers_count > 500)].id_str",
    descendants: "$..screen_name",
    wildcard: "$.statuses[*].user.name",
  },
  "citm_catalog.json": {
    filter: "$.performances[?(@.start > 1390000000000)].venueCode",
    descendants: "$..venueCode",
    wildcard: "$.events.*.name",
  },
  "github_events.json": {
    filter: "$[?(@.type == 'PushEvent')].actor.login",
    descendants: "$..login",
    wildcard: "$[*].repo.name",
  },
};

function inputs({ files }) {
  const generated = { name: "orders", texts: [ownString(`[${orders(5000)}]`)] };
  return [generated, ...(files.corpus ?? []).filter(({ name }) => name in QUERIES)];
}

const textToMatches = (kind) => ({
  inputs,
  prepare({ name, texts: [text] }) {
    const path = QUERIES[name][kind];
    const compiled = jsonpath.compile(path);
    const byPeer = () => compiled.query(JSON.parse(text)).values();
    // JavaScript puts keys that are integers first, so the order may differ.
    const expected = byPeer().sort();
    assert.ok(expected.length > 0);
    return {
      contenders: {
        "JSON.parse, json-p3": byPeer,
        "std-json": () => query(parseJSON(text), path).map((match) => match.str),
        "JSON.parse, jsonpath-plus": () => JSONPath({ path, json: JSON.parse(text) }),
      },
      check: (matches) => isDeepStrictEqual([...matches].sort(), expected),
    };
  },
});

export const races = {
  "text to matches, a filter": textToMatches("filter"),
  "text to matches, a descendant search": textToMatches("descendants"),
  "text to matches, a wildcard path": textToMatches("wildcard"),
};

/** A run takes seconds, so this has fewer rounds than a race, and no warming up. */
export async function run({ folder, rivals }) {
  if (!rivals) return;
  const version = spawnSync("jq", ["--version"], { encoding: "utf8" }).stdout?.trim();
  if (!version) return console.log("\nget --lines --where: not raced, since jq is not on the PATH");
  const scratch = mkdtempSync(join(tmpdir(), "std-json-bench-"));
  try {
    const log = join(scratch, "orders.jsonl");
    await pipeline(orderStream(LOG_BYTES, true).chunks(), createWriteStream(log));
    const timed = (program, ...args) => {
      const start = performance.now();
      const { stdout } = spawnSync(program, [...args, log], { maxBuffer: Infinity });
      return { stdout, time: performance.now() - start };
    };
    const get = [join(folder, "dist/cli.js"), "get", "--lines", "--where"];
    const rounds = Array.from({ length: 3 }, () => {
      const jq = timed("jq", "select(.total > 450) | .email");
      const ours = timed(process.execPath, ...get, "@.total > 450", "$.email");
      assert.ok(jq.stdout.length > 0 && jq.stdout.equals(ours.stdout));
      return [jq.time, ours.time / jq.time];
    });
    const [time, multiple] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
    printTable(`get --lines --where, as a process: time as a multiple of ${version}`, [
      ["input", "baseline", "std-json"],
      ["200 MB of orders", `${time.toFixed(0)} ms`, ratio(multiple)],
    ]);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** The command's peak on the orders from a pipe. `linesFor` gives its output's lines from their number. */
const peakOfCommand =
  (args, linesFor) =>
  ({ folder }) => {
    const { chunks, count } = orderStream(HUGE_BYTES, false);
    return peakOf([join(folder, "dist/cli.js"), ...args], chunks(), async (output) => {
      let lines = 0;
      for await (const chunk of output) {
        for (let at = chunk.indexOf(0x0a); at >= 0; at = chunk.indexOf(0x0a, at + 1)) lines++;
      }
      assert.equal(lines, linesFor(count));
    });
  };

export const peaks = {
  "std-json get with a filter, of 2 GB from a pipe": peakOfCommand(
    ["get", "$.items[?@.tags[1] == 'gift'].email"],
    (count) => (count - 1) / 2,
  ),
  "std-json keys, of 2 GB from a pipe": peakOfCommand(["keys", "$.items"], (count) => count),
};

const growing = (path, countFor) => [
  10_000,
  (size) => {
    const items = Array.from({ length: size }, (_, id) => ({ id, tags: { a: [id] } }));
    const index = Object.fromEntries(items.map(({ id }) => [`k${id}`, id]));
    const text = JSON.stringify({ items, index, last: size - 1 });
    return (root = parseJSON(text)) => [query(root, path).length === countFor(size), root];
  },
];

export const growth = {
  "a query for descendants": growing("$..a[0]", (size) => size),
  "a slice that runs backwards": growing("$.items[::-1].id", (size) => size),
  "a filter that searches from $": growing("$.items[?@.id < count($..id)]", (size) => size),
  "a filter that compares with a large $": growing("$.items[?@.tags == $.index]", () => 0),
};
