// Reads fields by name, as application code does.
import { parseJSON } from "std-json";
import { afterOtherWork } from "../history.mjs";
import { summing, sumJob } from "../jobs.mjs";
import { orders } from "../orders.mjs";

/** Each is a pair of functions that make the same reads: of plain data, and of a tree. */
const READERS = {
  "every field of an order": [
    (order) =>
      order.id +
      order.customer.length +
      order.email.length +
      order.created.length +
      Number(order.paid) +
      order.total +
      order.currency.length +
      order.tags[0].length +
      order.tags[1].length +
      order.address.city.length +
      order.address.zip.length +
      Number(order.note === null),
    (order) =>
      order.get("id").number +
      order.get("customer").str.length +
      order.get("email").str.length +
      order.get("created").str.length +
      Number(order.get("paid").boolean) +
      order.get("total").number +
      order.get("currency").str.length +
      order.get("tags", 0).str.length +
      order.get("tags", 1).str.length +
      order.get("address", "city").str.length +
      order.get("address", "zip").str.length +
      Number(order.get("note").isNull),
  ],
  "two fields of an order": [
    (order) => order.total + order.customer.length,
    (order) => order.get("total").number + order.get("customer").str.length,
  ],
  "eight fields of each of GitHub's events": [
    (events) =>
      events.reduce(
        (sum, event) =>
          sum +
          event.id.length +
          event.type.length +
          event.created_at.length +
          Number(event.public) +
          event.actor.id +
          event.actor.login.length +
          event.repo.id +
          event.repo.name.length,
        0,
      ),
    (events) =>
      events.array.reduce(
        (sum, event) =>
          sum +
          event.get("id").str.length +
          event.get("type").str.length +
          event.get("created_at").str.length +
          Number(event.get("public").boolean) +
          event.get("actor", "id").number +
          event.get("actor", "login").str.length +
          event.get("repo", "id").number +
          event.get("repo", "name").str.length,
        0,
      ),
  ],
  "four fields of each package in a lock file": [
    (lock) => {
      let sum = 0;
      for (const [path, each] of Object.entries(lock.packages)) {
        sum += path.length + (each.version ?? "").length + (each.integrity ?? "").length;
        sum += (each.license ?? "").length + Number(each.dev ?? false);
      }
      return sum;
    },
    (lock) => {
      let sum = 0;
      for (const [path, each] of lock.get("packages").object) {
        sum += path.length + (each.find("version")?.str ?? "").length;
        sum += (each.find("integrity")?.str ?? "").length;
        sum += (each.find("license")?.str ?? "").length;
        sum += Number(each.find("dev")?.boolean ?? false);
      }
      return sum;
    },
  ],
};

function prepare({ name, texts }) {
  afterOtherWork();
  const [readPlain, readTree] = READERS[name];
  return sumJob({
    "JSON.parse": summing(texts, (text) => readPlain(JSON.parse(text))),
    "std-json": summing(texts, (text) => readTree(parseJSON(text))),
  });
}

async function fewFields({ files, folder }) {
  const { readFile } = await import("node:fs/promises");
  const events = files.corpus?.find(({ name }) => name === "github_events.json");
  return [
    { name: "two fields of an order", texts: orders(2000) },
    ...(events ? [{ name: "eight fields of each of GitHub's events", texts: events.texts }] : []),
    {
      name: "four fields of each package in a lock file",
      texts: [await readFile(`${folder}/package-lock.json`, "utf8")],
    },
  ];
}

export const races = {
  "every field of a small document": {
    inputs: () => [{ name: "every field of an order", texts: orders(2000) }],
    chart: true,
    runtimes: true,
    prepare,
  },
  "a few fields": { inputs: fewFields, chart: true, runtimes: true, prepare },
};
