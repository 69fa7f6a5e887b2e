import { configure } from "std-json";
import { marshal, t, unmarshal } from "std-json/marshal";

/** Uses a descriptor often. Gives each text that came back, and how often the page was asked to make code. */
export function useTypedData(codeGeneration) {
  let attempts = 0;
  const construct = (Real, args) => (attempts++, new Real(...args));
  globalThis.Function = new Proxy(Function, { construct });
  configure({ codeGeneration });
  const type = t.object({ list: t.array(t.object({ id: t.int64 })) });
  const texts = new Set();
  for (let i = 0; i < 2000; i++) {
    texts.add(marshal(unmarshal('{"list":[{"id":9007199254740993}]}', type), type));
  }
  return { texts: [...texts], attempts };
}
