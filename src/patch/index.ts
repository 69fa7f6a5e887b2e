// JSON Pointer (RFC 6901), JSON Patch (RFC 6902) and JSON Merge Patch (RFC 7396).

export { diff } from "./diff";
export { JSONPatchException } from "./operations";
export type { Operation } from "./operations";
export { applyPatch, mergePatch } from "./patch-tree";
export { atPointer, formatPointer, parsePointer } from "./pointer";
