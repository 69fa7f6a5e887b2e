// Imports nothing, so that a browser can run it too.

/** A turn lasts at least this long, so that a contender pays for its own garbage. */
const TURN_MS = 20;
const ROUNDS = 15;
/** A contender that has used this much time sits out the later rounds. */
const ENOUGH_MS = 900;
const FEWEST_ROUNDS = 5;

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
export async function race(contenders, check, mayFail = []) {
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
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of round % 2 ? runners : [...runners].reverse()) {
      if (round >= FEWEST_ROUNDS && runner.spent > ENOUGH_MS) continue;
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
