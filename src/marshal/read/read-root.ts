// The ways into a reading: from text, from a node, and from data that someone else has parsed.

import { asTooDeep } from "../../errors/limits";
import type { JSONInput } from "../../input/chunks";
import { LENT_TEXT, lendTape, mayRepeatAKey, type LentTape } from "../../kernel/kernel";
import { isUnvisited } from "../../node/edits";
import type { Node } from "../../node/node";
import { parseText, readInput, readWithBytes } from "../../parse/parse-input";
import type { Rules } from "../../parse/parse-options";
import { storeTape, type StoredTape } from "../../tape/builder";
import { DocumentBytes } from "../../tape/byte-view";
import { isContainerTag } from "../../tape/cursor";
import { Document } from "../../tape/document";
import { fromData } from "../../value/from-data";
import { JSONValue, rootOf } from "../../value/json-value";
import type { Codec } from "../codec/codec";
import { optionalOf } from "../codec/layers";
import { mayHoldDecimals } from "../codec/search";
import { decoderFor } from "./decoders";
import { ABSENT, Decoding, DEFERRED, type Decoded } from "./decoding";
import { Failure } from "./faults";
import { ParsedDataClassifier } from "./parsed-data";
import { FAILED, type ReadSettings } from "./read-state";
import { decodeNode, ReadInterpreter } from "./interpreter";

/** Returns the value of a reading, or throws for its first fault. */
export function valueOrThrow(result: unknown): unknown {
  if (result instanceof Failure) throw result.faults[0]!.toError();
  return result;
}

/**
 * Returns the value of an input, or a {@link Failure}.
 *
 * @throws What `parseJSON` throws.
 */
export function readInputAs(
  codec: Codec,
  input: JSONInput,
  rules: Rules,
  mostFaults: number,
): unknown {
  if (typeof input === "string")
    return readTextAs(codec, readInput(input, rules), rules, mostFaults);
  const { text, utf8 } = readWithBytes(input, rules);
  return readTextAs(codec, text, rules, mostFaults, utf8);
}

/** Like {@link readInputAs}, for an input that has been turned into text. `utf8` has its bytes, if they are at hand. */
export function readTextAs(
  codec: Codec,
  text: string,
  rules: Rules,
  mostFaults: number,
  utf8?: Uint8Array,
): unknown {
  const decode = decoderFor(codec, text.length);
  let kept: StoredTape | undefined;
  const decodeLent = (lent: LentTape): Decoded<Codec> | undefined => {
    const decoding = new Decoding<Codec>(text, lent.words, lent, LENT_TEXT);
    const { value, deferred, hasLeftOut } = decoding.run(decode, lent.root);
    const isUnfinished = value === undefined || deferred !== undefined;
    // Where decoders have compared every key, the kernel's search for a repeated one is spared.
    const mustSearch = rules.uniqueKeys && (isUnfinished || hasLeftOut);
    if (mustSearch && mayRepeatAKey(lent, text)) return undefined;
    if (isUnfinished) {
      kept = storeTape(lent.words, lent.root);
      for (const part of deferred ?? []) {
        if (part.slot !== ABSENT) part.slot -= lent.root;
      }
    }
    return { value, deferred };
  };
  const decoded = lendTape(text, { ...rules, uniqueKeys: false }, decodeLent, utf8);
  if (decoded && !kept) return decoded.value;

  const settings = {
    mostFaults,
    redact: rules.redact,
    uniqueKeys: rules.uniqueKeys,
    keepsNodes: false,
  };
  if (!kept) return readNodeAs(codec, rootOf(parseText(text, rules)), settings);
  const root = rootOf(new Document(text, kept, rules, undefined));
  return interpret(codec, new ReadInterpreter(root, settings), root, decoded);
}

/** Returns the value of a node, or a {@link Failure}. */
export function readNodeAs(codec: Codec, root: Node, settings: ReadSettings): unknown {
  const bytes = new DocumentBytes();
  const suitsDecoder = isContainerTag(root.tag) && isUnvisited(root);
  const decoded = suitsDecoder ? decodeNode(codec, root, bytes) : undefined;
  if (decoded?.value === undefined || decoded.deferred) {
    return interpret(codec, new ReadInterpreter(root, settings, bytes), root, decoded);
  }
  bytes.close();
  return decoded.value;
}

/** Returns the value of the caller's node, or throws. A `map` has the rule for repeated keys by which the tree was parsed. */
export function readTreeAs(codec: Codec, root: Node): unknown {
  const { uniqueKeys } = (root.document?.settings ?? {}) as Partial<Rules>;
  return valueOrThrow(
    readNodeAs(codec, root, { mostFaults: 1, redact: false, uniqueKeys, keepsNodes: true }),
  );
}

/** Reads the root with the interpreter. If a decoder has `decoded` it, only the deferred parts are left to read. */
function interpret(
  codec: Codec,
  reader: ReadInterpreter,
  root: Node,
  decoded?: Decoded<Codec>,
): unknown {
  const hasGivenUp = decoded !== undefined && decoded.value === undefined;
  const isBegun = decoded !== undefined && !hasGivenUp && decoded.value !== DEFERRED;
  reader.mayDecode = !hasGivenUp;
  try {
    const value = isBegun ? reader.finish(root, decoded) : reader.read(codec, root);
    return value === FAILED ? new Failure(reader.faults) : value;
  } catch (thrown) {
    // A cycle or a limit ends the reading.
    const { faults } = Failure.of(asTooDeep(thrown, () => reader.placeOf(root, [])));
    return new Failure([...reader.faults, ...faults]);
  } finally {
    reader.bytes.close();
  }
}

/** Returns the value of data as `JSON.parse` or `native.parse` gives it, or a {@link Failure}. */
export function readParsed(codec: Codec, data: unknown, mostFaults: number): unknown {
  const classifier = new ParsedDataClassifier(mayHoldDecimals(codec));
  let root: Node;
  try {
    const optional = data === undefined ? optionalOf(codec) : undefined;
    if (optional) return optional.fallback === undefined ? data : optional.makeFallback(false);
    root = fromData<Node>(new JSONValue(), data, undefined, classifier);
  } catch (error) {
    return Failure.of(error);
  }
  const { mayBeRounded } = classifier;
  return readNodeAs(codec, root, {
    mostFaults,
    redact: false,
    uniqueKeys: true,
    keepsNodes: true,
    mayBeRounded,
  });
}
