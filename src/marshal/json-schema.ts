import { defineMember } from "../data/built-ins";
import { wrongArgument } from "../errors/arguments";
import { INT64 } from "../number/convert";
import { base64Pattern } from "./shape/base64";
import { DATE_PATTERN, DAY_PATTERN, LOOSE_DATE_PATTERN } from "./shape/dates";
import { INTEGER_PATTERN, NUMBER_PATTERN } from "./shape/scalar-forms";
import {
  layerOf,
  resolve,
  type LazyShape,
  type NumberShape,
  type ObjectShape,
  type ScalarShape,
  type Shape,
} from "./shape/shape";

/** A JSON Schema, as plain data. */
export type JSONSchema = Record<string, unknown>;

/** The options of `toJSONSchema`. */
export interface JSONSchemaOptions {
  /** The default is `"draft-2020-12"`. */
  target?: "draft-2020-12" | "draft-07" | undefined;
}

/** A function that builds a new descriptor at every level would have definitions without end. */
const MOST_DEFINITIONS = 10_000;

/** Describes the wire form that reading accepts. */
export function schemaOfShape(root: Shape, target: unknown = "draft-2020-12"): JSONSchema {
  if (target !== "draft-2020-12" && target !== "draft-07") {
    throw wrongArgument("target", '"draft-2020-12" or "draft-07"', target);
  }
  const isOld = target === "draft-07";
  const section = isOld ? "definitions" : "$defs";
  /** The name of each definition, by its shape and by the functions that give that. */
  const names = new Map<unknown, string>();
  const defined: Shape[] = [];

  function schemaOf(shape: Shape): JSONSchema {
    switch (shape.kind) {
      case "json":
        return {};
      case "array": {
        const { length } = shape;
        const bounds = length === undefined ? {} : { minItems: length, maxItems: length };
        return { type: "array", items: schemaOf(shape.element), ...bounds };
      }
      case "set":
      case "map":
        return { type: "array", items: schemaOf(shape.element) };
      case "tuple":
        return { anyOf: [tupleOf(shape.elements.map(schemaOf)), objectOf(shape.asObject)] };
      case "record":
        return { type: "object", additionalProperties: schemaOf(shape.value) };
      case "object":
        return objectOf(shape);
      case "union":
        return {
          // A lazy variant's function does not name it, since the tag has been added to what that gives.
          anyOf: [...shape.variants.values()].map((variant) =>
            variant.kind === "lazy" ? referTo(variant, variant) : objectOf(variant),
          ),
        };
      case "anyOf":
        return { anyOf: shape.choices.map(schemaOf) };
      case "nullable":
        return { anyOf: [schemaOf(shape.inner), { type: "null" }] };
      case "ref": {
        const first = tupleOf([{ type: "integer" }, schemaOf(shape.inner)]);
        return { anyOf: [{ type: "null" }, { type: "integer" }, first] };
      }
      case "lazy":
        return referTo(shape, shape.origin);
      case "optional":
      case "checked":
      case "custom":
        return schemaOf(shape.inner);
      default:
        return scalarSchema(shape);
    }
  }

  function tupleOf(items: JSONSchema[]): JSONSchema {
    const places = items.length === 0 ? {} : isOld ? { items } : { prefixItems: items };
    return { type: "array", ...places, minItems: items.length, maxItems: items.length };
  }

  function objectOf({ fields, rest, refusesUnknown }: ObjectShape): JSONSchema {
    const properties = {};
    for (const field of fields) defineMember(properties, field.wireKey, schemaOf(field.shape));
    const schema: JSONSchema = { type: "object", properties };
    const required = fields.filter((field) => !layerOf(field.shape, "optional"));
    if (required.length > 0) schema.required = required.map((field) => field.wireKey);
    if (rest) schema.additionalProperties = schemaOf(rest.shape);
    if (refusesUnknown) schema.additionalProperties = false;
    return schema;
  }

  function referTo(lazy: LazyShape, identity: unknown): JSONSchema {
    let name = names.get(identity) ?? names.get(resolve(lazy));
    if (name === undefined) {
      if (defined.push(resolve(lazy)) > MOST_DEFINITIONS) {
        throw new TypeError("a lazy must give the same descriptor each time, to have a schema");
      }
      name = `type${defined.length}`;
      names.set(resolve(lazy), name);
    }
    names.set(identity, name);
    return { $ref: `#/${section}/${name}` };
  }

  const schema: JSONSchema = {
    $schema: isOld
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema",
    ...schemaOf(resolve(root)),
  };
  const definitions: JSONSchema = {};
  // The list grows while it is read.
  for (const shape of defined) definitions[names.get(shape)!] = schemaOf(shape);
  return defined.length > 0 ? { ...schema, [section]: definitions } : schema;
}

function scalarSchema(shape: ScalarShape): JSONSchema {
  switch (shape.kind) {
    case "boolean":
    case "string":
      return { type: shape.kind };
    case "enum": {
      const names = [...shape.names];
      return { type: "string", ...(names.length === 1 ? { const: names[0] } : { enum: names }) };
    }
    case "literal": {
      const { value } = shape;
      if (value === null) return { type: "null" };
      if (typeof value !== "bigint") return { type: typeof value, const: value };
      return { type: "integer", ...ifSafe("const", value) };
    }
    case "date":
      return { type: "string", pattern: shape.isLoose ? LOOSE_DATE_PATTERN : DATE_PATTERN };
    case "dateOnly":
      return { type: "string", pattern: DAY_PATTERN };
    case "bytes":
      return { type: "string", pattern: base64Pattern(shape.isUrlSafe) };
    case "quoted": {
      const { kind } = shape.number;
      const pattern = kind === "integer" || kind === "bigint" ? INTEGER_PATTERN : NUMBER_PATTERN;
      return { anyOf: [{ type: "string", pattern }, numberSchema(shape.number)] };
    }
    default:
      return numberSchema(shape);
  }
}

function numberSchema(shape: NumberShape): JSONSchema {
  switch (shape.kind) {
    case "integer":
      return { type: "integer", minimum: shape.least, maximum: shape.most };
    case "bigint":
      if (!shape.range) return { type: "integer" };
      if (shape.range.least === INT64.least) return { type: "integer", format: "int64" };
      return { type: "integer", ...ifSafe("minimum", shape.range.least) };
    case "fixed": {
      const bound = 10n ** BigInt(shape.digits - shape.scale);
      return {
        type: shape.scale === 0 ? "integer" : "number",
        ...ifSafe("exclusiveMinimum", -bound),
        ...ifSafe("exclusiveMaximum", bound),
      };
    }
    default:
      return { type: "number" };
  }
}

/** A validator would round any other integer. */
function ifSafe(keyword: string, integer: bigint): JSONSchema {
  return Number.isSafeInteger(Number(integer)) ? { [keyword]: Number(integer) } : {};
}
