// Generated input.
import { ownString } from "./jobs.mjs";

const CITIES = ["Köln", "Lisboa", "Osaka", "São Paulo", "Toronto"];

/** Documents of about 250 bytes, all different. */
export function orders(count) {
  return Array.from({ length: count }, (_, i) =>
    ownString(
      JSON.stringify({
        id: 100000 + i * 7,
        customer: `customer-${(i * 7919) % 10007}`,
        email: `buyer${i}@example.com`,
        created: new Date(1.7e12 + i * 61000).toISOString(),
        paid: i % 3 > 0,
        total: ((i * 137) % 50000) / 100 + 0.25,
        currency: "EUR",
        tags: ["web", i % 2 ? "gift" : "repeat"],
        address: { city: CITIES[i % CITIES.length], zip: String(10000 + (i % 80000)) },
        note: null,
      }),
    ),
  );
}

/** About `size` bytes of orders in chunks of 64 KB, as one document or as JSON Lines, and how many there are. */
export function orderStream(size, asLines) {
  const batch = orders(4000);
  const body = Buffer.from(asLines ? `${batch.join("\n")}\n` : `${batch.join(",\n")},\n`);
  const repeats = Math.ceil(size / body.length);
  function* chunks() {
    if (!asLines) yield Buffer.from('{"items":[\n');
    for (let i = 0; i < repeats; i++) {
      for (let at = 0; at < body.length; at += 65536) yield body.subarray(at, at + 65536);
    }
    yield Buffer.from(asLines ? batch[0] : `${batch[0]}]}`);
  }
  const ids = batch.map((text) => JSON.parse(text).id);
  return {
    chunks,
    count: repeats * batch.length + 1,
    idSum: repeats * ids.reduce((a, b) => a + b) + ids[0],
  };
}
