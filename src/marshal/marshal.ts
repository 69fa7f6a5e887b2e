import { isPlainObject } from "../data/built-ins";
import { checkOptions, wrongArgument } from "../errors/arguments";
import type { AsyncInput } from "../input/async-chunks";
import { asBytes, type JSONInput } from "../input/chunks";
import { isNode } from "../node/node";
import { readInputAsync } from "../parse/parse-input";
import { checkMaxIssues, type Issue } from "../parse/issues";
import {
  expandFlags,
  toRules,
  type JSONOptions,
  type ParseOptions,
  type Rules,
} from "../parse/parse-options";
import type { JSONValue } from "../value/json-value";
import { joinChunks } from "../write/output";
import { punctuationFor } from "../write/punctuation";
import { drain, type Sink } from "../write/sinks";
import { toStyle, type Style, type WriteOptions } from "../write/write-options";
import type { JSONSchema } from "./codec/codec";
import { codecOf } from "./descriptor";
import { Failure } from "./read/faults";
import { readInputAs, readNodeAs, readTextAs, valueOrThrow } from "./read/read-root";
import { schemaOfCodec, type JSONSchemaOptions } from "./schema/json-schema";
import type { Descriptor, Frozen, Infer } from "./types";
import { writeText } from "./write/text";
import { writeTree } from "./write/tree";

/**
 * Checks data against a descriptor, and writes what that declares in Nim's layout: one line,
 * `", "` and `": "`, fields in declared order, slashes unescaped. `pretty: false` removes the spaces.
 *
 * The options are those of `toJSON`, but `convert` is never called. `canonical` rounds a `decimal` to
 * a double, and refuses a `fixed` that it would round.
 *
 * @throws `JSONKindException` or `ConvException` if the data does not fit.
 * @throws `JSONException` `not-finite`, `cycle`, `unsupported-value`, `too-deep` or `too-large`.
 * @throws `TypeError` for a wrong argument.
 * @example
 * marshal({ id: 1 }, t.object({ id: t.int })); // {"id": 1}
 */
export function marshal<D extends Descriptor>(
  data: Infer<D> | Frozen<Infer<D>>,
  type: D,
  options?: WriteOptions | JSONOptions,
): string {
  const style = toNimStyle(options);
  const output = writeText(codecOf(type), data, style);
  if (output.chunks.length === 0) return output.take();
  output.flush();
  return joinChunks(output.chunks);
}

/**
 * Hands the text of {@link marshal} to a sink in chunks. It does not wait for a slow one.
 * Data that does not fit the descriptor is refused before the first chunk.
 *
 * @throws What {@link marshal} or the sink throws.
 */
export function store<D extends Descriptor>(
  sink: Sink,
  data: Infer<D> | Frozen<Infer<D>>,
  type: D,
  options?: WriteOptions | JSONOptions,
): void {
  const style = toNimStyle(options);
  const output = writeText(codecOf(type), data, style);
  output.flush();
  drain(output.chunks, sink);
}

/**
 * Checks data against a descriptor, and gives its wire form as a tree: the opposite of `as`.
 * The value of a `json` field is put in the tree itself, not copied. An object is ordered if sorting
 * its keys would put the id of a `ref` before its payload.
 *
 * @throws `JSONKindException` or `ConvException` if the data does not fit.
 * @throws `JSONException` `cycle`, `unsupported-value`, `too-deep` or `too-large`.
 * @throws `TypeError` for a wrong argument.
 * @example
 * toValue(new Set([1]), t.set(t.int)).get(0).number; // 1
 */
export function toValue<D extends Descriptor>(
  data: Infer<D> | Frozen<Infer<D>>,
  type: D,
): JSONValue {
  return writeTree(codecOf(type), data) as JSONValue;
}

/**
 * Parses text, bytes or chunks, and reads the result as a descriptor says. Like `parseJSON`,
 * it takes comments, a trailing comma and the like, unless it is given `strictParsing`. But
 * a repeated key, of any object or of a `map`, is `duplicate-key` unless `duplicateKeys` is `"last"`.
 *
 * Where another descriptor would read a value, the error names it. A `missing-key` names an
 * undeclared key that looks like a misspelling. A string in the result may keep up to 1,024 units of
 * the text in memory.
 *
 * @throws What `parseJSON` and {@link Descriptor.fromJSON} throw.
 * @example
 * unmarshal('{"id": 1}', t.object({ id: t.int })).id; // 1
 */
export function unmarshal<T>(
  input: JSONInput,
  type: Descriptor<T>,
  options?: ParseOptions | JSONOptions,
): T {
  const codec = codecOf(type);
  const rules = toTypedRules(options);
  return valueOrThrow(readInputAs(codec, input, rules, 1)) as T;
}

/**
 * Like {@link unmarshal}, and also takes a Node stream, a `ReadableStream`, a `Response` or a `Blob`.
 * The whole input is held in memory.
 *
 * @throws What {@link unmarshal} or the source throws, as a rejection.
 */
export async function load<T>(
  input: AsyncInput,
  type: Descriptor<T>,
  options?: ParseOptions | JSONOptions,
): Promise<T> {
  const codec = codecOf(type);
  const rules = toTypedRules(options);
  return valueOrThrow(readTextAs(codec, await readInputAsync(input, rules), rules, 1)) as T;
}

/** The options of {@link validate}. If the input is a `JSONValue`, only `maxIssues`, `redact` and, for a `map`, `duplicateKeys` apply. */
export interface ValidateOptions extends ParseOptions {
  /** Reading ends once so many faults are found. The default is 100. */
  maxIssues?: number | undefined;
}

/** The value, or else one or more issues. */
export type Validation<T> = { ok: true; value: T } | { ok: false; issues: Issue[] };

/**
 * Like {@link unmarshal}, or `as` for a `JSONValue`, but it gives every fault, in the order of the
 * text, and throws for none. A syntax error is the only issue.
 *
 * @throws `TypeError` for a wrong argument. Data that is parsed already goes to `type["~standard"].validate`.
 * @example
 * const result = validate(body, Order);
 * if (!result.ok) return reply(400, result.issues);
 */
export function validate<T>(
  input: JSONInput | JSONValue,
  type: Descriptor<T>,
  options?: ValidateOptions | JSONOptions,
): Validation<T> {
  const codec = codecOf(type);
  const rules = toTypedRules(options);
  const mostFaults = checkMaxIssues(expandFlags(options).maxIssues);
  let result: unknown;
  try {
    result = isNode(input)
      ? readNodeAs(codec, input, {
          mostFaults,
          redact: rules.redact,
          uniqueKeys: rules.uniqueKeys,
          keepsNodes: true,
        })
      : readInputAs(codec, checkUnparsed(input), rules, mostFaults);
  } catch (error) {
    result = Failure.of(error);
  }
  if (result instanceof Failure) return { ok: false, issues: result.toIssues(mostFaults) };
  return { ok: true, value: result as T };
}

/** Refuses data that has been parsed already. An array counts as that unless it holds one or more chunks, and nothing else. */
function checkUnparsed(input: JSONInput): JSONInput {
  const isChunk = (item: unknown): boolean =>
    typeof item === "string" || asBytes(item) !== undefined;
  const isUnparsed = Array.isArray(input)
    ? input.length > 0 && input.every(isChunk)
    : isChunk(input) || Symbol.iterator in Object(input);
  if (isUnparsed) return input;
  const expected =
    'text, bytes, chunks or a JSONValue (for parsed data, use type["~standard"].validate)';
  throw wrongArgument("the input", expected, input);
}

/**
 * Describes the wire form that reading accepts, as far as JSON Schema can. The result is plain data.
 *
 * - `meta` adds its notes, and a fallback becomes the `default`. An example or a fallback is left out
 *   if it has a number that a double would change.
 * - With an `id`, a type is a definition of that name, even at the root. A recursive type with no `id`
 *   is named after its content, so that schemas can be merged.
 * - A variant of a `union` gains the tag, so `User` under `type: "joined"` is defined as
 *   `User_type_joined`. It keeps its own name if it declares the tag itself. For OpenAPI, a union
 *   whose variants all have ids has a `discriminator`.
 * - `checked` adds the keywords of its rule, if that offers Standard JSON Schema, and if the value is
 *   the same on the wire as in JavaScript. Keywords that strict Ajv would refuse, and a `multipleOf`
 *   that is not whole, are left out. The bounds of a `quoted` number go into its `description`.
 * - The two drafts leave out a rule's `pattern`, whose flags are not known. They have no `default`
 *   at the root or inside a choice, where strict Ajv refuses one.
 *
 * A schema cannot say all that a descriptor checks:
 *
 * | Descriptor | What its schema leaves out                                     |
 * | ---------- | -------------------------------------------------------------- |
 * | `custom`   | the callbacks; it has the schema of its wire type              |
 * | `checked`  | what its rule does in code, such as a refinement               |
 * | integers   | that `1.0` is refused; any bound past 2^53                     |
 * | `float`    | that `1e999` is refused                                        |
 * | `decimal`  | that an exponent past ±10,000 is refused                       |
 * | `fixed`    | the number of places, since `multipleOf` is inexact in doubles |
 * | `quoted`   | the range of the number; that `1e-2` is not whole              |
 * | `ref`      | that an id has been seen                                       |
 *
 * @throws `TypeError` for a wrong argument, an example that does not fit, one `id` on unlike descriptors,
 * or for OpenAPI an `id` that is no valid name of a component.
 * @example
 * toJSONSchema(t.array(t.string), { target: "draft-07" });
 */
export function toJSONSchema(type: Descriptor, options: JSONSchemaOptions = {}): JSONSchema {
  return schemaOfCodec(codecOf(type), checkOptions(options).target);
}

let defaultRules: Rules | undefined;

/** Two readers may take unlike values of a repeated key, so for typed data it is an error unless the caller chooses. */
function toTypedRules(options: ParseOptions | JSONOptions | undefined): Rules {
  if (options === undefined) return (defaultRules ??= toRules({ duplicateKeys: "error" }));
  const rules = toRules(options);
  return expandFlags(options).duplicateKeys === undefined ? { ...rules, uniqueKeys: true } : rules;
}

const NIM_DEFAULTS: WriteOptions = { keyOrder: "source", doNotEscapeSlashes: true };
let spacedStyle: Style | undefined;
let compactStyle: Style | undefined;

/** Checking the options takes as long as writing a small object, so the two usual styles are kept. */
function toNimStyle(given: WriteOptions | JSONOptions | undefined): Style {
  if (given === undefined) return (spacedStyle ??= makeNimStyle({}));
  const options = expandFlags(given);
  if (options.pretty !== false || !isPlainObject(options)) return makeNimStyle(options);
  for (const name in options) if (name !== "pretty") return makeNimStyle(options);
  return (compactStyle ??= makeNimStyle({ pretty: false }));
}

function makeNimStyle(options: WriteOptions): Style {
  const style = toStyle(options, NIM_DEFAULTS);
  const { indent, escapes } = style.punctuation;
  const isSpaced = indent === undefined && !style.canonical && options.pretty !== false;
  // The descriptor has settled every item's form, which leaves nothing for `convert`.
  return { ...style, punctuation: punctuationFor(indent, isSpaced, escapes), convert: undefined };
}
