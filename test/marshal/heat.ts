// Uses a descriptor often enough that code is generated for it.
import assert from "node:assert/strict";
import { MOST_GENERATED_FIELDS } from "../../src/marshal/codec/hot-code";
import { codecOf } from "../../src/marshal/descriptor";
import { validate } from "../../src/marshal/index";
import { decoderFor } from "../../src/marshal/read/decoders";

const LONG_TEXT = `null${" ".repeat(1 << 14)}`;

export function readOften(type) {
  for (let i = 0; i < 5; i++) validate(LONG_TEXT, type);
}

/** Also checks that an object or an array now has a generated decoder. No other kind has its own. */
export function heatForReading(type) {
  readOften(type);
  const codec = codecOf(type);
  const generated = { object: "decodeObject", array: "decodeArray" }[codec.kind];
  const isTooWide = codec.kind === "object" && codec.fields.length > MOST_GENERATED_FIELDS;
  if (generated) assert.equal(decoderFor(codec, 0).name === generated, !isTooWide);
}
