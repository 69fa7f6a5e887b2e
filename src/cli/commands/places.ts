// The PLACE operand of `set` and `delete`.

import type { JSONEditor } from "../../edit/json-editor";
import type { Path, Step } from "../../errors/place";
import { quote } from "../../errors/wording";
import { formatPointer, stepInArray, tokensOf } from "../../patch/pointer";
import { engineStringify } from "../../text/engine-json";
import { search, stepFromStart } from "../../query/search";
import { Scope, singularSteps, type Query } from "../../query/segments";
import { slotAfter } from "../../tape/cursor";
import { pathTo } from "../../tape/locate";
import type { JSONValue } from "../../value/json-value";
import type { Reporter } from "../report/reporter";
import { readQuery } from "./queries";

/** A JSON Pointer or a path, as the editor takes them. */
export type SinglePlace = Path | string;

/** A query stays one only if its places depend on the document. */
export type PlaceOperand = SinglePlace | Query;

export function readPlace(text: string, reporter: Reporter): PlaceOperand {
  if (tokensOf(text)) return text;
  const query = readQuery(text, "PLACE", reporter);
  const steps = singularSteps(query.segments);
  return steps && !steps.some(isFromEnd) ? steps : query;
}

export function isSinglePlace(place: PlaceOperand): place is SinglePlace {
  return typeof place === "string" || Array.isArray(place);
}

/**
 * The places to change in the editor's text. They come last first, so that removing one leaves the
 * indexes of the others as they are. A match that lies inside another is left out, since it goes with that.
 */
export function placesIn(editor: JSONEditor, place: PlaceOperand): SinglePlace[] {
  if (isSinglePlace(place)) return [place];
  const { segments } = place;
  const root = editor.value;
  const steps = singularSteps(segments);
  if (steps) return countFromStart(steps, root);
  const slots: number[] = [];
  search(segments, root, new Scope(root), ({ node }) => slots.push(node.slot));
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
function countFromStart(steps: Path, root: JSONValue): Path[] {
  let value: JSONValue | undefined = root;
  const path = steps.map((given) => {
    const step = value ? stepFromStart(value, given) : given;
    value &&= value.find(step);
    return step;
  });
  return path.some(isFromEnd) ? [] : [path];
}

function isFromEnd(step: Step): boolean {
  return typeof step === "number" && step < 0;
}

/**
 * Returns a warning if nothing is at `place`, but several of its steps together spell a key that
 * is there, such as "@types/node" or "editor.fontSize".
 */
export function splitKeyWarning(root: JSONValue, place: SinglePlace): string | undefined {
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
