import type { JSONSchema } from "../codec/codec";

/** Returns the schema of an array with exactly these items. */
export function tupleSchema(items: JSONSchema[]): JSONSchema {
  const places = items.length === 0 ? {} : { prefixItems: items };
  return { type: "array", ...places, minItems: items.length, maxItems: items.length };
}

export function isEmptySchema(schema: JSONSchema): boolean {
  return Object.keys(schema).length === 0;
}

/** Of the keywords that we emit, those that hold a schema or a list of them. `properties` holds them by name. */
const APPLICATORS = [
  "allOf",
  "anyOf",
  "oneOf",
  "not",
  "items",
  "prefixItems",
  "additionalProperties",
  "propertyNames",
];

/** Returns a copy in which `change` has replaced the schema, and then each one inside the result. */
export function mapSchemas(
  schema: JSONSchema,
  change: (schema: JSONSchema) => JSONSchema,
): JSONSchema {
  const copy = change({ ...schema });
  const map = (inner: unknown): unknown => {
    if (Array.isArray(inner)) return inner.map(map);
    return typeof inner === "object" ? mapSchemas(inner as JSONSchema, change) : inner;
  };
  for (const keyword of APPLICATORS) if (keyword in copy) copy[keyword] = map(copy[keyword]);
  if (copy.properties) copy.properties = mapProperties(copy, map);
  return copy;
}

/** Returns a copy of the schema's `properties`, with each replaced. */
export function mapProperties(
  { properties }: JSONSchema,
  change: (schema: JSONSchema, key: string) => unknown,
): JSONSchema {
  const entries = Object.entries(properties as Record<string, JSONSchema>);
  return Object.fromEntries(entries.map(([key, schema]) => [key, change(schema, key)]));
}
