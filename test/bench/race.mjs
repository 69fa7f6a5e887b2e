// Imports nothing, so that a browser can run it too.

/** A turn lasts at least this long, so that a contender pays for its own garbage. */
const TURN_MS = 25;
const ROUNDS = 9;
/** A contender that has used this much time sits out the later rounds. */
const ENOUGH_MS = 600;
const FEWEST_ROUNDS = 3;

/** Results go here, so that no engine can leave out the work. */
export let lastResult;

/** Runs the contenders in turns, and gives each one's median time for a call, in milliseconds. */
export async function race(contenders, check) {
  const runners = Object.entries(contenders).map(([name, run]) => ({
    name,
    run,
    times: [],
    spent: 0,
  }));
  for (const { name, run } of runners) {
    if (!check(await run(), name)) throw new Error(`${name} gave a wrong result`);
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
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)]));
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
