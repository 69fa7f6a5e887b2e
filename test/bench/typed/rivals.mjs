// Other libraries, each given a model through a vocabulary of its own. None of them keeps a
// 64-bit id, so they take it for a double.
import Ajv from "ajv/dist/jtd.js";
import fastJson from "fast-json-stringify";
import * as valibot from "valibot";
import { z } from "zod";
import { mapValues } from "../jobs.mjs";

/** zod and valibot agree on all these names. */
const schemaWords = (library) => ({
  string: library.string(),
  boolean: library.boolean(),
  int64: library.number(),
  float: library.number(),
  array: library.array,
  object: library.object,
  nullable: library.nullable,
  optional: library.optional,
});

const zodWords = {
  ...schemaWords(z),
  int: z.int(),
  enum: z.enum,
  union: (key, variants) =>
    z.discriminatedUnion(
      key,
      Object.entries(variants).map(([tag, type]) => type.extend({ [key]: z.literal(tag) })),
    ),
};

const valibotWords = {
  ...schemaWords(valibot),
  int: valibot.pipe(valibot.number(), valibot.safeInteger()),
  enum: valibot.picklist,
  union: (key, variants) =>
    valibot.variant(
      key,
      Object.entries(variants).map(([tag, { entries }]) =>
        valibot.object({ [key]: valibot.literal(tag), ...entries }),
      ),
    ),
};

const optional = (type) => ({ optional: type });
const fieldsWhere = (fields, isOptional) =>
  Object.fromEntries(
    Object.entries(fields)
      .filter(([, type]) => "optional" in type === isOptional)
      .map(([key, type]) => [key, type.optional ?? type]),
  );

const jtdWords = {
  string: { type: "string" },
  boolean: { type: "boolean" },
  int: { type: "float64" },
  int64: { type: "float64" },
  float: { type: "float64" },
  enum: (names) => ({ enum: names }),
  array: (elements) => ({ elements }),
  nullable: (type) => ({ ...type, nullable: true }),
  optional,
  object: (fields) => ({
    properties: fieldsWhere(fields, false),
    optionalProperties: fieldsWhere(fields, true),
  }),
  union: (discriminator, mapping) => ({ discriminator, mapping }),
};

const jsonSchemaWords = {
  string: { type: "string" },
  boolean: { type: "boolean" },
  int: { type: "integer" },
  int64: { type: "number" },
  float: { type: "number" },
  enum: (names) => ({ type: "string", enum: names }),
  array: (items) => ({ type: "array", items }),
  nullable: (type) => ({ ...type, nullable: true }),
  optional,
  object: (fields) => ({
    type: "object",
    properties: mapValues(fields, (type) => type.optional ?? type),
    required: Object.keys(fieldsWhere(fields, false)),
  }),
  union: (key, variants) => ({
    anyOf: Object.entries(variants).map(([tag, type]) => ({
      ...type,
      properties: { [key]: { type: "string", const: tag }, ...type.properties },
    })),
  }),
};

export function rivalReaders(model) {
  const zodSchema = model(zodWords);
  const valibotSchema = model(valibotWords);
  return {
    "JSON.parse, zod": (text) => zodSchema.parse(JSON.parse(text)),
    "JSON.parse, valibot": (text) => valibot.parse(valibotSchema, JSON.parse(text)),
    "Ajv's JTD parser": new Ajv().compileParser(model(jtdWords)),
  };
}

export function rivalWriters(model) {
  return { "fast-json-stringify": fastJson(model(jsonSchemaWords)) };
}

/** fast-json-stringify writes a bigint in full where its schema says `integer`. */
export function rivalBigintWriters(model) {
  return { "fast-json-stringify": fastJson(model(jsonSchemaWords, { id: { type: "integer" } })) };
}
