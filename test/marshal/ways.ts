import { Readable } from "node:stream";
import { opt, parseJSON } from "../../src/index";
import { load, unmarshal } from "../../src/marshal/index";
import { chunked } from "../support/cases";
import { heatForReading } from "./heat";

/** Opens every container, which makes a node for each value. */
export function openAll(value) {
  if (value.type === "array") value.array.forEach(openAll);
  if (value.type === "object") value.object.forEach(openAll);
  return value;
}

/** Reaches the first child at each level by `get`, which visits containers without opening them. */
function visitSome(value) {
  const copy = value.clone();
  const step = copy.type === "object" ? [...copy.object.keys()][0] : 0;
  const child = step === undefined ? undefined : value.find(step);
  if (child) visitSome(child);
  return value;
}

/** Every way from text to data. All but `clone` keep the positions in the text. */
export const readers = {
  unmarshal: (text, type) => unmarshal(text, type),
  bytes: (text, type) => unmarshal(new TextEncoder().encode(text), type),
  load: (text, type) => load(Readable.from(chunked(text, 3)), type),
  as: (text, type) => parseJSON(text).as(type),
  opt: (text, type) => opt(parseJSON(text))(type),
  opened: (text, type) => openAll(parseJSON(text)).as(type),
  visited: (text, type) => visitSome(parseJSON(text)).as(type),
  clone: (text, type) => parseJSON(text).clone().as(type),
  generated: (text, type) => (heatForReading(type), unmarshal(text, type)),
};
