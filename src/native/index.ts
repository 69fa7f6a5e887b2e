// Plain JavaScript data in and out: `JSON.parse` and `JSON.stringify` with no digit lost.

export type { Data, DataArray, DataObject, NativeOptions } from "../data/native-options";
export { deserialize, type Decodable, type Unmarshallable } from "./parse";
export { parse } from "./parse";
export { serialize, type Encodable, type Marshallable } from "./stringify";
export { stableStringify, stringify } from "./stringify";
