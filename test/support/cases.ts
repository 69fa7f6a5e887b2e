import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { JSONException } from "../../src/index";

/** The cases of one file in test/fixtures, each with its text or bytes as `input`. */
export function readCases(name) {
  const cases = JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8"));
  return cases.map((c) => ({ ...c, input: c.text ?? Buffer.from(c.hex, "hex") }));
}

/** What `run` throws. It is an error if it throws nothing. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** The result of `run`, or all that can be seen of its JSONException, for comparing two ways of reading. */
export function outcomeOf(run) {
  try {
    return { result: run() };
  } catch (error) {
    if (!(error instanceof JSONException)) throw error;
    return { error: { ...error, message: error.message } };
  }
}

export function chunked(input, size) {
  const chunks = [];
  for (let at = 0; at < input.length; at += size) chunks.push(input.slice(at, at + size));
  return chunks;
}

export function isAcceptedByEngine(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Matches a float that may be past the doubles. */
export const OVERFLOW = /\d[eE]\+?\d{3}/;

/**
 * {@link outcomeOf} a reading that others are compared with. Two readings that always threw would
 * agree, so this one must succeed on a text that `JSON.parse` accepts, unless an option limits it.
 */
export function referenceOutcome(input, options, read) {
  const outcome = outcomeOf(read);
  const { maxDepth, maxLength, containerRoot, duplicateKeys } = options ?? {};
  const isLimited =
    (maxDepth ?? maxLength) !== undefined || containerRoot || duplicateKeys === "error";
  if (outcome.error && !isLimited && typeof input === "string" && isAcceptedByEngine(input)) {
    const isOverflow = outcome.error.code === "out-of-range" && OVERFLOW.test(input);
    assert.ok(isOverflow, outcome.error.message);
  }
  return outcome;
}
