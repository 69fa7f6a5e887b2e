// The benchmark's three headline rows. The two files imported here are copied in from test/bench.
import { parseJSON } from "std-json";
import { geometricMean, race } from "./race.mjs";
import { everyValue, sortedText, threeLeaves } from "./tree-jobs.mjs";

/** `files` has the documents of each file. */
export async function headlines(files) {
  const builtIn = { "JSON.parse": JSON.parse };
  const jobs = [
    (texts) => threeLeaves(texts, parseJSON, builtIn),
    (texts) => everyValue(texts, parseJSON, builtIn),
    (texts) => sortedText(texts, parseJSON),
  ];
  const means = [];
  for (const job of jobs) {
    const ratios = [];
    for (const texts of files) {
      const { contenders, check } = job(texts);
      const [baseline, ours] = Object.values(await race(contenders, check));
      ratios.push(ours / baseline);
    }
    means.push(geometricMean(ratios));
  }
  return means;
}
