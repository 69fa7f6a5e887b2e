import { cycle } from "../../errors/data-errors";
import { LARGEST_MAP, tooLarge } from "../../errors/limits";
import type { Place } from "../../errors/place";
import { clip, ofLength } from "../../errors/wording";
import { lengthOf, openElements } from "../../node/children";
import { bigIntOf } from "../../node/getters";
import { placeOf, type Node } from "../../node/node";
import { isIntegerTag } from "../../tape/cursor";
import { Tag } from "../../tape/layout";
import { isSameType, layerOf, mayBeOmitted, resolve, type Codec, type Keep } from "../codec";
import type { Reading } from "../reading";
import type { Writing } from "../writing";

/** What an id in the input stands for. */
interface Target {
  readonly type: Codec;
  /** False until there is a value, even an unfinished one, to refer to. */
  exists: boolean;
  value: unknown;
}

/** An object that has been given an id. It has one for each type that it is written as. */
interface Visit {
  readonly type: Codec;
  readonly id: number;
  isFinished: boolean;
}

interface Visits {
  lastId: number;
  readonly byObject: Map<unknown, Visit[]>;
}

export function refCodec(payload: Codec): Codec {
  const verdicts = new WeakMap<Codec, boolean>();

  function isOwnType(type: Codec): boolean {
    if (type === resolve(payload)) return true;
    if (!verdicts.has(type)) verdicts.set(type, isSameType(type, payload));
    return verdicts.get(type)!;
  }

  function follow(node: Node, reading: Reading): unknown {
    const id = idOf(node, reading);
    const target = targetsOf(reading).get(id);
    const refuse = (found: string): Error =>
      reading.invalid(node, "the id of an earlier value of this type", `${clip(id)}, ${found}`);
    if (!target) throw refuse("which has not been seen");
    if (!isOwnType(target.type)) throw refuse("which belongs to another type");
    if (!target.exists) throw refuse("whose value a custom descriptor has yet to make");
    return target.value;
  }

  function define(node: Node, reading: Reading, keep: Keep | undefined): unknown {
    const length = lengthOf(node);
    if (length !== 2) throw reading.invalid(node, "[id, payload]", ofLength(length));
    const [idNode, content] = openElements(node) as [Node, Node];
    const targets = targetsOf(reading);
    if (targets.size === LARGEST_MAP) throw tooManyIds(placeOf(node, reading.path));

    reading.path.push(0);
    if (!isIntegerTag(idNode.tag)) throw reading.wrongType(idNode, "an integer id");
    const id = idOf(idNode, reading);
    if (targets.has(id)) throw reading.invalid(idNode, "a new id", `${clip(id)} again`);
    reading.path.pop();

    const target: Target = { type: resolve(payload), exists: false, value: undefined };
    targets.set(id, target);
    reading.path.push(1);
    target.value = payload.decode(content, reading, (container) => {
      target.exists = true;
      target.value = container;
      keep?.(container);
    });
    reading.path.pop();
    target.exists = true;
    return target.value;
  }

  return {
    parts: ["ref", payload],
    inner: () => payload,
    decode(node, reading, keep) {
      if (node.tag === Tag.Null) return null;
      if (node.tag === Tag.Array) return define(node, reading, keep);
      if (isIntegerTag(node.tag)) return follow(node, reading);
      throw reading.wrongType(node, "null, an id or [id, payload]");
    },
    encode(data, writing) {
      if (data === null || (data === undefined && mayBeOmitted(payload))) return data;
      const visits = visitsOf(writing);
      const earlier = visits.byObject.get(data) ?? [];
      const known = earlier.find((visit) => isOwnType(visit.type));
      if (known) {
        // A conversion needs its whole input first, so this could not be read back.
        if (!known.isFinished && layerOf(payload, "custom")) throw cycle(writing.place());
        return known.id;
      }
      if (visits.lastId === LARGEST_MAP) throw tooManyIds(writing.place());
      const visit = { type: resolve(payload), id: ++visits.lastId, isFinished: false };
      // A primitive has no identity to keep.
      if (Object(data) === data) visits.byObject.set(data, [...earlier, visit]);
      const wire = writing.payload(() => payload.encode(data, writing));
      visit.isFinished = true;
      return [visit.id, wire];
    },
  };
}

/** As a string, since V8 hashes a bigint by its lowest 64 bits alone. */
function idOf(node: Node, reading: Reading): string {
  return String(bigIntOf(node, reading.path));
}

function targetsOf(reading: Reading): Map<string, Target> {
  return (reading.refs ??= new Map()) as Map<string, Target>;
}

function visitsOf(writing: Writing): Visits {
  return (writing.refs ??= { lastId: 0, byObject: new Map() }) as Visits;
}

function tooManyIds(place: Place): Error {
  return tooLarge(place, `${LARGEST_MAP} ids`);
}
