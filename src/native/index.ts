// Plain JavaScript data in and out: `JSON.parse` and `JSON.stringify` with no digit lost.

export type { Data, DataArray, DataObject, NativeOptions } from "../value/data";
export { deserialize, type Decodable, type Unmarshallable } from "./deserialize";
export { parse } from "./parse";
export { serialize, type Encodable, type Marshallable } from "./serialize";
export { stringify } from "./stringify";
