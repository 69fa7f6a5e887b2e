import { expect, test } from "vitest";
import { SHARED_SITE, USES_BEFORE_CLAIM } from "../../src/marshal/codecs/assign-sites";
import { t, unmarshal } from "../../src/marshal/index";

test("a descriptor reads the same once it has assignment sites, and once they have run out", () => {
  for (const prefix of ["first", "second"]) {
    const keys = Array.from({ length: SHARED_SITE + 2 }, (_, i) => prefix + i);
    const type = t.object(Object.fromEntries(keys.map((key) => [key, t.int])));
    const text = JSON.stringify(Object.fromEntries(keys.map((key, i) => [key, i])));
    const results = Array.from({ length: USES_BEFORE_CLAIM + 1 }, () =>
      JSON.stringify(unmarshal(text, type)),
    );
    expect(new Set(results)).toEqual(new Set([text]));
  }
});
