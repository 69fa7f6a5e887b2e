// Imports nothing, so that a browser can run it too.

/** A turn lasts at least this long, so that a contender pays for its own garbage. */
const TURN_MS = 20;

/** A contender that has used `enoughMs` sits out the rounds after the `fewest`. */
export const EFFORTS = {
  quick: { rounds: 7, fewest: 3, enoughMs: 200 },
  usual: { rounds: 13, fewest: 5, enoughMs: 400 },
  // A difference of a few percent takes many rounds to show.
  close: { rounds: 41, fewest: 9, enoughMs: 1500 },
};

/**
 * Results go here, so that no engine can leave out the work.
 *
 * @public
 */
export let lastResult;

/**
 * Runs the contenders in turns, and gives each one's typical time for a call, in milliseconds.
 * One of `mayFail` that throws or gives a wrong result has NaN; any other ends the benchmark.
 */
export async function race(contenders, check, mayFail = [], effort = EFFORTS.usual) {
  const runners = [];
  for (const [name, run] of Object.entries(contenders)) {
    try {
      if (!check(await run(), name)) throw new Error(`${name} gave a wrong result`);
    } catch (error) {
      if (mayFail.includes(name)) continue;
      throw error;
    }
    runners.push({ name, run, times: [], spent: 0 });
    await takeTurn(run, 4 * TURN_MS);
  }
  for (let round = 0; round < effort.rounds; round++) {
    for (const runner of round % 2 ? runners : [...runners].reverse()) {
      if (round >= effort.fewest && runner.spent > effort.enoughMs) continue;
      const { elapsed, calls } = await takeTurn(runner.run, TURN_MS);
      runner.times.push(elapsed / calls);
      runner.spent += elapsed;
    }
  }
  // The machine's speed drifts, so each time is compared with the first contender's in the same round.
  const first = runners[0].times;
  const ratios = (times) => times.slice(0, first.length).map((time, round) => time / first[round]);
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, NaN]));
  for (const { name, times } of runners) results[name] = median(ratios(times)) * median(first);
  return results;
}

export const isOurs = (name) => name.startsWith("std-json");

/**
 * Races what a section's `prepare` gives for one input, and gives each contender's time. Each rival
 * races the baseline alone: some leave garbage that takes longer to collect than the next turn lasts.
 */
export async function raceInput(job, input, context) {
  const { contenders, check, finish } = await job.prepare(input, context);
  const [baseline, ...others] = Object.keys(contenders);
  const raceBaseline = (names, mayFail) => {
    const entries = [baseline, ...names].map((name) => [name, contenders[name]]);
    return race(Object.fromEntries(entries), check, mayFail, context.effort);
  };
  const times = await raceBaseline(others.filter(isOurs));
  const racesRivals = context.rivals || job.baseline === "fastest";
  for (const rival of others.filter((name) => racesRivals && !isOurs(name))) {
    // A rival may refuse a file, as lossless-json does one with a repeated key.
    const pair = await raceBaseline([rival], [rival]);
    times[rival] = (pair[rival] / pair[baseline]) * times[baseline];
  }
  await finish?.();
  return times;
}

/** Each contender's time on each input, as a multiple of the baseline's. */
export function compare(job, results) {
  const names = Object.keys(results[0]);
  const meanOf = (name) => geometricMean(results.map((times) => times[name])) || Infinity;
  const fastest = names.filter((name) => !isOurs(name)).sort((a, b) => meanOf(a) - meanOf(b))[0];
  const baseline = job.baseline === "fastest" ? fastest : names[0];
  const ratios = names
    .filter((name) => name !== baseline)
    .map((name) => [name, results.map((times) => times[name] / times[baseline])]);
  return { baseline, ratios };
}

async function takeTurn(run, duration) {
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    lastResult = run();
    if (lastResult instanceof Promise) lastResult = await lastResult;
    const elapsed = performance.now() - start;
    if (elapsed >= duration) return { elapsed, calls };
  }
}

export function median(numbers) {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

/** Makes the engine join a string that it holds in parts. */
export function flatten(text) {
  lastResult = text.charCodeAt(text.length >> 1);
  return text;
}
