import { engineStringify } from "../../text/engine-json";
import type { JSONSchema } from "../codec/codec";
import { mapSchemas } from "./subschemas";

/** A function that builds a new descriptor at every level would have definitions without end. */
const MOST_DEFINITIONS = 10_000;

/** A schema that others refer to. Until all are made and can be named, a `$ref` holds the definition itself. */
export interface Definition {
  readonly id: string | undefined;
  readonly make: () => JSONSchema;
}

/** The definitions of one document. */
export class Definitions {
  private readonly byIdentity = new Map<unknown, Definition>();
  private readonly all: Definition[] = [];

  /** Adds a definition, and returns it, unless one of these identities has one already. */
  add(identities: readonly unknown[], definition: Definition): Definition {
    const known = identities.map((identity) => this.byIdentity.get(identity)).find(Boolean);
    if (!known && this.all.push(definition) > MOST_DEFINITIONS) {
      throw new TypeError("a lazy must give the same descriptor each time, to have a schema");
    }
    for (const identity of identities) this.byIdentity.set(identity, known ?? definition);
    return known ?? definition;
  }

  /** Makes the schema of each definition, and of those that it adds in turn, and names them all. */
  finish(): Map<Definition, { name: string; schema: JSONSchema }> {
    const outlines = new Map<Definition, Outline>();
    // The list grows while it is read.
    for (const definition of this.all) outlines.set(definition, outlineOf(definition.make()));
    return new Map(
      [...outlines].map(([definition, { schema }]) => [
        definition,
        { name: definition.id ?? nameByContent(definition, outlines), schema },
      ]),
    );
  }
}

interface Outline {
  readonly schema: JSONSchema;
  /** The digest of the schema, less the targets of its references. */
  readonly digest: string;
  readonly references: readonly Definition[];
}

function outlineOf(schema: JSONSchema): Outline {
  const references: Definition[] = [];
  const blanked = mapSchemas(schema, (inner) =>
    inner.$ref ? { ...inner, $ref: references.push(inner.$ref as Definition) } : inner,
  );
  return { schema, digest: digestOf(engineStringify(blanked)), references };
}

/**
 * The name depends on the definition and on all that it leads to, and on nothing else. So tools that
 * merge documents get one name for one type, and different names for different types.
 */
function nameByContent(root: Definition, outlines: ReadonlyMap<Definition, Outline>): string {
  const numbers = new Map([[root, 0]]);
  const numberOf = (definition: Definition): number => {
    if (!numbers.has(definition)) numbers.set(definition, numbers.size);
    return numbers.get(definition)!;
  };
  const parts: unknown[] = [];
  // The map grows while it is read.
  for (const definition of numbers.keys()) {
    const { digest, references } = outlines.get(definition)!;
    parts.push(definition.id ?? [digest, references.map(numberOf)]);
  }
  return `type_${digestOf(engineStringify(parts))}`;
}

/** FNV-1a, in 64 bits. */
function digestOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  }
  return hash.toString(36);
}
