// Module hooks for --against. A section that is imported with "?other" gets the other build as
// "std-json", and its own copy of the benchmark's modules: code that met the classes of two builds
// would be slower for both.

const BENCHMARK = new URL(".", import.meta.url).href;
let standIns;

/** `entries` has, for each specifier, the names that this build exports and the other build's URL. */
export function initialize(entries) {
  standIns = new Map(
    entries.map(({ specifier, names, url }) => {
      // What the other build lacks is undefined, so that a section's other rows still run.
      const library = url ? `await import(${JSON.stringify(url)})` : "{}";
      const source = `export const { ${names} } = ${library};`;
      return [specifier, `data:text/javascript,${encodeURIComponent(source)}`];
    }),
  );
}

export async function resolve(specifier, context, next) {
  if (!context.parentURL?.endsWith("?other")) return next(specifier, context);
  if (standIns.has(specifier)) return { url: standIns.get(specifier), shortCircuit: true };
  const found = await next(specifier, context);
  return found.url.startsWith(BENCHMARK) ? { ...found, url: `${found.url}?other` } : found;
}
