// The PLACE operand of `set` and `delete`.

import type { Path, Step } from "../../errors/place";
import { quote } from "../../errors/wording";
import { formatPointer, stepInArray, tokensOf } from "../../patch/pointer";
import { engineStringify } from "../../text/engine-json";
import type { JSONValue } from "../../value/json-value";
import { selectionOf } from "../command";
import { UsageError } from "../failure";

/** A JSON Pointer, or the steps of a JSONPath. */
export type PlaceOperand = Path | string;

export function readPlace(text: string): PlaceOperand {
  if (tokensOf(text)) return text;
  if (!text.startsWith("$")) {
    const forms = "a JSON Pointer such as /a/0, with ~0 for ~, or a JSONPath such as $.a[0]";
    throw new UsageError(`PLACE is ${forms}, not ${quote(text)}`);
  }
  const steps = selectionOf(text, "PLACE");
  if (steps.includes(undefined)) throw new UsageError("PLACE is one place, and takes no wildcard");
  return steps as Path;
}

/**
 * Returns a warning if nothing is at `place`, but several of its steps together spell a key that
 * is there, such as "@types/node" or "editor.fontSize".
 */
export function splitKeyWarning(root: JSONValue, place: PlaceOperand): string | undefined {
  const isPointer = typeof place === "string";
  const steps = isPointer ? tokensOf(place)! : place;
  const meant: Step[] = [];
  let splitKey: string | undefined;
  let plain: JSONValue | undefined = root;
  for (const step of steps) plain &&= childAt(plain, step);
  if (plain) return undefined;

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
  return value.find(value.type === "array" ? stepInArray(String(step), value.length) : step);
}

/** Spells a step in full. A message's path would clip a long key. */
function spellStep(step: Step): string {
  const isName = typeof step === "string" && /^[a-z_]\w*$/i.test(step);
  return isName ? `.${step}` : `[${engineStringify(step)}]`;
}
