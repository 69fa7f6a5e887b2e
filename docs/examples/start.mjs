// With no argument, a tour of std-json. With a file, that file with its keys sorted.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { JSONException, parseJSON } from "std-json";
import { values } from "std-json/stream";

const readable = { doNotEscapeSlashes: true };

function tour() {
  const order = parseJSON(readFileSync(new URL("order.json", import.meta.url)), {
    filename: "order.json",
  });

  console.log(`id:       ${order.get("id").integer}`);
  console.log(`customer: ${order.get("customer", "name").str}`);
  const amounts = order
    .get("items")
    .array.map((item) => item.get("price").decimal.times(item.get("quantity").number));
  const total = amounts.reduce((sum, amount) => sum.plus(amount));
  console.log(`total:    ${total.toFixed(2)}`);

  try {
    console.log(order.get("items", 1, "price").str);
  } catch (error) {
    if (!(error instanceof JSONException)) throw error;
    console.log(`error:    ${error.message}`);
  }

  order.set("status", "paid").set("total", total);
  console.log(order.toPrettyString(readable));
}

/** @param {string} filename */
function printSorted(filename) {
  // npm runs a script in the package's folder, and says here where it was called from.
  const bytes = readFileSync(resolve(process.env.INIT_CWD ?? ".", filename));
  if (/\.(ndjson|jsonl)$/.test(filename)) {
    for (const line of values(bytes, { filename, lines: true }))
      console.log(line.toString(readable));
  } else {
    console.log(parseJSON(bytes, { filename }).toPrettyString(readable));
  }
}

try {
  const [filename] = process.argv.slice(2);
  if (filename === undefined) tour();
  else printSorted(filename);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
