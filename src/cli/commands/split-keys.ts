// Notices a PLACE that splits a key in two, since a `/` or a `.` in it starts a new step.

import type { Path, Step } from "../../errors/place";
import { quote } from "../../errors/wording";
import { formatPointer, stepInArray, tokensOf } from "../../patch/pointer";
import { stepFromStart } from "../../query/search";
import { engineStringify } from "../../text/engine-json";
import type { JSONValue } from "../../value/json-value";
import type { SinglePlace } from "./places";

/**
 * Returns a warning if nothing is at `place`, but several of its steps together spell a key that
 * is there, such as "@types/node" or "editor.fontSize".
 */
export function splitKeyWarning(root: JSONValue, place: SinglePlace): string | undefined {
  const isPointer = typeof place === "string";
  const steps = isPointer ? tokensOf(place)! : place;
  let named: JSONValue | undefined = root;
  for (const step of steps) named &&= childAt(named, step);
  if (named) return undefined;

  const meant: Step[] = [];
  let splitKey: string | undefined;
  let value: JSONValue | undefined = root;
  for (let at = 0; at < steps.length;) {
    const joined: JoinedKey | undefined = value && findJoinedKey(value, steps.slice(at));
    const step: Step = joined?.key ?? steps[at]!;
    splitKey ??= joined?.key;
    meant.push(step);
    value &&= childAt(value, step);
    at += joined?.stepCount ?? 1;
  }
  if (splitKey === undefined) return undefined;
  const spelling = isPointer ? formatPointer(meant) : `$${meant.map(spellStep).join("")}`;
  return `PLACE does not name the key ${quote(splitKey)}; for that, write ${spelling}`;
}

interface JoinedKey {
  readonly key: string;
  readonly stepCount: number;
}

/** Finds the longest key of `value` that two or more of the first steps spell, with `/` or `.` between. */
function findJoinedKey(value: JSONValue, steps: Path): JoinedKey | undefined {
  if (value.type !== "object") return undefined;
  for (let stepCount = steps.length; stepCount > 1; stepCount--) {
    const keys = ["/", "."].map((mark) => steps.slice(0, stepCount).join(mark));
    const key = keys.find((candidate) => value.find(candidate));
    if (key !== undefined) return { key, stepCount };
  }
  return undefined;
}

function childAt(value: JSONValue, step: Step): JSONValue | undefined {
  if (typeof step === "number") return value.find(stepFromStart(value, step));
  return value.find(value.type === "array" ? stepInArray(step, value.length) : step);
}

/** Spells a step in full. A message's path would clip a long key. */
function spellStep(step: Step): string {
  const isName = typeof step === "string" && /^[a-z_]\w*$/i.test(step);
  return isName ? `.${step}` : `[${engineStringify(step)}]`;
}
