// Uses a descriptor often enough that code is generated for it. generated-code.test.ts shows that it is.
import { marshal, validate } from "../../src/marshal/index";
import { outcomeOf } from "../support/cases";

const LONG_TEXT = `null${" ".repeat(1 << 14)}`;

export function heatForReading(type) {
  for (let i = 0; i < 5; i++) validate(LONG_TEXT, type);
}

export function heatForWriting(data, type, options) {
  for (let i = 0; i < 260; i++) outcomeOf(() => marshal(data, type, options));
}
