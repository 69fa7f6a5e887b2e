// std-json/native, in place of the built-ins.
import * as lossless from "lossless-json";
import { parse, stringify } from "std-json/native";
import { exactRivals, isSameData, mapValues, plainParsers, writingJob } from "../jobs.mjs";

/** Every tenth integer becomes a bigint, beside those that are too large to be anything else. */
function withBigInts(text) {
  let integers = 0;
  return parse(text, (_key, data) =>
    Number.isSafeInteger(data) && integers++ % 10 === 0 ? BigInt(data) : data,
  );
}

export const races = {
  "native.parse": {
    inputs: "files",
    chart: true,
    async prepare({ texts }, context) {
      const parsers = { ...(await plainParsers(context)), "std-json": parse };
      const expected = texts.map((text) => JSON.parse(text));
      return {
        contenders: mapValues(parsers, (read) => () => texts.map((text) => read(text))),
        check: (data) => isSameData(data, expected),
      };
    },
  },
  "native.stringify": {
    inputs: "files",
    chart: true,
    prepare: async ({ texts }, context) =>
      writingJob(texts, texts.map(withBigInts), {
        "lossless-json": lossless.stringify,
        ...mapValues(await exactRivals(context), (rival) => rival.stringify),
        "std-json": stringify,
      }),
  },
};
