/** What the machine has come to. The scalars have the values of their tags on the tape. */
export const enum Event {
  Null,
  False,
  True,
  Integer,
  Float,
  String,
  ArrayStart,
  ObjectStart,
  ArrayEnd,
  ObjectEnd,
  Key,
  End,
  Comment,
  /** The machine needs to be fed, or finished. */
  Starved,
}

/** The kinds of event that `JSONReader` gives for good input. */
export type EventKind =
  | "objectStart"
  | "objectEnd"
  | "arrayStart"
  | "arrayEnd"
  | "key"
  | "string"
  | "integer"
  | "float"
  | "true"
  | "false"
  | "null"
  | "end";

/** The public name of each {@link Event} up to `End`. */
export const EVENT_KINDS = [
  "null",
  "false",
  "true",
  "integer",
  "float",
  "string",
  "arrayStart",
  "objectStart",
  "arrayEnd",
  "objectEnd",
  "key",
  "end",
] as const satisfies readonly EventKind[];

export function isValueStart(event: Event): boolean {
  return event <= Event.ObjectStart;
}

export function isContainerStart(event: Event): boolean {
  return event === Event.ArrayStart || event === Event.ObjectStart;
}

export function isContainerEnd(event: Event): boolean {
  return event === Event.ArrayEnd || event === Event.ObjectEnd;
}
