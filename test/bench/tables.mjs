// Measures what the sections export, and prints one table for each race and each kind of row.
import { availableParallelism } from "node:os";
import { heldBy } from "./memory.mjs";
import { compare, geometricMean, isOurs, race, raceInput } from "./race.mjs";
import { megabytes, printTable, ratio } from "./report.mjs";
import { raceInRuntimes } from "./runtimes.mjs";

/** Prints columns of `[heading, ratioForEachInput]`, and their means. */
function printRatios(title, inputs, columns, [heading, cells] = []) {
  const extra = (cell) => (heading ? [cell] : []);
  const rows = inputs.map(({ name }, i) => [
    name,
    ...extra(cells?.[i]),
    ...columns.map(([, ratios]) => ratio(ratios[i])),
  ]);
  const means = columns.map(([, ratios]) => ratio(geometricMean(ratios)));
  printTable(title, [
    ["input", ...extra(heading), ...columns.map(([name]) => name)],
    ...rows,
    ...(inputs.length > 1 ? [["geometric mean", ...extra(""), ...means]] : []),
  ]);
}

/** Our first contender stands for the race in the summary. */
function headline(baseline, ratios) {
  const [, ours] = ratios.find(([name]) => isOurs(name));
  return { baseline, value: geometricMean(ours), worst: Math.max(...ours) };
}

export async function runRace(title, job, inputs, context) {
  const results = [];
  for (const input of inputs) results.push(await raceInput(job, input, context));
  const { baseline, ratios } = compare(job, results);
  const times = results.map((each) => `${each[baseline].toFixed(2)} ms`);
  printRatios(`${title}: time as a multiple of ${baseline}`, inputs, ratios, ["baseline", times]);
  return headline(baseline, ratios);
}

/** Races our contenders against the same ones on the other build. Gives nothing if that fails. */
export async function runAgainst(title, job, otherJob, inputs, context) {
  const columns = {};
  for (const input of inputs) {
    const ours = await job.prepare(input, context);
    let theirs;
    try {
      theirs = await otherJob.prepare(input, { ...context, ...context.other });
      for (const name of Object.keys(ours.contenders).filter(isOurs)) {
        const pair = { other: theirs.contenders[name], ours: ours.contenders[name] };
        const check = (result, side) => (side === "ours" ? ours : theirs).check(result, name);
        const times = await race(pair, check, [], context.effort);
        (columns[name] ??= []).push(times.ours / times.other);
      }
    } catch (error) {
      return void console.log(`\n${title}: not raced against the other build: ${error.message}`);
    } finally {
      await theirs?.finish?.();
      await ours.finish?.();
    }
  }
  printRatios(`${title}: time as a multiple of the other build's`, inputs, Object.entries(columns));
  return headline("the other build", Object.entries(columns));
}

export async function runInRuntimes(pattern, { section, title, job }, inputs, { effort }) {
  const results = await raceInRuntimes(pattern, section, { title, inputs, effort });
  const columns = Object.entries(results).flatMap(([runtime, times]) =>
    compare(job, times)
      .ratios.filter(([name]) => isOurs(name))
      .map(([name, ratios]) => [name.replace("std-json", runtime), ratios]),
  );
  printRatios(`${title}: time as a multiple of each runtime's baseline`, inputs, columns);
}

export async function runMemory(rows, sets) {
  const table = rows.map(({ title }) => [title]);
  for (const files of Object.values(sets)) {
    const ratios = rows.map(() => []);
    for (const { texts } of files) {
      const held = (read) => heldBy(() => texts.map((text) => read(text)));
      const baseline = await held(JSON.parse);
      for (const [i, { job }] of rows.entries()) ratios[i].push((await held(job)) / baseline);
    }
    table.forEach((row, i) => row.push(ratio(geometricMean(ratios[i]))));
  }
  printTable("memory held apart from the text, as a multiple of JSON.parse's result", [
    ["result", ...Object.keys(sets)],
    ...table,
  ]);
}

/** Less than this is lost in the noise of the heap. */
const LEAST_MEASURABLE_BYTES = 20_000;

/** Linear growth is 10, and quadratic 100. */
export async function runGrowth(rows, { effort }) {
  const table = [["task", "smaller size", "time", "memory held"]];
  for (const { title, job } of rows) {
    const [size, prepare] = job;
    const runs = { small: prepare(size), large: prepare(size * 10) };
    const times = await race(runs, ([isRight]) => isRight, [], effort);
    const small = await heldBy(runs.small);
    const held = small < LEAST_MEASURABLE_BYTES ? "" : ratio((await heldBy(runs.large)) / small);
    table.push([title, size, ratio(times.large / times.small), held]);
  }
  printTable("growth: cost at ten times the size, as a multiple", table);
}

/** Each row has a process of its own and nothing is timed, so every core takes rows. */
export async function runPeaks(rows, context) {
  const table = [];
  const pending = rows.entries();
  const measure = async () => {
    for (const [index, { title, job }] of pending) {
      const [bytes, baseline] = [await job(context)].flat();
      table[index] = [title, megabytes(bytes), baseline ? ratio(bytes / baseline) : ""];
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, measure));
  printTable("peak memory", [["task", "peak", "as a multiple of the built-in's"], ...table]);
}
