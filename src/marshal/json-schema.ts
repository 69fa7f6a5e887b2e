import { wrongArgument } from "../errors/arguments";
import type { Codec, JSONSchema, SchemaContext } from "./codec/codec";

/** The options of `toJSONSchema`. */
export interface JSONSchemaOptions {
  /** The default is `"draft-2020-12"`. */
  target?: "draft-2020-12" | "draft-07" | undefined;
}

/** A function that builds a new descriptor at every level would have definitions without end. */
const MOST_DEFINITIONS = 10_000;

/** Describes the wire form that reading accepts. */
export function schemaOfCodec(root: Codec, target: unknown = "draft-2020-12"): JSONSchema {
  if (target !== "draft-2020-12" && target !== "draft-07") {
    throw wrongArgument("target", '"draft-2020-12" or "draft-07"', target);
  }
  const isOld = target === "draft-07";
  const section = isOld ? "definitions" : "$defs";
  /** The name of each definition, by its codec and by the functions that give that. */
  const names = new Map<unknown, string>();
  const defined: Codec[] = [];

  const context: SchemaContext = {
    schemaOf: (codec) => codec.schema(context),
    tupleOf(items) {
      const places = items.length === 0 ? {} : isOld ? { items } : { prefixItems: items };
      return { type: "array", ...places, minItems: items.length, maxItems: items.length };
    },
    referTo(lazy, identity) {
      let name = names.get(identity) ?? names.get(lazy.resolve());
      if (name === undefined) {
        if (defined.push(lazy.resolve()) > MOST_DEFINITIONS) {
          throw new TypeError("a lazy must give the same descriptor each time, to have a schema");
        }
        name = `type${defined.length}`;
        names.set(lazy.resolve(), name);
      }
      names.set(identity, name);
      return { $ref: `#/${section}/${name}` };
    },
  };

  const schema: JSONSchema = {
    $schema: isOld
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema",
    ...context.schemaOf(root.resolve()),
  };
  const definitions: JSONSchema = {};
  // The list grows while it is read.
  for (const codec of defined) definitions[names.get(codec)!] = context.schemaOf(codec);
  return defined.length > 0 ? { ...schema, [section]: definitions } : schema;
}
