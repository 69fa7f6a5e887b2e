// Reads the JSON Schema that the rule of a `checked` offers. Another library wrote it, so only
// keywords that every target and strict Ajv understand are taken. Leaving one out loosens the schema,
// and never refuses a good value.

import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { JSONSchema } from "../codec/codec";
import { intersectSchemas } from "./intersect";
import { mapProperties } from "./subschemas";

/** Returns what a rule says of itself. A pattern comes without its flags, so it may refuse what the rule takes. */
export function keywordsOfRule(rule: StandardSchemaV1, withPatterns: boolean): JSONSchema {
  const { jsonSchema } = rule["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  let document: JSONSchema | undefined;
  try {
    document = jsonSchema?.input({ target: "draft-2020-12" });
  } catch {
    // The standard lets a library throw for a rule that JSON Schema cannot express.
  }
  return usableKeywords(document, { document, withPatterns, open: [] });
}

const BOUND_WORDS = {
  minimum: "at least",
  maximum: "at most",
  exclusiveMinimum: "more than",
  exclusiveMaximum: "less than",
};
const NUMBER_KEYWORDS = Object.keys(BOUND_WORDS);

/**
 * No keyword bounds a number in a string. So the rule of a `quoted` is kept under `quotedRule`, which
 * no later note replaces, until {@link describeBounds} puts it in words.
 */
export function withQuotedRule(own: JSONSchema, keywords: JSONSchema): JSONSchema {
  const earlier = (own.quotedRule ?? { type: "number" }) as JSONSchema;
  return { ...own, quotedRule: intersectSchemas(earlier, keywords) };
}

export function describeBounds(schema: JSONSchema): void {
  const rule = schema.quotedRule as JSONSchema | undefined;
  if (!rule) return;
  delete schema.quotedRule;
  const bounds = Object.entries(BOUND_WORDS)
    .filter(([keyword]) => rule[keyword] !== undefined)
    .map(([keyword, words]) => `${words} ${rule[keyword] as number}`);
  const sentence = bounds.length > 0 && `The number must be ${bounds.join(" and ")}.`;
  const paragraphs = [schema.description ?? rule.description, sentence].filter(Boolean);
  if (paragraphs.length > 0) schema.description = paragraphs.join("\n\n");
}

/** The keywords that are taken as they are, by the type that they apply to. */
const KEYWORDS_BY_TYPE: Record<string, readonly string[]> = {
  string: ["minLength", "maxLength"],
  number: NUMBER_KEYWORDS,
  integer: NUMBER_KEYWORDS,
  array: ["minItems", "maxItems", "uniqueItems"],
  object: ["minProperties", "maxProperties"],
};

const GENERAL_KEYWORDS = ["const", "enum", "title", "description", "deprecated", "examples"];

/** The formats of JSON Schema itself. Libraries add their own, such as zod's `starts_with`. */
const STANDARD_FORMAT =
  /^(?:date|time|date-time|duration|(?:idn-)?(?:email|hostname)|ipv[46]|[ui]ri(?:-reference)?|uuid)$/;

interface Scope {
  readonly document: JSONSchema | undefined;
  readonly withPatterns: boolean;
  /** The references that are being followed. One that comes back to itself adds nothing more. */
  readonly open: readonly unknown[];
}

/** `outerType` is that of the schema in whose `allOf` or `anyOf` this one stands. */
function usableKeywords(given: unknown, scope: Scope, outerType?: unknown): JSONSchema {
  if (typeof given !== "object" || given === null) return {};
  const schema = given as JSONSchema;
  const { type = outerType, $ref, allOf = [], oneOf, anyOf = oneOf } = schema;
  if (Array.isArray(type)) {
    return { anyOf: type.map((each) => usableKeywords({ ...schema, type: each }, scope)) };
  }
  const inside = (inner: unknown): JSONSchema => usableKeywords(inner, scope, type);
  const parts = [ownKeywords(schema, type as string | undefined, scope)];
  if (Array.isArray(allOf)) parts.push(...allOf.map(inside));
  if (Array.isArray(anyOf) && anyOf.length > 0) parts.push({ anyOf: anyOf.map(inside) });
  if (typeof $ref === "string" && !scope.open.includes($ref)) {
    const { document, open } = scope;
    const name = $ref.replace("#/$defs/", "");
    const target = $ref === "#" ? document : (document?.$defs as JSONSchema | undefined)?.[name];
    parts.push(usableKeywords(target, { ...scope, open: [...open, $ref] }, type));
  }
  return parts.reduce(intersectSchemas);
}

function ownKeywords(schema: JSONSchema, type: string | undefined, scope: Scope): JSONSchema {
  const taken: JSONSchema = type === undefined ? {} : { type };
  for (const keyword of [...GENERAL_KEYWORDS, ...(KEYWORDS_BY_TYPE[type!] ?? [])]) {
    if (schema[keyword] !== undefined) taken[keyword] = schema[keyword];
  }
  const inside = (inner: unknown): JSONSchema => usableKeywords(inner, scope);
  const { format, pattern, multipleOf, items, properties, required } = schema;
  if (type === "string") {
    if (STANDARD_FORMAT.test(format as string)) taken.format = format;
    if (scope.withPatterns && isUnicodePattern(pattern)) taken.pattern = pattern;
  } else if (type === "number" || type === "integer") {
    // Validators divide doubles, so 19.99 would be no multiple of 0.01.
    if (Number.isInteger(multipleOf)) taken.multipleOf = multipleOf;
  } else if (type === "array") {
    if (items && !schema.prefixItems) taken.items = inside(items);
  } else if (type === "object" && properties) {
    taken.properties = mapProperties(schema, inside);
    const isListed = (key: string): boolean => Object.hasOwn(properties, key);
    if (Array.isArray(required) && required.some(isListed)) {
      taken.required = required.filter(isListed);
    }
  } else if (type === "object" && !schema.patternProperties) {
    const { propertyNames, additionalProperties } = schema;
    if (propertyNames) taken.propertyNames = usableKeywords(propertyNames, scope, "string");
    if (additionalProperties) taken.additionalProperties = inside(additionalProperties);
  }
  return taken;
}

/** Validators compile a pattern with the flag `u`, which refuses some that JavaScript takes without it. */
function isUnicodePattern(pattern: unknown): boolean {
  try {
    return typeof pattern === "string" && new RegExp(pattern, "u").unicode;
  } catch {
    return false;
  }
}
