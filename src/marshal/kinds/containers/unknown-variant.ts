import { checkType } from "../../../errors/arguments";
import { quote } from "../../../errors/wording";
import { childOf } from "../../../node/children";
import { describeNode, stringOf } from "../../../node/getters";
import { isNode, type Node } from "../../../node/node";
import { Tag } from "../../../tape/layout";
import { Role, type JSONSchema, type Reading, type Writing } from "../../codec/codec";
import { Progress } from "../../codec/progress";
import { Refusal } from "../../codec/refusal";
import { refusesRoundedInside } from "../../read/parsed-data";
import { FAILED } from "../../read/read-state";
import { propertyOf } from "../../write/properties";
import { MembersCodec } from "./members";
import type { VariantTag } from "./variant";

/** The fallback of a union. It keeps an object with an unknown tag whole, as the `JSONValue` in `value`. */
export class UnknownVariantCodec extends MembersCodec {
  constructor(
    readonly tag: VariantTag,
    private readonly knownTags: ReadonlySet<string>,
  ) {
    checkType(tag.name, "string", "fallback");
    if (knownTags.has(tag.name)) {
      throw new TypeError(`the fallback ${quote(tag.name)} is also the name of a variant`);
    }
    if (tag.property === "value") {
      throw new TypeError('a union with a fallback needs the property "value", so rename its tag');
    }
    super("fallback", Role.Wrapper, [], []);
  }

  read(reading: Reading, node: Node): unknown {
    if (refusesRoundedInside(reading, node)) return FAILED;
    reading.progress += Progress.Value;
    return { ...this.withTagAlone(), value: reading.keptNode(node) };
  }

  withTagAlone(): Record<string, string> {
    return { [this.tag.property]: this.tag.name };
  }

  /** It refuses a value that would not be read back as this variant. */
  write(writing: Writing, data: unknown): void {
    const value = propertyOf(data as object, "value");
    if (!isNode(value)) {
      throw writing.refuse(new Refusal("wrong-type", 'a JSONValue in "value"'), value);
    }
    const tag = value.tag === Tag.Object ? childOf(value, this.tag.wireKey) : undefined;
    if (tag?.tag !== Tag.String || this.knownTags.has(stringOf(tag))) {
      const expected = `an object whose ${quote(this.tag.wireKey)} is an unknown tag`;
      const found = describeNode(tag ?? value);
      throw writing.refuse(new Refusal("invalid-value", expected, undefined, found), value);
    }
    writing.progress += Progress.Value;
    writing.emitter.node(value);
  }

  schema(): JSONSchema {
    const { wireKey } = this.tag;
    const unknownTag = { type: "string", not: { enum: [...this.knownTags] } };
    return { type: "object", properties: { [wireKey]: unknownTag }, required: [wireKey] };
  }
}
