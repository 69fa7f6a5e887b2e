// The engine's own functions, taken as the library loads. A program may put ours in their place.

export const engineParse: <T = unknown>(text: string) => T = /* @__PURE__ */ builtIn("parse");

export const engineStringify: (data: unknown, replacer?: undefined, indent?: string) => string =
  /* @__PURE__ */ builtIn("stringify");

function builtIn<Name extends keyof JSON>(name: Name): JSON[Name] {
  return JSON[name];
}
