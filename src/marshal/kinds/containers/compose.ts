// `pick`, `omit`, `extend` and `partial`. Each takes an object apart into what `t.object` is given,
// and declares a new one, so the result is as fast as any other. Each mistake is a `TypeError`.

import { wrongArgument } from "../../../errors/arguments";
import { quote } from "../../../errors/wording";
import type { Codec } from "../../codec/codec";
import { withoutMeta } from "../../codec/layers";
import { OptionalCodec } from "../wrappers/optional";
import { declareObject, type Declaration, type Placement } from "./declare";
import type { ObjectCodec } from "./object";

/** The fields and the rest of an object, by property. */
type Placements = Map<string, Placement>;

export function pickFields(type: Codec, properties: readonly PropertyKey[]): Codec {
  return recompose(type, (placements) => {
    const picked = checkProperties(properties, placements);
    return [...placements].filter(
      ([name, { placement }]) => picked.has(name) || placement === "rest",
    );
  });
}

export function omitFields(type: Codec, properties: readonly PropertyKey[]): Codec {
  return recompose(type, (placements) => {
    const omitted = checkProperties(properties, placements);
    return [...placements].filter(([name]) => !omitted.has(name));
  });
}

export function addFields(type: Codec, added: ReadonlyMap<string, Declaration>): Codec {
  return recompose(type, (placements) => {
    const all = new Map<string, Declaration>(placements);
    for (const [name, declared] of added) {
      const old = placements.get(name);
      const keepsWireKey = old?.placement === "field" && !("placement" in declared);
      all.set(name, keepsWireKey ? { ...old, codec: declared } : declared);
    }
    return all;
  });
}

/** The outermost `optional` decides what an absent member reads as, so this one hides any fallback. */
export function makeFieldsOptional(type: Codec): Codec {
  return recompose(type, (placements) =>
    [...placements].map(([name, old]) => [
      name,
      old.placement === "rest" ? old : { ...old, codec: new OptionalCodec(old.codec, undefined) },
    ]),
  );
}

function recompose(
  type: Codec,
  change: (placements: Placements) => Iterable<[string, Declaration]>,
): Codec {
  const { kind, fields, rest, removedKeys, refusesUnknown, prototype, rename } = withoutMeta(
    type,
  ) as ObjectCodec;
  if (kind !== "object" || prototype !== Object.prototype) {
    throw new TypeError(
      `the type must be an object, found ${kind === "object" ? "instance" : kind}`,
    );
  }
  const placements: Placements = new Map();
  for (const { property, wireKey, codec } of fields) {
    placements.set(property, { placement: "field", wireKey, codec });
  }
  if (rest) placements.set(rest.property, { placement: "rest", codec: rest.codec });
  const unknownKeys = refusesUnknown ? "error" : "ignore";
  const declarations = new Map(change(placements));
  const removed = fields.filter(({ property }) => !declarations.has(property));
  return declareObject(declarations, { unknownKeys, rename }, prototype, [
    ...removedKeys,
    ...removed.map(({ wireKey }) => wireKey),
  ]);
}

function checkProperties(properties: readonly PropertyKey[], placements: Placements): Set<string> {
  if (!Array.isArray(properties)) throw wrongArgument("the properties", "an array", properties);
  // A numeric key of the fields is a number to the compiler.
  const names = new Set(properties.map(String));
  for (const name of names) {
    if (!placements.has(name)) throw new TypeError(`the object has no property ${quote(name)}`);
  }
  return names;
}
