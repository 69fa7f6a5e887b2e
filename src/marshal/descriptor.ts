// The object that users hold for a codec, and the way back from it.

import { isPlainObject } from "../data/built-ins";
import { wrongArgument } from "../errors/arguments";
import { quote } from "../errors/wording";
import { checkNode } from "../node/node";
import { VERSION, otherVersion } from "../runtime/version";
import type { Declaration } from "./kinds/containers/declare";
import { DEFAULT_MOST_ISSUES } from "../parse/issues";
import { Failure } from "./read/faults";
import { schemaOfCodec } from "./schema/json-schema";
import { readParsed, readTreeAs } from "./read/read-root";
import type { Codec } from "./codec/codec";
import type { Descriptor, Fields } from "./types";

/** What a descriptor has under `~codec`. */
interface Handle {
  readonly version: string;
  readonly declaration: Declaration;
}

/** Makes the descriptor that holds a declaration. */
export function describe<T, Wire>(declaration: Declaration): Descriptor<T, Wire> {
  const codec = (): Codec => toCodec(declaration, "the type");
  const jsonSchema = (options?: { target?: string }): Record<string, unknown> =>
    schemaOfCodec(codec(), options?.target);
  return {
    fromJSON(value) {
      return readTreeAs(codec(), checkNode(value, "the value")) as T;
    },
    "~standard": {
      version: 1,
      vendor: "std-json",
      validate(data) {
        const result = readParsed(codec(), data, DEFAULT_MOST_ISSUES);
        if (!(result instanceof Failure)) return { value: result as T };
        return { issues: result.toIssues(DEFAULT_MOST_ISSUES) };
      },
      jsonSchema: { input: jsonSchema, output: jsonSchema },
    },
    "~codec": { version: VERSION, declaration } satisfies Handle as never,
  };
}

/**
 * Returns what a descriptor holds.
 *
 * @throws `TypeError` if `type` is no descriptor of this version. The message calls it `name`.
 */
export function declarationOf(type: Descriptor, name: string): Declaration {
  const handle = (type as Descriptor | null | undefined)?.["~codec"] as unknown as
    Handle | null | undefined;
  if (handle?.version === VERSION) return handle.declaration;
  if (!handle) throw wrongArgument(name, "a descriptor", type);
  throw otherVersion("descriptor", "use it with the functions and the t of its own version");
}

/** Like {@link declarationOf}, but it refuses a `field` or a `rest`. */
export function codecOf(type: Descriptor, name = "the type"): Codec {
  return toCodec(declarationOf(type, name), name);
}

function toCodec(declaration: Declaration, name: string): Codec {
  if (!("placement" in declaration)) return declaration;
  const where = "directly in an object, so put any optional or other wrapper inside it";
  throw new TypeError(`${name} may not be a ${declaration.placement}: that must stand ${where}`);
}

/** Returns the fields of an object or the variants of a union, each as `partOf` gives it. */
export function namedParts<T>(
  types: Fields,
  noun: "field" | "variant",
  partOf: (type: Descriptor, name: string) => T,
): Map<string, T> {
  if (typeof types !== "object" || types === null || !isPlainObject(types)) {
    throw wrongArgument(`the ${noun}s`, "a plain object of descriptors", types);
  }
  return new Map(
    Object.entries(types).map(([key, type]) => [key, partOf(type, `the ${noun} ${quote(key)}`)]),
  );
}
