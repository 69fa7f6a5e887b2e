// std-json/native's parse, in place of the built-in.
import { parse } from "std-json/native";
import { isSameData, mapValues, plainParsers } from "../jobs.mjs";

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
};
