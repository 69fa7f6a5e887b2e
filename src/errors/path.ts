import { CLIP_LENGTH, quote } from "./quote";

/** The keys and indexes that lead from a root to a value. */
export type Path = readonly (string | number)[];

/** One key or index. */
export type Step = Path[number];

/** A message shows this many steps from each end of a longer path. */
const STEPS_AT_EACH_END = 12;

/** A path as messages show it: `$.users[3]["first name"]`. */
export function formatPath(path: Path): string {
  if (path.length <= 2 * STEPS_AT_EACH_END) return "$" + formatSteps(path);
  const first = formatSteps(path.slice(0, STEPS_AT_EACH_END));
  return `$${first}…${formatSteps(path.slice(-STEPS_AT_EACH_END))}`;
}

function formatSteps(path: Path): string {
  return path.map(formatStep).join("");
}

function formatStep(step: Step): string {
  if (typeof step === "number") return `[${step}]`;
  const isName = step.length <= CLIP_LENGTH && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(step);
  return isName ? `.${step}` : `[${quote(step)}]`;
}
