// Turns each fast path off in turn, to show what it gains.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ALLOWS_GENERATED_CODE, inChromium } from "../../support/chromium.mjs";
import { geometricMean } from "../race.mjs";
import { printTable, ratio } from "../report.mjs";
import { bundleScript } from "../runtimes.mjs";
import { bundleWithout } from "../without.mjs";

/**
 * `off` is `[file, function, whatItReturnsInstead]`. `race` is `[section, title, inputs]`, and leaves
 * out only inputs on which the path never runs. A path that only browsers take is measured in Chromium.
 */
const FAST_PATHS = {
  "the kernel's parser": {
    off: ["kernel/load.ts", "instanceFor"],
    race: ["tree", "three leaves"],
  },
  "ids for keys": {
    off: ["kernel/key-ids.ts", "storeWithKeyIds", "storeTape(instance.words, instance.root)"],
    race: ["tree", "every value"],
  },
  "plain arrays for small tapes": {
    off: [
      "tape/builder.ts",
      "storeTape",
      "{ tape: scratch.slice(slot, slotAfter(scratch, slot)), keyNames }",
    ],
    race: ["fields", "a few fields", /order/],
  },
  "loading text through Buffer": {
    off: ["kernel/load.ts", "fillInbox", "false"],
    race: ["tree", "three leaves", /^(?!amazon)/],
  },
  "decimals without Number()": {
    off: ["number/quick-double.ts", "quickDouble", "NaN"],
    race: ["floats", "unmarshal, an array of floats"],
  },
  "long decimals without Number()": {
    off: ["number/quick-double.ts", "divideLong", "NaN"],
    race: ["floats", "unmarshal, an array of floats", /coordinates/],
  },
  "the kernel's writer": {
    off: ["kernel/kernel.ts", "kernelWrite"],
    race: ["writing", "text to sorted text"],
  },
  "runs of elements for the engine": {
    off: ["write/run.ts", "suitsRuns", "false"],
    race: ["stringify", "native.stringify", /^(?!github|gsoc|twitter|spdx|orders)/],
  },
  "remembered lists of keys": {
    off: ["write/key-lists.ts", "find"],
    race: ["writing", "plain data to sorted text"],
  },
  plans: {
    off: ["data/plans/routes.ts", "takesPlan", "false"],
    race: ["plain-data", "plain data and a walk"],
  },
  "generated decoders": {
    off: ["runtime/codegen.ts", "mayGenerateCode", "false"],
    race: ["marshal", "unmarshal, from text"],
  },
  "strings as slices of one block": {
    off: ["tape/string-reader.ts", "outsideBlock", "ownSlice(this.text, start, end)"],
    race: ["marshal", "unmarshal, from text", /^(?!orders)/],
  },
  "loading text by string builtins": {
    off: ["kernel/load.ts", "startUnitCopierIfDue"],
    race: ["tree", "three leaves"],
    isForBrowsers: true,
  },
  "loading the bytes, and not their text": {
    off: ["kernel/load.ts", "loadBytes", "false"],
    race: ["tree", "three leaves, from bytes"],
    isForBrowsers: true,
  },
};

/** Races our first contender in the two bundles, `withPath` and `withoutPath`. */
const DRIVER = `
  import { ownString } from "./jobs.mjs";
  import { isOurs, race } from "./race.mjs";
  globalThis.measure = async (json) => {
    const { title, inputs, effort } = JSON.parse(json);
    const ratios = [];
    for (const input of inputs) {
      input.texts &&= input.texts.map(ownString);
      const prepare = ({ races }) => races[title].prepare(input, { effort, rivals: false });
      const jobs = { on: await prepare(withPath), off: await prepare(withoutPath) };
      const name = Object.keys(jobs.on.contenders).find(isOurs);
      const pair = { on: jobs.on.contenders[name], off: jobs.off.contenders[name] };
      const times = await race(pair, (result, side) => jobs[side].check(result, name), [], effort);
      ratios.push(times.off / times.on);
    }
    return ratios;
  };`;

async function inputsOf([section, title, pattern = /./], context) {
  const { inputs } = (await import(`./${section}.mjs`)).races[title];
  const sets = inputs === "files" ? context.files : await inputs(context);
  return Object.values(sets)
    .flat()
    .filter(({ name }) => pattern.test(name));
}

function inNode(script, task) {
  const folder = mkdtempSync(join(tmpdir(), "std-json-bench-"));
  const report = `measure(require("node:fs").readFileSync(0, "utf8")).then((r) => console.log(JSON.stringify(r)));`;
  try {
    writeFileSync(join(folder, "main.cjs"), script + report);
    return JSON.parse(execFileSync(process.execPath, [join(folder, "main.cjs")], { input: task }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const inBrowser = (script, task) =>
  inChromium(script, ALLOWS_GENERATED_CODE, (page) =>
    page.evaluate((json) => globalThis.measure(json), task),
  );

async function measure({ off: [file, name, instead], race, isForBrowsers }, inputs, { effort }) {
  const [section, title] = race;
  const platform = isForBrowsers ? "browser" : "node";
  const script = [
    await bundleWithout(undefined, section, platform, "withPath"),
    await bundleWithout({ file, name, instead }, section, platform, "withoutPath"),
    await bundleScript(DRIVER, platform),
  ].join("\n");
  return (isForBrowsers ? inBrowser : inNode)(script, JSON.stringify({ title, inputs, effort }));
}

export async function run(context) {
  const table = [["fast path", "job", "runtime", "time without it", "on each input"]];
  for (const [title, path] of Object.entries(FAST_PATHS)) {
    if (!context.isWanted(title) || (context.quick && path.isForBrowsers)) continue;
    const inputs = await inputsOf(path.race, context);
    if (inputs.length === 0) continue;
    const ratios = await measure(path, inputs, context);
    const each = inputs.map(({ name }, i) => `${name} ${ratio(ratios[i])}`).join(", ");
    const runtime = path.isForBrowsers ? "Chromium" : "Node";
    table.push([title, path.race[1], runtime, ratio(geometricMean(ratios)), each]);
  }
  printTable("fast paths: time with each turned off, as a multiple", table);
}
