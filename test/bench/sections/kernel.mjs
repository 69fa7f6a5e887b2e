// Sparse reads of config files, and in the ways that a browser gets its input.
import { parseJSON } from "std-json";
import { ownString, threeLeaves } from "../jobs.mjs";

/** A comment on top and at every tenth opening brace or bracket, and every trailing comma. */
function withComments(text) {
  let opened = 0;
  const body = text.replace(/"(?:[^"\\]+|\\.)*"|[[{]\s*[\]}]|[[{\]}]/g, (token) => {
    if (token.length > 1) return token;
    if ("]}".includes(token)) return `,${token}`;
    if (++opened % 10 > 0) return token;
    return opened % 20 ? `${token} // a note\n` : `${token} /* a note */`;
  });
  return ownString(`// settings\n${body}`);
}

/** The baseline reads the `texts`, and the library its own `inputs`. */
function sparseRead(texts, inputs, options) {
  const plain = threeLeaves(texts, parseJSON, { "JSON.parse": JSON.parse });
  const ours = threeLeaves(texts, (input) => parseJSON(input, options), {}, inputs);
  return { ...plain, contenders: { ...plain.contenders, ...ours.contenders } };
}

/** Each contender gets a new response, and reads its body in its own way. */
function fromResponse({ texts: [text] }) {
  const body = new TextEncoder().encode(text);
  const leavesOf = (parsers, name) => {
    const inputs = [];
    const read = threeLeaves([text], parseJSON, parsers, inputs).contenders[name];
    return (input) => {
      inputs[0] = input;
      const sum = read();
      inputs.length = 0;
      return sum;
    };
  };
  const ofData = leavesOf({ data: (data) => data }, "data");
  const ofInput = leavesOf({}, "std-json");
  const expected = ofData(JSON.parse(text));
  return {
    contenders: {
      "response.json()": async () => ofData(await new Response(body).json()),
      "std-json, arrayBuffer()": async () => ofInput(await new Response(body).arrayBuffer()),
      "std-json, text()": async () => ofInput(await new Response(body).text()),
    },
    check: (sum) => sum === expected,
  };
}

export const races = {
  "three leaves, with comments": {
    inputs: "files",
    runtimes: true,
    prepare: ({ texts }) => sparseRead(texts, texts.map(withComments)),
  },
  "three leaves, repeated keys refused": {
    inputs: "files",
    runtimes: true,
    prepare: ({ texts }) => sparseRead(texts, texts, { duplicateKeys: "error" }),
  },
  "three leaves, from a response": {
    inputs: ({ files }) =>
      (files.corpus ?? Object.values(files)[0]).filter(({ texts }) => texts.length === 1),
    runtimes: true,
    prepare: fromResponse,
  },
};
