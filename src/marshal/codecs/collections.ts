import { builtInName, defineMember, isPlainObject } from "../../data/built-ins";
import { LARGEST_MAP } from "../../errors/limits";
import { openMembers } from "../../node/children";
import { Tag } from "../../tape/layout";
import type { Codec } from "../codec";
import { tupleCodec } from "./arrays";
import { Elements } from "./elements";

export function setCodec(element: Codec): Codec {
  const elements = new Elements([element], undefined, LARGEST_MAP);
  return {
    parts: ["set", element],
    decode(node, reading, keep) {
      const set = new Set<unknown>();
      keep?.(set);
      for (const item of elements.decode(node, reading)) {
        reading.admit(item, node);
        set.add(item);
      }
      return set;
    },
    encode(data, writing) {
      if (builtInName(data) !== "Set") throw writing.wrongType(data, "a Set");
      return elements.encode([...(data as Set<unknown>)], writing, data);
    },
  };
}

export function mapCodec(key: Codec, value: Codec): Codec {
  const pairs = new Elements([tupleCodec([key, value])], undefined, LARGEST_MAP);
  return {
    parts: ["map", key, value],
    decode(node, reading, keep) {
      const map = new Map<unknown, unknown>();
      keep?.(map);
      for (const pair of pairs.decode(node, reading) as [unknown, unknown][]) {
        reading.admit(pair[0], node);
        map.set(pair[0], pair[1]);
      }
      return map;
    },
    encode(data, writing) {
      if (builtInName(data) !== "Map") throw writing.wrongType(data, "a Map");
      return pairs.encode([...(data as Map<unknown, unknown>)], writing, data);
    },
  };
}

export function recordCodec(value: Codec): Codec {
  const codec: Codec = {
    parts: ["record", value],
    decode(node, reading, keep) {
      if (node.tag !== Tag.Object) throw reading.wrongType(node, "object");
      // Any key may come again, so all must be seen before the first value is decoded.
      const members = openMembers(node);
      const record = {};
      keep?.(record);
      reading.enter(node);
      for (const [key, member] of members) {
        reading.admit(key, node);
        reading.path.push(key);
        defineMember(record, key, value.decode(member, reading));
        reading.path.pop();
      }
      reading.leave();
      return record;
    },
    encode(data, writing) {
      // The content of anything else, such as a Map, need not be in its keys.
      if (typeof data !== "object" || data === null || !isPlainObject(data)) {
        throw writing.wrongType(data, "a plain object");
      }
      const keys = Object.keys(data);
      const ancestors = writing.enter(codec, data);
      const wire = new Map<string, unknown>();
      for (const index of writing.orderOf(keys, wire)) {
        const key = keys[index]!;
        writing.path.push(key);
        wire.set(key, value.encode((data as Record<string, unknown>)[key], writing));
        writing.path.pop();
      }
      ancestors.leave();
      return wire;
    },
  };
  return codec;
}
