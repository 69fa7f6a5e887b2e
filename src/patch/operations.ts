// Reads and checks a patch, and words its failures.

import { kindError, unsupportedValue } from "../errors/data-errors";
import { FAMILY, JSONException, mismatchError } from "../errors/exceptions";
import { redacting, type Path, type Place } from "../errors/place";
import { quote, type Found } from "../errors/wording";
import { listElements } from "../node/child-lists";
import { childOf } from "../node/children";
import { describeNode, stringOf } from "../node/getters";
import { detachedNode, placeOf, Trait, type Node } from "../node/node";
import { Tag } from "../tape/layout";
import { fromData } from "../value/from-data";
import { JSONValue } from "../value/json-value";
import { A_POINTER, tokensOf } from "./pointer";

/** One step of an RFC 6902 patch. `path` and `from` are JSON Pointers. */
export type Operation =
  | { op: "add" | "replace" | "test"; path: string; value: JSONValue; from?: undefined }
  | { op: "remove"; path: string; value?: undefined; from?: undefined }
  | { op: "move" | "copy"; path: string; from: string; value?: undefined };

/**
 * A patch is malformed, or does not fit its target. Nothing has been changed.
 *
 * A patch is checked whole before any of it runs.
 *
 * - If it is malformed, the code is `invalid-value`: an unknown `op`, a missing member, a bad pointer,
 *   a move into its own child, or removing the root. Data that is not JSON has the code that `new
 *   JSONValue` gives it.
 * - In a conflict, a failed `test` is `invalid-value`; a place that is not there is `missing-key`,
 *   `index-out-of-range` or `wrong-type`; and a limit is `too-large` or `too-deep`.
 */
export class JSONPatchException extends JSONException {
  /** The index of the operation at fault; -1 if the patch is no array. */
  readonly operation: number = -1;
  /**
   * `"malformed"` (HTTP 400) if the patch is wrong whatever the target; `path` is then a place in
   * the patch. Otherwise `"conflict"` (HTTP 409), and `path` is a place in the target.
   */
  readonly reason: "malformed" | "conflict" = "malformed";

  /** @internal */
  override get [FAMILY](): string {
    return "JSONPatchException";
  }
}

/** A failure on data as the failure of one operation. Any other error stays as it is. */
export function asPatchFailure(
  error: unknown,
  reason: JSONPatchException["reason"],
  operation: number,
): unknown {
  if (!(error instanceof JSONException) || !error.facts) return error;
  const { code, facts } = error;
  const found = reason === "conflict" ? `${facts.found}, in operation ${operation}` : facts.found;
  const place = error as Place;
  const failure = mismatchError(JSONPatchException, code, place, facts.expected, found, facts.note);
  return Object.assign(failure, { operation, reason });
}

type Tokens = readonly string[];

/** An {@link Operation} that is well formed, with its pointers taken apart. */
export type CheckedOperation =
  | { readonly op: "add" | "replace" | "test"; readonly path: Tokens; readonly value: Node }
  | { readonly op: "remove"; readonly path: Tokens }
  | { readonly op: "move" | "copy"; readonly path: Tokens; readonly from: Tokens };

/** Anything that `new JSONValue` takes, as a node. The `JSONValue`s in it are used as they are. */
export function asNode(data: unknown, redact = false, isOrdered = false): JSONValue {
  const traits = (redact ? Trait.Redact : 0) | (isOrdered ? Trait.Ordered : 0);
  return fromData(detachedNode(new JSONValue(), Tag.Null, undefined, traits), data ?? null);
}

/** Checks a whole patch. The values that it gives may be the caller's own nodes. */
export function readPatch(patch: unknown, redact: boolean, isOrdered = false): CheckedOperation[] {
  let list: Node;
  try {
    list = asNode(patch, redact, isOrdered);
  } catch (error) {
    const step = error instanceof JSONException ? error.path[0] : undefined;
    throw asPatchFailure(error, "malformed", typeof step === "number" ? step : -1);
  }
  return new PatchReader(redact).read(list);
}

/** Any value is a merge patch. A missing one, taken for null, would replace the whole target. */
export function readMergePatch(patch: unknown, redact: boolean, isOrdered = false): Node {
  if (patch !== undefined) return asNode(patch, redact, isOrdered);
  throw unsupportedValue({ path: [] }, "undefined", "a merge patch that changes nothing is {}");
}

const NAMES = '"add", "remove", "replace", "move", "copy" or "test"';

class PatchReader {
  private index = -1;

  constructor(private readonly redact: boolean) {}

  read(list: Node): CheckedOperation[] {
    if (list.tag !== Tag.Array) throw this.malformed(list, [], "an array of operations");
    const elements = listElements(list);
    const operations: CheckedOperation[] = [];
    for (this.index = 0; this.index < elements.length; this.index++) {
      operations.push(this.readOperation(elements.at(this.index)));
    }
    return operations;
  }

  private readOperation(object: Node): CheckedOperation {
    if (object.tag !== Tag.Object) throw this.malformed(object, [], "an operation");
    const member = (key: string): Node => {
      const node = childOf(object, key);
      if (node) return node;
      throw this.malformed(object, [], `the key ${quote(key)}`, "an object without it");
    };

    const name = member("op");
    const op = name.tag === Tag.String ? stringOf(name) : undefined;
    switch (op) {
      case "add":
      case "replace":
      case "test":
        return { op, path: this.readPointer(member("path"), "path"), value: member("value") };
      case "remove": {
        const path = this.readPointer(member("path"), "path");
        if (path.length > 0) return { op, path };
        throw this.malformed(member("path"), ["path"], "a member or an element", "the root");
      }
      case "move":
      case "copy": {
        const path = this.readPointer(member("path"), "path");
        const from = this.readPointer(member("from"), "from");
        const isIntoItself = op === "move" && path.length > from.length && startsWith(path, from);
        if (!isIntoItself) return { op, path, from };
        const expected = "a place outside the value that is moved";
        throw this.malformed(member("path"), ["path"], expected, "one inside it");
      }
      default:
        throw this.malformed(name, ["op"], NAMES);
    }
  }

  private readPointer(node: Node, key: string): Tokens {
    const tokens = node.tag === Tag.String ? tokensOf(stringOf(node)) : undefined;
    if (!tokens) throw this.malformed(node, [key], A_POINTER);
    return tokens;
  }

  /** `steps` lead from the operation to `node`. */
  private malformed(node: Node, steps: Path, expected: string, found?: Found): unknown {
    const { index } = this;
    const path = index < 0 ? [] : [index, ...steps];
    const place = redacting<Place>({ ...placeOf(node), path }, this.redact);
    const error = kindError("invalid-value", place, expected, found ?? describeNode(node));
    return asPatchFailure(error, "malformed", index);
  }
}

export function startsWith(path: Tokens, start: Tokens): boolean {
  return start.every((token, i) => token === path[i]);
}
