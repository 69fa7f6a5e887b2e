// Typed data, through descriptors.
import { t, unmarshal } from "std-json/marshal";
import { z } from "zod";
import { isSameData } from "../jobs.mjs";
import { orders } from "../orders.mjs";

function typedOrders() {
  const texts = orders(2000);
  const text = z.string();
  const schema = z.object({
    id: z.int(),
    customer: text,
    email: text,
    created: text,
    paid: z.boolean(),
    total: z.number(),
    currency: z.enum(["EUR", "USD"]),
    tags: z.array(text),
    address: z.object({ city: text, zip: text }),
    note: text.nullable(),
  });
  const Order = t.object({
    id: t.int,
    customer: t.string,
    email: t.string,
    created: t.string,
    paid: t.boolean,
    total: t.float,
    currency: t.enum(["EUR", "USD"]),
    tags: t.array(t.string),
    address: t.object({ city: t.string, zip: t.string }),
    note: t.nullable(t.string),
  });
  const expected = texts.map((order) => JSON.parse(order));
  return {
    contenders: {
      "JSON.parse, zod": () => texts.map((order) => schema.parse(JSON.parse(order))),
      "std-json": () => texts.map((order) => unmarshal(order, Order)),
    },
    check: (data) => isSameData(data, expected),
  };
}

export const races = {
  "small documents, unmarshal": { chart: true, prepare: typedOrders },
};
