import { unsupportedValue } from "../errors/data-errors";
import type { Step } from "../errors/path";
import type { Place } from "../errors/place";
import { describeItem } from "../errors/wording";

/** What an item is written as. The comments give the type of {@link Classifier.item}. */
export const enum Form {
  /** A member that is left out. */
  Absent,
  Null,
  Boolean,
  String,
  /** A `Numeral`, which is an integer or a float by its own look. */
  Number,
  /** A `NodeView`. */
  Node,
  Array,
  /** An object whose own enumerable keys are its members. */
  Object,
  /** A `Map` with string keys. */
  Map,
  /** An iterable of elements. */
  Sequence,
}

/** Where a walk over data stands. */
export interface Position {
  place(): Place;
  /** The container of the item in hand, and its key or index there. The root has neither. */
  readonly holder: unknown;
  readonly step: Step | undefined;
}

/** Decides what JavaScript data means as JSON. */
export interface Classifier {
  /** What the last call found is to be written. It stands here so that no call allocates. */
  readonly item: unknown;
  /** If set, just these keys are written of every object, in this order. */
  readonly keys?: readonly string[] | undefined;
  /** If set, even plain numbers must be classified one by one. */
  readonly seesEachItem?: boolean;
  /** Only a member of an object may be {@link Form.Absent}. */
  classify(item: unknown, at: Position): Form;
}

export function formOfMap(map: ReadonlyMap<unknown, unknown>, at: Position): Form {
  for (const key of map.keys()) {
    if (typeof key === "string") continue;
    const found = `a Map with a key that is ${describeItem(key)}`;
    throw unsupportedValue(at.place(), found, "keys must be strings");
  }
  return Form.Map;
}
