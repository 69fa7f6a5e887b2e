import type { Decimal } from "decimal.js";
import type { AsyncInput } from "../../input/async-chunks";
import type { JSONOptions, ParseOptions } from "../../parse/parse-options";
import { produceAsync } from "../../stream/engine/producer";
import type { PartialParserOptions } from "../../stream/partial/partial-parser";
import { PartialValues } from "../../stream/partial/partials";
import type { JSONValue } from "../../value/json-value";
import { codecOf } from "../descriptor";
import type { Descriptor } from "../types";
import { DraftParser } from "./draft-parser";

/** The objects that a draft shows whole or not at all. */
type Whole =
  | Date
  | Decimal
  | Uint8Array
  | JSONValue
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | ((...items: never[]) => unknown);

/** A `T` that is still arriving: every member is optional, at every depth. */
export type Draft<T> = T extends Whole
  ? T
  : T extends readonly unknown[]
    ? T[number][] extends T
      ? Draft<T[number]>[]
      : { [Index in keyof T]: Draft<T[Index]> }
    : T extends object
      ? { [Key in keyof T]?: Draft<T[Key]> }
      : T;

/** One item of {@link drafts}. */
export type DraftItem<T> = { value: Draft<T>; isComplete: false } | { value: T; isComplete: true };

/** The options of {@link drafts}. */
export interface DraftsOptions extends ParseOptions, Pick<PartialParserOptions, "extract"> {}

/**
 * `partials` with a descriptor: yields the typed data so far after each chunk that changed it. The last
 * item comes when the input has ended. It alone is complete, and is what `unmarshal` gives.
 * Stopping early closes the source.
 *
 * An `object`, `array` or `record` appears at its opening bracket, a `union` once its tag is whole, and
 * a `string` grows. `optional`, `nullable`, `lazy`, `meta` and `checked` show what their type shows.
 * Any other value appears when it is whole. Fallbacks, a `rest` and the class of an `instance` come
 * when their object ends. Each draft is a snapshot, and shares the values that have ended.
 *
 * No callback runs twice for one value. The text is held until the end. `duplicateKeys` is `"error"`
 * unless given. With `extract`, the drafts start afresh when a better document comes.
 *
 * @throws What `unmarshal` throws, as soon as the value at fault has ended, or with `extract` when the
 * input has; and any error of the source.
 * @throws `TypeError` for a wrong descriptor or option, at the call.
 * @example
 * for await (const { value, isComplete } of drafts(answer, Recipe, { extract: true })) {
 *   if (isComplete) save(value);
 *   else render(value);
 * }
 */
export function drafts<T>(
  input: AsyncInput,
  type: Descriptor<T>,
  options?: DraftsOptions | JSONOptions,
): AsyncIterable<DraftItem<T>> {
  return produceAsync(input, new DraftItems<T>(new DraftParser(codecOf(type), options)));
}

class DraftItems<T> extends PartialValues<DraftItem<T>> {
  private state: "reading" | "complete" | "given" = "reading";

  constructor(parser: DraftParser) {
    super(parser, false, () => ({ value: parser.snapshot() as Draft<T>, isComplete: false }));
  }

  override end(): void {
    super.end();
    if (!this.failure) this.state = "complete";
  }

  override take(): DraftItem<T> | undefined {
    if (this.state === "reading") return super.take();
    if (this.state === "given") return undefined;
    this.state = "given";
    return { value: this.parser.value as T, isComplete: true };
  }
}
