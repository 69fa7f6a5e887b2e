// The kinds `custom` and `checked`, which run user code. Its failures become `invalid-value`.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkType, wrongArgument } from "../../../errors/arguments";
import { refusedValue } from "../../../errors/data-errors";
import type { JSONException, SchemaIssue } from "../../../errors/exceptions";
import { isStackOverflow, outOfStack } from "../../../errors/limits";
import type { Place, Step } from "../../../errors/place";
import type { Node } from "../../../node/node";
import {
  isAsynchronousSchema,
  placeIssue,
  runSchema,
  stepsOfIssue,
  type PlacedIssue,
} from "../../../value/standard-schema";
import {
  Role,
  type Codec,
  type JSONSchema,
  type GetNode,
  type ObjectAtHand,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { layerOf, omitsUndefined } from "../../codec/layers";
import { reachOf } from "../../codec/search";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { intersectSchemas } from "../../schema/intersect";
import { keywordsOfRule, withQuotedRule } from "../../schema/rule-keywords";
import { WrapperCodec } from "./wrapper";

interface Conversions {
  encode(value: unknown): unknown;
  decode(wire: unknown): unknown;
}

export class CustomCodec extends WrapperCodec {
  constructor(
    inner: Codec,
    private readonly conversions: Conversions,
  ) {
    checkType(conversions?.encode, "function", "encode");
    checkType(conversions.decode, "function", "decode");
    super("custom", Role.Callback, [inner], [conversions.encode, conversions.decode]);
  }

  override read(reading: Reading, node: Node): unknown {
    const wire = reading.read(this.inner, node);
    if (wire === FAILED) return FAILED;
    try {
      return this.conversions.decode(wire);
    } catch (thrown) {
      return threwInReading(reading, node, thrown);
    }
  }

  override write(writing: Writing, data: unknown): void {
    // `encode` may give a new object each time, in which no cycle would show.
    const open = this.mayRecur ? writing.track(this, data) : undefined;
    try {
      writing.write(this.inner, this.encode(writing, data));
    } finally {
      open?.leave();
    }
  }

  private encode(writing: Writing, data: unknown): unknown {
    let wire: unknown;
    try {
      wire = this.conversions.encode(data);
    } catch (thrown) {
      throw threwInWriting(writing, thrown);
    }
    if (wire !== undefined || !omitsUndefined(this.inner)) return wire;
    throw writing.notAMember("put optional outside custom");
  }

  // Nothing is known of the JavaScript value, so the next five say nothing of it.

  override isSameOnWire(): boolean {
    return false;
  }

  override takesData(): boolean {
    return true;
  }

  override wirePath(): Step[] {
    return [];
  }

  override leastLoss(object: ObjectAtHand): number {
    return object.isWire ? super.leastLoss(object) : 0;
  }

  override layers(): readonly Codec[] {
    return [];
  }
}

/** An issue of a rule, with a path that leads through the wire form from the checked value. */
type WireIssue = Omit<StandardSchemaV1.Issue, "path"> & { readonly path: readonly Step[] };

export class CheckedCodec extends WrapperCodec {
  constructor(
    inner: Codec,
    readonly rule: StandardSchemaV1,
  ) {
    if (typeof rule?.["~standard"]?.validate !== "function") {
      throw wrongArgument("the schema", "a Standard Schema", rule);
    }
    super("checked", Role.Callback, [inner], [rule]);
  }

  override read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    const value = reading.read(this.inner, node, onCreated);
    return value === FAILED ? FAILED : this.checkRead(reading, () => node, value);
  }

  override write(writing: Writing, data: unknown): void {
    writing.write(this.inner, data);
    const issues = this.runRule(data);
    if (issues === undefined) return;
    if ("thrown" in issues) throw threwInWriting(writing, issues.thrown);
    throw writing.fault("invalid-value", (place) =>
      ruleError(
        issues.map((issue) => ({ ...issue, ...place, path: [...place.path, ...issue.path] })),
      ),
    );
  }

  /** The rule speaks of the JavaScript value, so its keywords hold only where that is the wire form. */
  override schema(context: SchemaContext): JSONSchema {
    const { codecs, isComplete } = reachOf(this.inner);
    const isSame = isComplete && [...codecs].every((codec) => codec.isSameOnWire());
    const own = super.schema(context);
    if (!isSame && !layerOf(this.inner, "quoted")) return own;
    const keywords = keywordsOfRule(this.rule, context.isOpenAPI);
    return isSame ? intersectSchemas(own, keywords) : withQuotedRule(own, keywords);
  }

  /** Returns a value that `inner` has read if it passes the rule, and else `FAILED`. */
  checkRead(reading: Reading, getNode: GetNode, value: unknown): unknown {
    const issues = this.runRule(value);
    if (issues === undefined) return value;
    const node = getNode();
    if ("thrown" in issues) return threwInReading(reading, node, issues.thrown);
    const { path } = reading.walk;
    const placeAt = (found: Node, steps: Step[]): Place =>
      reading.placeOf(found, [...path, ...steps]);
    const ruleIssues = (): PlacedIssue[] => issues.map((issue) => placeIssue(node, issue, placeAt));
    return reading.fail(node, () => ruleError(ruleIssues().map(({ issue }) => issue)), {
      ruleIssues,
    });
  }

  /** Returns `undefined` for a value that passes, and else at least one issue, or what the rule's own code threw. */
  private runRule(value: unknown): WireIssue[] | { thrown: unknown } | undefined {
    let result: StandardSchemaV1.Result<unknown>;
    try {
      result = runSchema(this.rule, value);
    } catch (thrown) {
      if (isAsynchronousSchema(thrown)) throw thrown;
      return { thrown };
    }
    if (!result.issues) return undefined;
    if (result.issues.length === 0) return [{ message: "the schema refused it", path: [] }];
    return result.issues.map((issue) => ({
      ...issue,
      message: issue.message,
      path: this.wirePath(value, stepsOfIssue(issue)),
    }));
  }
}

function ruleError(issues: readonly SchemaIssue[]): JSONException {
  const first = issues[0]!;
  return refusedValue(first, first.message, issues);
}

// Running out of stack is no fault of the callback's, so the next two throw it as `too-deep`.

function threwInReading(reading: Reading, node: Node, thrown: unknown): typeof FAILED {
  if (isStackOverflow(thrown)) throw outOfStack(reading.placeOf(node));
  return reading.fail(node, (place) => callbackError(place, thrown));
}

function threwInWriting(writing: Writing, thrown: unknown): unknown {
  if (isStackOverflow(thrown)) return outOfStack(writing.walk.place());
  return writing.fault("invalid-value", (place) => callbackError(place, thrown));
}

/** Whatever a callback threw becomes the cause, even an exception of ours about some other text. */
function callbackError(place: Place, cause: unknown): JSONException {
  const message: unknown = (cause as Partial<Error> | null | undefined)?.message;
  const isPrimitive = Object(cause) !== cause;
  const reason = typeof message === "string" ? message : isPrimitive ? String(cause) : "it threw";
  return refusedValue(place, reason, [], { cause });
}
