// The PLACE operand of `set` and `delete`.

import type { Path } from "../../errors/place";
import { tokensOf } from "../../patch/pointer";
import { search, stepFromStart } from "../../query/search";
import { Scope, singularSteps, type Query } from "../../query/segments";
import { slotAfter } from "../../tape/cursor";
import { pathTo } from "../../tape/locate";
import type { JSONValue } from "../../value/json-value";
import type { Reporter } from "../report/reporter";
import { readQuery } from "./queries";

/** A JSON Pointer, or the steps of a singular query, in which a negative index counts from the end. */
export type SinglePlace = Path | string;

export type PlaceOperand = SinglePlace | Query;

export function readPlace(text: string, reporter: Reporter): PlaceOperand {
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
