// std-json/native's stringify, in place of the built-in.
import { stringify } from "std-json/native";
import { exactRivals, isContainer, mapValues, writingJob } from "../jobs.mjs";
import { orders } from "../orders.mjs";
import { flatten } from "../race.mjs";

const withSmallDocuments = ({ files }) => ({
  ...files,
  small: [{ name: "orders", texts: orders(2000) }],
});

/** Gives the first integer of each object to `convert`. */
function withIds(text, convert) {
  const visit = (data) => {
    const keys = Object.keys(data);
    const id = keys.find((key) => Number.isSafeInteger(data[key]));
    if (id !== undefined && !Array.isArray(data)) data[id] = convert(data[id]);
    for (const key of keys) if (isContainer(data[key])) visit(data[key]);
    return data;
  };
  return visit([JSON.parse(text)])[0];
}

export const races = {
  "native.stringify": {
    inputs: withSmallDocuments,
    chart: true,
    runtimes: true,
    async prepare({ texts }, context) {
      const rivals = mapValues(await exactRivals(context), (rival) => rival.stringify);
      const writers = { "JSON.stringify": JSON.stringify, ...rivals, "std-json": stringify };
      const data = texts.map((text) => JSON.parse(text));
      return writingJob(texts, data, writers);
    },
  },
  "native.stringify, a bigint in every record": {
    inputs: withSmallDocuments,
    prepare({ texts }) {
      const [numbers, bigints] = [Number, BigInt].map((convert) =>
        texts.map((text) => withIds(text, convert)),
      );
      const expected = numbers.map((data) => JSON.stringify(data));
      return {
        contenders: {
          "JSON.stringify, with numbers there": () =>
            numbers.map((data) => flatten(JSON.stringify(data))),
          "std-json": () => bigints.map((data) => flatten(stringify(data))),
        },
        check: (outputs) => outputs.every((output, i) => output === expected[i]),
      };
    },
  },
};
