import { defineMember } from "../../../data/built-ins";
import { listPlainMembers } from "../../../data/to-native";
import type { Step } from "../../../errors/place";
import type { Node } from "../../../node/node";
import { countAt, firstMember, nextMember, tagAt } from "../../../tape/cursor";
import { Safe, Tag } from "../../../tape/layout";
import {
  Role,
  type Codec,
  type Decoder,
  type DecoderOf,
  type DraftContainer,
  type JSONSchema,
  type Reading,
  type SchemaContext,
  type Writing,
} from "../../codec/codec";
import { FAILED, type OnContainerCreated } from "../../read/read-state";
import { checkNotSpread, isRecordData } from "../../write/properties";
import { beginMember, MembersCodec } from "./members";

/** A plain object with any keys. */
export class RecordCodec extends MembersCodec {
  constructor(private readonly value: Codec) {
    super("record", Role.Container, [value], []);
  }

  read(reading: Reading, node: Node, onCreated?: OnContainerCreated): unknown {
    if (node.tag !== Tag.Object) return reading.refuse(node, this.wrongWireType());
    const members = listPlainMembers(node, reading.walk);
    for (const key of members.keys) reading.admit(key, node);
    const record = {};
    onCreated?.(record);
    let hasFailed = false;
    reading.enter(node);
    for (let i = 0; i < members.length && !(hasFailed && reading.hasEnoughFaults); i++) {
      const key = (reading.walk.step = members.keys[i]!);
      const value = reading.read(this.value, members.at(i));
      if (value === FAILED) hasFailed = true;
      else defineMember(record, key, value);
    }
    reading.leave();
    return hasFailed ? FAILED : record;
  }

  write(writing: Writing, data: unknown): void {
    checkNotSpread(data);
    if (!isRecordData(data)) throw writing.refuse(this.wrongDataType(), data);
    const keys = Object.keys(data);
    const order = writing.orderOf(keys);
    writing.begin(true);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[order ? order[i]! : i]!;
      const value = data[key];
      if (beginMember(writing, key, this.value, value)) writing.write(this.value, value);
    }
    writing.end(true);
  }

  override expectedInData(): string {
    return "a plain object";
  }

  schema(context: SchemaContext): JSONSchema {
    return { type: "object", additionalProperties: context.schemaOf(this.value) };
  }

  override asDraftContainer(tag: Tag): DraftContainer | undefined {
    const child = { codec: this.value };
    return tag === Tag.Object ? { childAt: () => child, endDraft: () => false } : undefined;
  }

  override isSameOnWire(): boolean {
    return true;
  }

  override wirePath(value: unknown, [step, ...later]: readonly Step[]): Step[] {
    if (step === undefined) return [];
    const member = (value as Record<Step, unknown> | undefined)?.[step];
    return [String(step), ...this.value.wirePath(member, later)];
  }

  override decoder(decoderOf: DecoderOf): Decoder {
    const decode = decoderOf(this.value);
    return (decoding, object) => {
      const { tape } = decoding;
      if (tagAt(tape, object) !== Tag.Object) return undefined;
      if (countAt(tape, object) > Safe.Members) return undefined;
      const record = {};
      let slot = firstMember(object);
      for (let left = countAt(tape, object); left > 0; left--, slot = nextMember(tape, slot)) {
        if (!decoding.addMember(record, slot, decode)) return undefined;
      }
      return record;
    };
  }
}
