// Codecs describe themselves in one dialect. This file turns that into each target's.

import { wrongArgument } from "../../errors/arguments";
import type { JSONSchema } from "../codec/codec";

export interface Target {
  /** Only the two drafts have one. */
  readonly $schema?: string;
  /** The keyword under which the definitions stand. */
  readonly section: "$defs" | "definitions";
  /** Each step may change the schema that it is given, but none inside it. */
  readonly steps: readonly ((schema: JSONSchema) => void)[];
}

const TARGETS = {
  "draft-2020-12": {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    section: "$defs",
    steps: [dropOpenAPIKeywords],
  },
  "draft-07": {
    $schema: "http://json-schema.org/draft-07/schema#",
    section: "definitions",
    steps: [dropOpenAPIKeywords, listItemsByPlace, isolateReference],
  },
  "openapi-3.1": { section: "$defs", steps: [preferOpenAPIKeywords] },
  "openapi-3.0": {
    section: "definitions",
    steps: [foldNull, preferOpenAPIKeywords, spellAsOpenAPI30, flagBounds, isolateReference],
  },
} satisfies Record<string, Target>;

export function targetNamed(name: unknown = "draft-2020-12"): Target {
  if (Object.hasOwn(TARGETS, name as string)) return TARGETS[name as keyof typeof TARGETS];
  throw wrongArgument(
    "target",
    '"draft-2020-12", "draft-07", "openapi-3.0" or "openapi-3.1"',
    name,
  );
}

/** Strict Ajv refuses these without a plug-in. `int64` stays, since no other keyword can give its range. */
function dropOpenAPIKeywords(schema: JSONSchema): void {
  if (schema.format !== "int64") delete schema.format;
  delete schema.discriminator;
}

/** Beside a `format`, a longer pattern is taken to repeat it, and is dropped. A shorter one is taken for the user's own. */
const LONGEST_OWN_PATTERN = 64;

function preferOpenAPIKeywords(schema: JSONSchema): void {
  const { format, pattern = "" } = schema;
  if (format && (pattern as string).length > LONGEST_OWN_PATTERN) delete schema.pattern;
  if (schema.discriminator) replaceKeyword(schema, "anyOf", (oneOf) => ({ oneOf }));
}

function listItemsByPlace(schema: JSONSchema): void {
  replaceKeyword(schema, "prefixItems", (items) => ({ items }));
}

/** Before draft 2019-09, whatever stands beside a `$ref` is ignored. */
function isolateReference(schema: JSONSchema): void {
  if (Object.keys(schema).length === 1) return;
  replaceKeyword(schema, "$ref", ($ref) => ({ allOf: [{ $ref }] }));
}

/** OpenAPI 3.0 has no type `null`. It has `nullable`, which counts only beside a `type`. */
function foldNull(schema: JSONSchema): void {
  const [first, second, ...others] = (schema.anyOf ?? []) as JSONSchema[];
  if (
    first?.type &&
    second?.type === "null" &&
    others.length === 0 &&
    !first.allOf &&
    !first.anyOf
  ) {
    delete schema.anyOf;
    Object.assign(schema, { ...first, ...schema, nullable: true });
    replaceKeyword(schema, "const", (value) => ({ enum: [value] }));
    if (schema.enum) schema.enum = [...new Set([...(schema.enum as unknown[]), null])];
  }
  if (schema.type === "null") {
    Object.assign(schema, { type: "string", nullable: true, enum: [null] });
  }
}

function spellAsOpenAPI30(schema: JSONSchema): void {
  replaceKeyword(schema, "const", (value) => ({ enum: [value] }));
  replaceKeyword(schema, "examples", (examples) => ({ example: (examples as unknown[])[0] }));
  replaceKeyword(schema, "prefixItems", (anyOf) => ({ items: { anyOf } }));
  if (schema.type === "array") schema.items ??= {};
  delete schema.propertyNames;
}

/** In OpenAPI 3.0, `exclusiveMinimum` is a flag on `minimum`, so only the tighter of the two can stay. */
function flagBounds(schema: JSONSchema): void {
  for (const [inclusive, exclusive, tighter] of [
    ["minimum", "exclusiveMinimum", Math.max],
    ["maximum", "exclusiveMaximum", Math.min],
  ] as const) {
    replaceKeyword(schema, exclusive, (bound) => {
      const isTighter = tighter(bound as number, (schema[inclusive] ?? bound) as number) === bound;
      return isTighter ? { [inclusive]: bound, [exclusive]: true } : {};
    });
  }
}

function replaceKeyword(
  schema: JSONSchema,
  keyword: string,
  replacement: (value: unknown) => JSONSchema,
): void {
  const value = schema[keyword];
  if (value === undefined) return;
  delete schema[keyword];
  Object.assign(schema, replacement(value));
}
