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
  unmarshal: (text, type, options) => unmarshal(text, type, options),
  bytes: (text, type, options) => unmarshal(new TextEncoder().encode(text), type, options),
  load: (text, type, options) => load(Readable.from(chunked(text, 3)), type, options),
  as: (text, type, options) => parseJSON(text, options).as(type),
  opt: (text, type, options) => opt(parseJSON(text, options))(type),
  opened: (text, type, options) => openAll(parseJSON(text, options)).as(type),
  visited: (text, type, options) => visitSome(parseJSON(text, options)).as(type),
  clone: (text, type, options) => parseJSON(text, options).clone().as(type),
  generated: (text, type, options) => (heatForReading(type), unmarshal(text, type, options)),
};
