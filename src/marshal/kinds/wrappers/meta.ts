import { checkSwitch, checkType, wrongArgument } from "../../../errors/arguments";
import { JSONException } from "../../../errors/exceptions";
import { Role, type Codec, type JSONSchema, type SchemaContext } from "../../codec/codec";
import type { Meta, Notes } from "../../codec/layers";
import { toSchemaValue } from "../../schema/values";
import { isRecordData } from "../../write/properties";
import type { Declaration } from "../containers/declare";
import { TransparentCodec } from "./wrapper";

/** Adds notes to the JSON Schema of `inner`. The `id` is left to schema/json-schema.ts. */
export class MetaCodec extends TransparentCodec implements Meta {
  constructor(
    inner: Codec,
    readonly notes: Notes,
  ) {
    super("meta", Role.Wrapper, [inner], []);
  }

  override schema(context: SchemaContext): JSONSchema {
    return { ...super.schema(context), ...keywordsOfNotes(this.notes, this.inner) };
  }
}

/** The examples are checked only here, since `codec` may hold a `lazy`. */
export function keywordsOfNotes(notes: Notes, codec: Codec): JSONSchema {
  const { title, description, deprecated } = notes;
  const examples = (notes.examples ?? [])
    .map((example) => exampleOnWire(codec, example))
    .filter((example) => example !== undefined);
  return withoutUndefined({
    title,
    description,
    deprecated,
    ...(examples.length > 0 && { examples }),
  });
}

function exampleOnWire(codec: Codec, example: unknown): unknown {
  try {
    return toSchemaValue(codec, example);
  } catch (cause) {
    if (!(cause instanceof JSONException)) throw cause;
    throw new TypeError(`each example must fit its descriptor: ${cause.message}`, { cause });
  }
}

/** A `field` or a `rest` must stay outermost, so its notes go inside it. */
export function declareMeta(declared: Declaration, given: Notes): Declaration {
  const notes = checkNotes(given);
  if (!("placement" in declared)) return new MetaCodec(declared, notes);
  if (declared.placement === "rest" && notes.examples) {
    notes.examples = notes.examples.flatMap((members) => {
      if (isRecordData(members)) return Object.values(members);
      throw wrongArgument("each example of a rest", "a plain object", members);
    });
  }
  return { ...declared, codec: new MetaCodec(declared.codec, notes) };
}

/** Returns a copy that has only the notes that are set. */
function checkNotes(notes: Notes): Notes {
  if (typeof notes !== "object" || notes === null) {
    throw wrongArgument("the notes", "an object", notes);
  }
  const { id, title, description, examples, deprecated } = notes;
  for (const [name, text] of Object.entries(withoutUndefined({ id, title, description }))) {
    checkType(text, "string", name);
  }
  if (id === "") throw wrongArgument("id", "a name", id);
  checkSwitch("deprecated", deprecated);
  if (examples !== undefined && !Array.isArray(examples)) {
    throw wrongArgument("examples", "an array", examples);
  }
  return withoutUndefined({ id, title, description, examples: examples?.slice(), deprecated });
}

function withoutUndefined<T extends object>(object: T): Partial<T> {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
}
