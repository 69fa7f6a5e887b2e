import type { Data } from "../../data/native-options";
import { checkSwitch } from "../../errors/arguments";
import type { AsyncInput } from "../../input/async-chunks";
import { expandFlags, type JSONOptions } from "../../parse/parse-options";
import { produceAsync, type ChunkProducer } from "../engine/producer";
import { PartialParser, type PartialParserOptions } from "./partial-parser";

/** The options of {@link partials}. */
export interface PartialsOptions extends PartialParserOptions {
  /** Yields the one value that grows, instead of a snapshot of it: after every change, at any width. */
  inPlace?: boolean | undefined;
}

/**
 * Yields the data so far after each chunk that changed it. The last is the whole value. Stopping
 * early closes the source.
 *
 * A snapshot copies the containers that are still open. While those hold more than 256 members in
 * all, the next one waits for a unit of text for each member, so that the reading takes linear time.
 * A level of nesting counts as a member, and so do 32 elements: a lone array reaches that width at
 * 8,192. The end of the input, or an error, first brings what was held back.
 *
 * @throws What {@link PartialParser} throws, after the data that comes before the fault; and any error of the source.
 * @throws `TypeError`, at once, for a wrong option or input.
 * @example
 * for await (const soFar of partials(modelOutput)) render(soFar);
 */
export function partials(
  input: AsyncInput,
  options?: PartialsOptions | JSONOptions,
): AsyncIterable<Data> {
  const inPlace = checkSwitch("inPlace", expandFlags(options).inPlace);
  const parser = new PartialParser(options);
  const show = (): Data => (inPlace ? parser.value : parser.snapshot())!;
  return produceAsync(input, new PartialValues(parser, inPlace, show));
}

/** The greatest cost of a snapshot that is taken after every chunk: an object with 256 members. */
const CHEAP_SNAPSHOT = 1 + 256;

/** Pushes chunks into a parser, and gives what `show` makes of its value when that has changed. */
export class PartialValues<Item> implements ChunkProducer<Item> {
  private shownVersion = 0;
  /** The parser's `unitsLeft` when a value was last given. */
  private unitsLeftWhenShown: number;
  /** It is thrown after the data that came before it has been given. */
  protected failure: { readonly error: unknown } | undefined = undefined;

  constructor(
    protected readonly parser: PartialParser,
    private readonly inPlace: boolean,
    private readonly show: () => Item,
  ) {
    this.unitsLeftWhenShown = parser.unitsLeft;
  }

  add(chunk: unknown): void {
    try {
      this.parser.push(chunk as string);
    } catch (error) {
      this.failure = { error };
    }
  }

  end(): void {
    try {
      this.parser.end();
    } catch (error) {
      this.failure = { error };
    }
  }

  fail(error: unknown): void {
    this.failure = { error };
  }

  take(): Item | undefined {
    const { parser } = this;
    const hasChanged = parser.data.version !== this.shownVersion && parser.value !== undefined;
    if (hasChanged && this.isDue()) {
      this.shownVersion = parser.data.version;
      this.unitsLeftWhenShown = parser.unitsLeft;
      return this.show();
    }
    if (this.failure) throw this.failure.error;
    return undefined;
  }

  /** A costly snapshot waits for a unit of text for each member that it copies, which keeps the total linear. */
  private isDue(): boolean {
    if (this.inPlace || this.failure) return true;
    const { data, unitsLeft } = this.parser;
    return data.snapshotCost <= Math.max(CHEAP_SNAPSHOT, this.unitsLeftWhenShown - unitsLeft);
  }
}
