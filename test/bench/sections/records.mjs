// Reads every field of every record by `get`, and empties an array from its front.
import { parseJSON } from "std-json";
import { isContainer } from "../jobs.mjs";
import { orders } from "../orders.mjs";

const isRecord = (data) => isContainer(data) && !Array.isArray(data);

/** The path of the array of objects that has the most fields, if there is one. */
function largestTable(data, path = []) {
  if (!isContainer(data)) return { fields: 0 };
  if (Array.isArray(data) && data.length >= 20 && data.every(isRecord))
    return { path, fields: data.reduce((sum, record) => sum + Object.keys(record).length, 0) };
  if (path.length === 2) return { fields: 0 };
  return Object.keys(data)
    .map((key) => largestTable(data[key], [...path, Array.isArray(data) ? +key : key]))
    .reduce((most, table) => (table.fields > most.fields ? table : most), { fields: 0 });
}

/** Each file that has an array of records. */
function tables({ files }) {
  const all = [...Object.values(files).flat(), { name: "orders", texts: [`[${orders(5000)}]`] }];
  return all
    .filter(({ texts }) => texts.length === 1)
    .map(({ name, texts: [text] }) => ({ name, text, ...largestTable(JSON.parse(text)) }))
    .filter(({ fields }) => fields > 0);
}

function weighPlain(field) {
  if (typeof field === "string") return field.length;
  return typeof field === "number" ? Math.sign(field) : field === null ? 0 : 1;
}

function weighNode(field) {
  const { type } = field;
  if (type === "string") return field.str.length;
  if (type === "float") return Math.sign(field.floating);
  if (field.isNumber) return Math.sign(Number(field.bigint));
  return type === "null" ? 0 : 1;
}

function everyField({ text, path }) {
  const recordsOf = () => path.reduce((data, step) => data[step], JSON.parse(text));
  const keys = recordsOf().map((record) => Object.keys(record));
  const contenders = {
    "JSON.parse"() {
      const records = recordsOf();
      let sum = 0;
      for (let i = 0; i < keys.length; i++)
        for (const key of keys[i]) sum += weighPlain(records[i][key]);
      return sum;
    },
    "std-json"() {
      const records = parseJSON(text).get(...path).array;
      let sum = 0;
      for (let i = 0; i < keys.length; i++)
        for (const key of keys[i]) sum += weighNode(records[i].get(key));
      return sum;
    },
  };
  const expected = contenders["JSON.parse"]();
  return { contenders, check: (sum) => sum === expected };
}

function emptying({ size }) {
  const text = `[${"{},".repeat(size - 1)}{}]`;
  const contenders = {
    "JSON.parse, splice"() {
      const array = JSON.parse(text);
      while (array.length) array.splice(0, 1);
      return array.length;
    },
    "std-json"() {
      const value = parseJSON(text);
      while (value.length) value.delete(0);
      return value.length;
    },
  };
  return { contenders, check: (length) => length === 0 };
}

export const races = {
  "get every field of every record": { inputs: tables, prepare: everyField },
  "delete(0) until an array is empty": {
    inputs: () => [5000, 30_000].map((size) => ({ name: `${size} elements`, size })),
    prepare: emptying,
  },
};
