import { checkType, wrongArgument } from "../../errors/arguments";
import { missingKey } from "../../errors/data-errors";
import { quote } from "../../errors/wording";
import { childOf, noSuchChild } from "../../node/children";
import { isUnvisited } from "../../node/edits";
import { nodeAt, type Node } from "../../node/node";
import { isSameType, resolve, type Codec } from "../codec";
import { enumCodec } from "./choices";
import { checkObject, propertyOf } from "./members";
import { objectCodec, type ObjectCodec } from "./object";

export function unionCodec(tagKey: string, variants: ReadonlyMap<string, Codec>): Codec {
  checkType(tagKey, "string", "the tag key");
  if (variants.size === 0) throw wrongArgument("the number of variants", "at least 1", 0);
  const tags = enumCodec([...variants.keys()]);
  const tagged = new Map<string, Codec>();

  function variantOf(tag: string): Codec {
    let variant = tagged.get(tag);
    if (!variant) tagged.set(tag, (variant = withTag(resolve(variants.get(tag)!), tagKey, tag)));
    return variant;
  }

  // A mistake shows now, unless the variant cannot be looked at yet.
  for (const [tag, variant] of variants) if (variant.parts[0] !== "lazy") variantOf(tag);

  return {
    parts: ["union", tagKey, ...[...variants].flat()],
    decode(node, reading, keep) {
      const tagNode = findMember(node, tagKey);
      if (!tagNode) throw noSuchChild(node, tagKey, reading.path);
      reading.path.push(tagKey);
      const tag = tags.decode(tagNode, reading) as string;
      reading.path.pop();
      return variantOf(tag).decode(node, reading, keep);
    },
    encode(data, writing) {
      const tag = propertyOf(checkObject(data, writing), tagKey);
      if (tag === undefined) throw missingKey(writing.place(), tagKey);
      writing.path.push(tagKey);
      tags.encode(tag, writing);
      writing.path.pop();
      return variantOf(tag as string).encode(data, writing);
    },
  };
}

/** The variant with the tag as its first field, unless it has declared the tag itself. */
function withTag(variant: Codec, tagKey: string, tag: string): Codec {
  const name = `the variant ${quote(tag)}`;
  if (variant.parts[0] !== "object") {
    throw new TypeError(`${name} must be an object or an instance, found ${variant.parts[0]}`);
  }
  const { fields, options, Class } = variant as ObjectCodec;
  const literal = enumCodec([tag]);
  const declared = fields.get(tagKey);
  if (!declared) return objectCodec(new Map([[tagKey, literal], ...fields]), options, Class);
  if (isSameType(declared, literal)) return variant;
  throw new TypeError(`${name} may declare ${quote(tagKey)} only as the literal ${quote(tag)}`);
}

/** Looks in a copy of an untouched node, since a visited one could no longer be decoded from the tape. */
function findMember(node: Node, key: string): Node | undefined {
  return childOf(isUnvisited(node) ? nodeAt(node, node.slot) : node, key);
}
