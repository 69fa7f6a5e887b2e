// Descriptors in the real Hono, tRPC and TanStack Form, and their schemas in a validator of OpenAPI.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Validator } from "@seriousme/openapi-schema-validator";
import { z } from "zod";
import { root } from "../support/entry-points.mjs";
import { run } from "../support/runtimes.mjs";

const PACKAGES = [
  "@hono/node-server",
  "@tanstack/form-core",
  "@trpc/server",
  "@types/node",
  "hono",
  "hono-openapi",
  "zod",
];

const manual = readFileSync(join(root, "docs/web-apis.md"), "utf8");
const [, recipe] = /## A service with an OpenAPI document.*?```typescript\n(.*?)```/s.exec(manual);

/** The recipe's types, and one of each kind that a target spells in its own way. */
function typesIn({ t }, { User, Event, Team, Comment }) {
  const count = t.checked(t.int, z.number().positive());
  return t.object({
    user: t.meta(User, { description: "beside a reference" }),
    named: t.tuple(t.nullable(Event), Team, Comment),
    scalars: t.anyOf(t.literal(null), t.literal(1), t.fixed(2), t.bytes, t.looseDate, t.json),
    lists: t.map(t.tuple(), t.ref(t.set(t.nullable(t.enum(["a", "b"]))))),
    count: t.optional(t.meta(count, { examples: [1], deprecated: true }), 1),
    scores: t.checked(t.record(t.int), z.record(z.string().max(3), z.number())),
  });
}

async function assertIsOpenAPI(document) {
  const validator = new Validator();
  assert.deepEqual(await validator.validate(structuredClone(document)), { valid: true });
  // This throws for a reference that leads nowhere.
  validator.resolveRefs();
}

export function webFrameworksIn(project) {
  for (const name of PACKAGES) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, "test/package/node_modules", name), link, "junction");
  }

  function compileAndRun(name) {
    const flags = "--strict --skipLibCheck --module nodenext --target es2022 --types node";
    run(project, join(root, "node_modules/.bin/tsc"), [...flags.split(" "), `${name}.mts`]);
    return run(project, process.execPath, [`${name}.mjs`]);
  }

  test("Hono's client, a tRPC caller and TanStack Form know the wire form", () => {
    assert.equal(compileAndRun("typed-clients"), "");
  });

  test("a Hono route refuses an amount that its parser has rounded, and takes it quoted", () => {
    const program = `import { Hono } from "hono";
      import { validator } from "hono-openapi";
      import { t } from "std-json/marshal";
      const Payment = t.object({ amount: t.quoted(t.fixed(8)) });
      const app = new Hono().post("/", validator("json", Payment), (context) =>
        context.text(context.req.valid("json").amount.toFixed(8)));
      const headers = { "Content-Type": "application/json" };
      const post = (body) => app.request("/", { method: "POST", headers, body });
      console.log((await post('{"amount": 987654321.12345678}')).status);
      console.log(await (await post('{"amount": "987654321.12345678"}')).text());`;
    writeFileSync(join(project, "amounts.mjs"), program);
    assert.equal(run(project, process.execPath, ["amounts.mjs"]), "400\n987654321.12345678\n");
  });

  test("the recipe for a service", async (context) => {
    const exports = `export { User, Event, Team, Comment, document };
      export * as typed from "std-json/marshal";`;
    writeFileSync(join(project, "service.mts"), recipe + exports);
    const prints = [...recipe.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, text]) => text);
    assert.deepEqual(compileAndRun("service").trimEnd().split("\n"), prints);
    const service = await import(pathToFileURL(join(project, "service.mjs")));
    const { document, typed } = service;

    await context.test("gives a valid document", () => assertIsOpenAPI(document));

    await context.test("keeps two recursive types apart, and the discriminator's targets", () => {
      const { schemas } = document.components;
      const listedIn = (key) =>
        Object.entries(schemas).filter(([, schema]) => schema.properties?.[key]);
      for (const key of ["subteams", "replies"]) {
        const [[name, { properties }], ...others] = listedIn(key);
        assert.deepEqual(
          [properties[key].items.$ref, others],
          [`#/components/schemas/${name}`, []],
        );
      }
      const { oneOf, discriminator } = schemas.Event.anyOf[0];
      const targets = Object.values(discriminator.mapping).map((name) => ({
        $ref: `#/components/schemas/${name}`,
      }));
      assert.deepEqual(oneOf, targets);
    });

    for (const version of ["3.0", "3.1"]) {
      await context.test(`has types that make a valid document of OpenAPI ${version}`, () => {
        const whole = typed.toJSONSchema(typesIn(typed, service), { target: `openapi-${version}` });
        const { $defs, definitions, ...All } = JSON.parse(
          JSON.stringify(whole).replace(/"#\/(\$defs|definitions)\//g, '"#/components/schemas/'),
        );
        return assertIsOpenAPI({
          openapi: `${version}.0`,
          info: { title: "All kinds", version: "1" },
          paths: {},
          components: { schemas: { All, ...$defs, ...definitions } },
        });
      });
    }
  });
}
