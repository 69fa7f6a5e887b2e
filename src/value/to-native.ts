import { notFinite, outOfRange } from "../errors/data-errors";
import { tooLarge } from "../errors/limits";
import type { Path } from "../errors/path";
import { clip } from "../errors/quote";
import { endAt, flagsAt, startAt } from "../syntax/entries";
import { expandFlags, isSecondChoice, type JSONOptions } from "../syntax/options";
import { Safe, Tag } from "../syntax/tape";
import { numeralOf } from "../write/node-view";
import { engineJSON } from "../write/raw-json";
import { elementsOf, membersOf } from "./children";
import { defineMember, type Data, type DataObject, type NativeOptions } from "./data";
import { LongKeyGuard } from "./long-keys";
import { placeOf, stringOf, type Node } from "./node";
import { bigIntOf, decimalOf, doubleOf, locatorOf } from "./node-numbers";
import { toNumberOrBigInt } from "./numbers";
import { Walk } from "./walk";

/** What numbers become. */
export interface NumberPolicy {
  /** Every number that is not delicate on the tape becomes what `JSON.parse` makes of it. */
  readonly agreesWithEngine: boolean;
  integer(node: Node, path: Path): Data;
  float(node: Node, path: Path): Data;
}

export function toPolicy(options: NativeOptions | JSONOptions | undefined): NumberPolicy {
  const { integers, floats } = expandFlags(options);
  const allBigInts = isSecondChoice("integers", integers, "auto", "bigint");
  const allDecimals = isSecondChoice("floats", floats, "number", "decimal");
  return {
    agreesWithEngine: !allBigInts && !allDecimals,
    integer: allBigInts ? bigIntOf : numberOrBigInt,
    float: allDecimals ? decimalOf : doubleOf,
  };
}

function numberOrBigInt(node: Node, path: Path): number | bigint {
  if (node.source !== undefined && flagsAt(node.source.tape, node.slot) === 0)
    return doubleOf(node);
  return toNumberOrBigInt(numeralOf(node), locatorOf(node, path));
}

/** For `JSON.stringify`, which cannot write a bigint, and would write null for NaN. */
export const STRINGIFY_POLICY: NumberPolicy = {
  agreesWithEngine: true,
  integer(node: Node, path: Path): Data {
    const value = numberOrBigInt(node, path);
    if (typeof value === "number") return value;
    if (engineJSON.rawJSON) return engineJSON.rawJSON(String(value)) as DataObject;
    const cure = "this engine's JSON.stringify cannot write it, so use toString()";
    throw outOfRange(placeOf(node, path), "a safe integer", clip(String(value)), cure);
  },
  float(node: Node, path: Path): Data {
    const value = doubleOf(node, path);
    if (!Number.isFinite(value)) throw notFinite(placeOf(node, path), value);
    return value;
  },
};

export function toNative(root: Node, policy: NumberPolicy): Data {
  return fromEngine(root, policy) ?? build(root, policy);
}

/** Nothing builds plain data faster than `JSON.parse`, so it gets each container that it would get right. */
function fromEngine({ tag, source, slot, content }: Node, policy: NumberPolicy): Data | undefined {
  if (source === undefined || content !== undefined || tag < Tag.Array) return undefined;
  if (!policy.agreesWithEngine || flagsAt(source.tape, slot) !== 0) return undefined;
  return JSON.parse(source.text.slice(startAt(source.tape, slot), endAt(source.tape, slot)));
}

function build(root: Node, policy: NumberPolicy): Data {
  const walk = new Walk();
  let guard: LongKeyGuard | undefined;

  function convert(node: Node): Data {
    switch (node.tag) {
      case Tag.Null:
        return null;
      case Tag.False:
      case Tag.True:
        return node.tag === Tag.True;
      case Tag.String:
        return stringOf(node);
      case Tag.Integer:
      case Tag.UInteger:
        return policy.integer(node, walk.path);
      case Tag.Float:
        return policy.float(node, walk.path);
      case Tag.Array:
        return fromEngine(node, policy) ?? walk.mapElements(node, elementsOf(node), convert);
      case Tag.Object:
        return fromEngine(node, policy) ?? convertObject(node);
    }
  }

  function convertObject(node: Node): DataObject {
    const members = membersOf(node);
    if (members.size > Safe.Members) {
      throw tooLarge(placeOf(node, walk.path), `${Safe.Members} members in a plain object`);
    }
    const object: DataObject = {};
    walk.eachMember(node, members, (key, member) => {
      // The keys of all plain objects share one table in the engine, so one guard serves the whole walk.
      if (key.length > Safe.KeyLength) (guard ??= new LongKeyGuard()).admit(key, locatorOf(node));
      defineMember(object, key, convert(member));
    });
    return object;
  }

  return walk.run(() => convert(root));
}
