// Sorted output, from text and from plain data.
import safeStableStringify from "safe-stable-stringify";
import { parseJSON, toJSON } from "std-json";
import { exactRivals, mapValues, sortKeys, writingJob } from "../jobs.mjs";

export const races = {
  "text to sorted text": {
    inputs: "files",
    chart: true,
    runtimes: true,
    async prepare({ texts }, context) {
      const sorters = {
        "safe-stable-stringify": (text) => safeStableStringify(JSON.parse(text)),
        ...mapValues(
          await exactRivals(context),
          ({ parse, stringify }) =>
            (text) =>
              stringify(parse(text), sortKeys),
        ),
        "std-json": (text) => parseJSON(text).toString(),
      };
      const unsorted = (text) => JSON.stringify(JSON.parse(text));
      const writers = { "JSON.parse, unsorted JSON.stringify": unsorted, ...sorters };
      return writingJob(texts, texts, writers, Object.keys(sorters));
    },
  },
  "plain data to sorted text": {
    inputs: "files",
    chart: true,
    prepare({ texts }) {
      const writers = { "safe-stable-stringify": safeStableStringify, "std-json": toJSON };
      const data = texts.map((text) => JSON.parse(text));
      return writingJob(texts, data, writers, Object.keys(writers));
    },
  },
};
