// Puts the schemas of a codec and of its definitions together as one document.

import { wrongArgument } from "../../errors/arguments";
import { JSONException } from "../../errors/exceptions";
import { quote } from "../../errors/wording";
import { engineStringify } from "../../text/engine-json";
import type { Codec, JSONSchema, SchemaContext } from "../codec/codec";
import { definitionIdOf, optionalOf } from "../codec/layers";
import { Definitions, type Definition } from "./definitions";
import { describeBounds } from "./rule-keywords";
import { mapSchemas } from "./subschemas";
import { targetNamed } from "./targets";
import { toSchemaValue } from "./values";

/**
 * The options of `toJSONSchema`.
 *
 * | `target`          | Definitions are in | Dates, base64 and addresses are |
 * | ----------------- | ------------------ | ------------------------------- |
 * | `"draft-2020-12"` | `$defs`            | patterns                        |
 * | `"draft-07"`      | `definitions`      | patterns                        |
 * | `"openapi-3.1"`   | `$defs`            | formats                         |
 * | `"openapi-3.0"`   | `definitions`      | formats                         |
 *
 * The one `format` of the two drafts, `int64`, needs ajv-formats. To put an OpenAPI document together
 * by hand, move the definitions to `components.schemas`, and change the start of each `$ref` to match.
 */
export interface JSONSchemaOptions {
  /** The default is `"draft-2020-12"`. */
  target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | "openapi-3.1" | undefined;
}

/** Describes the wire form that reading accepts. */
export function schemaOfCodec(root: Codec, targetName: unknown): JSONSchema {
  const { $schema, section, steps } = targetNamed(targetName);
  const definitions = new Definitions();
  const isOpenAPI = $schema === undefined;
  const rootSchema = contextFor(definitions, isOpenAPI).schemaOfMember(root.resolve());
  const named = definitions.finish();
  const keptRoot = isOpenAPI ? rootSchema : dropIgnoredDefaults(rootSchema, named);

  const adapt = (schema: JSONSchema): JSONSchema => {
    describeBounds(schema);
    for (const step of steps) step(schema);
    if (!schema.$ref) return schema;
    const { name } = named.get(schema.$ref as Definition)!;
    return { ...schema, $ref: `#/${section}/${toFragmentToken(name)}` };
  };
  const byName = new Map<string, JSONSchema>();
  for (const { name, schema } of named.values()) {
    const adapted = mapSchemas(schema, adapt);
    if (byName.has(name) && engineStringify(byName.get(name)) !== engineStringify(adapted)) {
      throw new TypeError(`two unlike descriptors have the id ${quote(name)}`);
    }
    byName.set(name, adapted);
  }
  return {
    ...($schema && { $schema }),
    ...mapSchemas(keptRoot, adapt),
    ...(byName.size > 0 && { [section]: Object.fromEntries(byName) }),
  };
}

/**
 * Ajv fills in no `default` at the root or inside a choice, and in strict mode refuses a schema that
 * has one there. Returns the root without those, and replaces the definitions that had any.
 */
function dropIgnoredDefaults(
  root: JSONSchema,
  definitions: ReadonlyMap<Definition, { readonly name: string; schema: JSONSchema }>,
): JSONSchema {
  const namesInChoices = new Set<string>();
  const dropAll = (schema: JSONSchema): JSONSchema =>
    mapSchemas(schema, (inner) => {
      delete inner.default;
      if (inner.$ref) namesInChoices.add(definitions.get(inner.$ref as Definition)!.name);
      return inner;
    });
  const dropInChoices = (schema: JSONSchema): JSONSchema =>
    mapSchemas(schema, (inner) =>
      inner.anyOf ? { ...inner, anyOf: (inner.anyOf as JSONSchema[]).map(dropAll) } : inner,
    );
  const keptRoot = dropInChoices(root);
  delete keptRoot.default;
  const all = [...definitions.values()];
  for (const each of all) each.schema = dropInChoices(each.schema);
  // The set grows while it is read. Alike definitions may share a name, and must stay alike.
  for (const name of namesInChoices) {
    for (const each of all) if (each.name === name) each.schema = dropAll(each.schema);
  }
  return keptRoot;
}

const COMPONENT_NAME = /^[\w.-]+$/;

function contextFor(definitions: Definitions, isOpenAPI: boolean): SchemaContext {
  const context: SchemaContext = {
    isOpenAPI,
    schemaOf(codec) {
      const id = definitionIdOf(codec);
      const make = (): JSONSchema => codec.schema(context);
      return id === undefined ? make() : context.define([codec], id, make);
    },
    schemaOfMember: (codec) => ({ ...context.schemaOf(codec), ...defaultOf(codec) }),
    define(identities, id, make) {
      if (isOpenAPI && id !== undefined && !COMPONENT_NAME.test(id)) {
        throw wrongArgument("an id for OpenAPI", 'made of A-Z, a-z, 0-9, ".", "-" and "_"', id);
      }
      return { $ref: definitions.add(identities, { id, make }) };
    },
  };
  return context;
}

function defaultOf(codec: Codec): JSONSchema {
  const optional = optionalOf(codec);
  if (optional?.fallback === undefined) return {};
  try {
    const value = toSchemaValue(optional.inner, optional.fallback);
    return value === undefined ? {} : { default: value };
  } catch (error) {
    // A fallback that does not fit is reported when reading needs it.
    if (error instanceof JSONException) return {};
    throw error;
  }
}

/** Escapes a name as a token of a JSON Pointer in a URI's fragment. */
function toFragmentToken(name: string): string {
  return encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"));
}
