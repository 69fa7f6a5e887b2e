// Plain JavaScript data in and out: `JSON.parse` and `JSON.stringify` with no digit lost.

export type { Data, DataArray, DataObject, NativeOptions } from "../value/data";
export { parse } from "./parse";
export { deserialize, serialize } from "./serialize";
export type { Decodable, Encodable, Marshallable, Unmarshallable } from "./serialize";
export { stringify } from "./stringify";
