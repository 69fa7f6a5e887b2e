import { asyncChunksOf, type AsyncInput } from "../input/async-chunks";
import { asBytes, chunksOf, type JSONInput } from "../input/chunks";
import { Feeder } from "../input/decoder";
import { sniffEncoding, UTF8 } from "../input/encodings";
import { kernelDocument } from "../kernel/kernel";
import { Document, type Origin } from "../tape/document";
import { Build } from "../text/build";
import { Char } from "../text/char";
import { unitAt } from "../text/units";
import { Gatherer } from "./gatherer";
import type { Rules } from "./parse-options";
import { FallbackParser } from "./parser";

/** Checks decoded text and records its tape: by the kernel, or if that declines by the fallback parser. */
export function parseText(
  text: string,
  rules: Rules,
  origin?: Origin,
  utf8?: Uint8Array,
): Document {
  return (
    kernelDocument(text, rules, origin, utf8) ??
    new Document(text, new FallbackParser(text, rules, origin, false).parse(), rules, origin)
  );
}

/** Parses any synchronous input. */
export function parseInput(input: JSONInput, rules: Rules): Document {
  if (typeof input === "string") return parseText(readInput(input, rules), rules);
  const { text, utf8 } = readWithBytes(input, rules);
  return parseText(text, rules, undefined, utf8);
}

/** Returns the text, as {@link readInput} does, and also the input's bytes if they are exactly that text in UTF-8. */
export function readWithBytes(
  input: JSONInput,
  rules: Rules,
): { text: string; utf8: Uint8Array | undefined } {
  if (typeof input === "string") return { text: readInput(input, rules), utf8: undefined };
  const bytes = asBytes(input);
  const decoded = decodeInOneStep(bytes, rules);
  const text = checkOrGather(decoded, input, rules);
  return { text, utf8: text === decoded ? bytes : undefined };
}

/** Parses any input, and closes its source on failure. */
export async function parseInputAsync(input: AsyncInput, rules: Rules): Promise<Document> {
  return parseText(await readInputAsync(input, rules), rules);
}

/** The whole text of an input, less its byte order mark. It may throw for a fault that it has seen on the way. */
export function readInput(input: JSONInput, rules: Rules): string {
  return checkOrGather(
    typeof input === "string" ? input : decodeInOneStep(asBytes(input), rules),
    input,
    rules,
  );
}

/** Returns `text`, which is the input decoded in one step, if it can be used as it is. Otherwise gathers the input in pieces. */
function checkOrGather(text: string | undefined, input: JSONInput, rules: Rules): string {
  const isOrdinary =
    text !== undefined && text.length <= rules.maxLength && unitAt(text, 0) !== Char.ByteOrderMark;
  if (isOrdinary) return text;

  const reader = new DocumentReader(rules);
  const chunks = chunksOf(text ?? input);
  for (const chunk of chunks) reader.add(chunk, !Array.isArray(chunks));
  return reader.finish();
}

export async function readInputAsync(input: AsyncInput, rules: Rules): Promise<string> {
  const reader = new DocumentReader(rules);
  for await (const chunk of asyncChunksOf(input)) reader.add(chunk, true);
  return reader.finish();
}

function decodeInOneStep(bytes: Uint8Array | undefined, rules: Rules): string | undefined {
  if (!bytes || bytes.length > rules.maxLength) return undefined;
  return sniffEncoding(bytes[0], bytes[1]) === UTF8 ? UTF8.decode(bytes) : undefined;
}

/** Pieces are large here, since all are kept anyway. They need a bound, since one chunk may be longer than any string. */
const PIECE_SIZE = Build.HasLowThresholds ? 16 : 1 << 22;

/** Gathers the text of one document from chunks, for a caller that draws them in its own way. */
class DocumentReader {
  private readonly gatherer: Gatherer;
  private readonly feeder: Feeder;

  constructor(rules: Rules) {
    this.gatherer = new Gatherer(rules);
    this.feeder = new Feeder(this.gatherer, { strict: rules.strict, pieceSize: PIECE_SIZE });
  }

  add(chunk: unknown, mayBeEndless: boolean): void {
    this.feeder.add(chunk);
    this.feeder.feedAll();
    if (mayBeEndless) this.gatherer.checkNowAndThen();
  }

  finish(): string {
    this.feeder.end();
    this.feeder.feedAll();
    return this.gatherer.take();
  }
}
