// The PLACE operand of `set` and `delete`.

import type { Path, Step } from "../../errors/place";
import { quote } from "../../errors/wording";
import { formatPointer, stepInArray, tokensOf } from "../../patch/pointer";
import { search, stepFromStart } from "../../query/search";
import { Scope, singularSteps, type Query } from "../../query/segments";
import { slotAfter } from "../../tape/cursor";
import { pathTo } from "../../tape/locate";
import { engineStringify } from "../../text/engine-json";
import type { JSONValue } from "../../value/json-value";
import type { Invocation } from "../command";
import { FileFailure, Status, UsageError } from "../failure";
import { readQuery } from "./queries";

/** A JSON Pointer, or the steps of a singular query, in which a negative index counts from the end. */
type SinglePlace = Path | string;

type PlaceOperand = SinglePlace | Query;

export function readPlace(text: string, { flags, reporter }: Invocation): PlaceOperand {
  if (text === "" && flags.has("write"))
    throw new UsageError("PLACE is empty, as from an unset variable; for the root, write '$'");
  if (tokensOf(text)) return text;
  const query = readQuery(text, "PLACE", reporter);
  return singularSteps(query.segments) ?? query;
}

export function isSinglePlace(place: PlaceOperand): place is SinglePlace {
  return typeof place === "string" || Array.isArray(place);
}

/**
 * The places to change, as the editor takes them. A file with only comments has no `root`.
 *
 * They come last first, so that removing one leaves the indexes of the others as they are. A match
 * that lies inside another is left out, since it goes with that.
 */
export function placesIn(root: JSONValue | undefined, place: PlaceOperand): (Path | string)[] {
  if (root && isSinglePlace(place)) refuseSplitKey(root, place);
  if (typeof place === "string") return [place];
  if (isSinglePlace(place)) return countFromStart(place, root);
  if (!root) return [];
  const slots: number[] = [];
  search(place.segments, root, new Scope(root), ({ node }) => slots.push(node.slot));
  const document = root.document!;
  const places: Path[] = [];
  let end = 0;
  for (const slot of slots.sort((a, b) => a - b)) {
    if (slot < end) continue;
    places.push(pathTo(document, slot));
    end = slotAfter(document.tape, slot);
  }
  return places.reverse();
}

/** The one place of a singular query, which need not exist; none if an index from the end leads nowhere. */
function countFromStart(steps: Path, root: JSONValue | undefined): Path[] {
  let value = root;
  const path = steps.map((given) => {
    const step = value ? stepFromStart(value, given) : given;
    value &&= value.find(step);
    return step;
  });
  return path.some((step) => typeof step === "number" && step < 0) ? [] : [path];
}

/** Throws if steps of `place` lead nowhere, but together spell a key that is there, such as "@types/node" or "editor.fontSize". */
function refuseSplitKey(root: JSONValue, place: SinglePlace): void {
  const isPointer = typeof place === "string";
  const steps = isPointer ? tokensOf(place)! : place;
  if (valueAt(root, steps)) return;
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
  if (splitKey === undefined) return;
  const spelling = isPointer ? formatPointer(meant) : `$${meant.map(spellStep).join("")}`;
  const fault = `PLACE does not name the key ${quote(splitKey)}; for that, write ${spelling}`;
  throw new FileFailure(fault, Status.Refused);
}

interface JoinedKey {
  readonly key: string;
  readonly stepCount: number;
}

/** Finds the longest key of `value` that its first steps spell, with `/` or `.` between, unless they lead somewhere. */
function findJoinedKey(value: JSONValue, steps: Path): JoinedKey | undefined {
  if (value.type !== "object") return undefined;
  for (let stepCount = steps.length; stepCount > 1; stepCount--) {
    const first = steps.slice(0, stepCount);
    const key = [first.join("/"), first.join(".")].find((candidate) => value.find(candidate));
    if (key !== undefined) return valueAt(value, first) ? undefined : { key, stepCount };
  }
  return undefined;
}

function valueAt(start: JSONValue, steps: Path): JSONValue | undefined {
  return steps.reduce<JSONValue | undefined>((value, step) => value && childAt(value, step), start);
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
