import JSON5 from "json5";

/**
 * What `JSON.parse` should give. In Nodes 24 and 26 it can take a key with an escape for an earlier
 * key that has a backslash, so it only decides whether the text is JSON.
 */
export function referenceParse(text) {
  JSON.parse(text);
  // json5 warns of these two where they stand raw.
  return JSON5.parse(text.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029"));
}

/** What `JSON.parse` should give with a reviver. The engine walks the data, but reads none of its keys. */
export function referenceRevive(text, reviver) {
  let wrapper;
  return JSON.parse('{"first":0,"":0}', function (name, value) {
    if (wrapper) return value === wrapper ? wrapper[""] : reviver.call(this, name, value);
    // The first call puts the data where the engine will look next.
    wrapper = Object.assign(this, { "": referenceParse(text) });
    return undefined;
  });
}
