// Joins two schemas into one that demands what both do. An `allOf` would always serve, but people
// and generators of clients read `{ type, minLength }` better, so keywords are merged where they can be.

import { engineStringify } from "../../text/engine-json";
import type { JSONSchema } from "../codec/codec";
import { isEmptySchema, mapProperties } from "./subschemas";

const NOTES = ["title", "description", "deprecated", "examples"];

/** A note of `own` wins over one of `other`. If their types differ, as for a rule that coerces, the demands of `other` are dropped. */
export function intersectSchemas(own: JSONSchema, other: JSONSchema): JSONSchema {
  const [ownNotes, ownDemands] = splitNotes(own);
  const [otherNotes, otherDemands] = splitNotes(other);
  return {
    ...(intersectDemands(ownDemands, otherDemands) ?? ownDemands),
    ...otherNotes,
    ...ownNotes,
  };
}

function splitNotes(schema: JSONSchema): [notes: JSONSchema, demands: JSONSchema] {
  const entries = Object.entries(schema);
  return [
    Object.fromEntries(entries.filter(([keyword]) => NOTES.includes(keyword))),
    Object.fromEntries(entries.filter(([keyword]) => !NOTES.includes(keyword))),
  ];
}

/** Returns `undefined` if no value has a type that both allow. */
function intersectDemands(own: JSONSchema, other: JSONSchema): JSONSchema | undefined {
  if (isEmptySchema(own) || isEmptySchema(other)) return { ...own, ...other };
  if (isBareAnyOf(own))
    return intersectEach(own, other, (choice) => intersectSchemas(choice, other));
  if (isBareAnyOf(other))
    return intersectEach(other, own, (choice) => intersectSchemas(own, choice));
  if (!own.type || (!other.type && other.allOf)) return { allOf: [own, other] };
  const type = commonType(own, other);
  if (type === undefined) return undefined;
  const merged = { ...own, type };
  for (const keyword of Object.keys(other)) {
    if (keyword !== "type") mergeKeyword(merged, other, keyword);
  }
  return merged;
}

function isBareAnyOf(schema: JSONSchema): boolean {
  return "anyOf" in schema && Object.keys(schema).length === 1;
}

/** Joins each choice with `other`, and drops those that it rules out by their type. */
function intersectEach(
  { anyOf }: JSONSchema,
  other: JSONSchema,
  join: (choice: JSONSchema) => JSONSchema,
): JSONSchema | undefined {
  const choices = (anyOf as JSONSchema[]).filter((choice) => mayOverlap(choice, other)).map(join);
  return choices.length > 1 ? { anyOf: choices } : choices[0];
}

function mayOverlap(a: JSONSchema, b: JSONSchema): boolean {
  if (b.anyOf) return (b.anyOf as JSONSchema[]).some((choice) => mayOverlap(a, choice));
  return !a.type || commonType(a, b) !== undefined;
}

function commonType({ type: a }: JSONSchema, { type: b = a }: JSONSchema): unknown {
  if (a === b) return a;
  return [a, b].every((type) => type === "integer" || type === "number") ? "integer" : undefined;
}

function mergeKeyword(merged: JSONSchema, other: JSONSchema, keyword: string): void {
  const [old, value] = [merged[keyword], other[keyword]];
  if (merged.properties && /Properties$|^propertyNames$/.test(keyword)) {
    // Reading drops the undeclared members, so the rule never sees them.
  } else if (keyword === "properties" && old) {
    const added = new Map(Object.entries(value as Record<string, JSONSchema>));
    merged.properties = mapProperties(merged, (own, key) =>
      intersectSchemas(own, added.get(key) ?? {}),
    );
  } else if (keyword === "properties" && merged.additionalProperties) {
    // The schema of a record's values no longer applies to a key once `properties` lists it.
    merged.properties = mapProperties(other, (added) =>
      intersectSchemas(merged.additionalProperties as JSONSchema, added),
    );
  } else if (keyword === "required") {
    const isListed = (key: string): boolean => Object.hasOwn(merged.properties as object, key);
    const keys = new Set([...((old ?? []) as string[]), ...(value as string[]).filter(isListed)]);
    if (keys.size > 0) merged.required = [...keys];
  } else if (old === undefined || engineStringify(old) === engineStringify(value)) {
    merged[keyword] = value;
  } else if (/^(?:min|exclusiveMin)/.test(keyword)) {
    merged[keyword] = Math.max(old as number, value as number);
  } else if (/^(?:max|exclusiveMax)/.test(keyword)) {
    merged[keyword] = Math.min(old as number, value as number);
  } else if (["items", "additionalProperties", "propertyNames"].includes(keyword)) {
    merged[keyword] = intersectSchemas(old as JSONSchema, value as JSONSchema);
  } else {
    merged.allOf = [...((merged.allOf ?? []) as JSONSchema[]), { [keyword]: value }];
  }
}
