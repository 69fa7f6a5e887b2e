// Typed data in and out. A descriptor, built from {@link t}, stands in for a
// static type, and defines its wire form in both directions.

export { drafts, type Draft } from "./draft/drafts";
export { load, marshal, store, toJSONSchema, toValue, unmarshal, validate } from "./marshal";
export type { Issue } from "../parse/issues";
export { t } from "./t";
export type { Descriptor, Infer, InferWire } from "./types";
