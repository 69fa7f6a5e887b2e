// Frameworks that take a Standard Schema, with descriptors. Each wrong call must fail to compile.
import assert from "node:assert/strict";
import { FormApi } from "@tanstack/form-core";
import { initTRPC } from "@trpc/server";
import { Hono } from "hono";
import { validator } from "hono-openapi";
import { hc } from "hono/client";
import { t, toValue, type InferWire } from "std-json/marshal";
import { z } from "zod";

const Booking = t.object(
  { guestID: t.quoted(t.int64), arrivesAt: t.date, nights: t.optional(t.uint8, 1) },
  { rename: "snake_case" },
);
const Search = t.object({ isPaid: t.quoted(t.boolean) }, { rename: "snake_case" });
const body = { guest_id: "9007199254740993", arrives_at: "2024-02-29T12:00:00.000Z" };

const app = new Hono().post(
  "/",
  validator("query", Search),
  validator("json", Booking),
  (context) =>
    context.text(`${context.req.valid("json").guestID + 1n} ${context.req.valid("query").isPaid}`),
);
const client = hc<typeof app>("/", { fetch: app.request }).index;
const query = { is_paid: "true" } as const;
assert.equal(await (await client.$post({ query, json: body })).text(), "9007199254740994 true");
for (const response of [
  // @ts-expect-error The keys are those of the wire.
  await client.$post({ query, json: { guestID: "1", arrivesAt: body.arrives_at } }),
  // @ts-expect-error A field is missing.
  await client.$post({ query, json: { guest_id: "1" } }),
  // @ts-expect-error A field has the wrong type.
  await client.$post({ query, json: { ...body, nights: "2" } }),
]) {
  assert.equal(response.status, 400);
}

const { router, procedure } = initTRPC.create();
const caller = router({
  book: procedure.input(Booking).mutation(({ input }) => input.guestID),
  echo: procedure
    .input(Booking)
    .output(Booking)
    .query(({ input }) => toValue(input, Booking).toNative() as InferWire<typeof Booking>),
}).createCaller({});
assert.equal(await caller.book(body), 9007199254740993n);
assert.deepEqual((await caller.echo(body)).arrivesAt, new Date(body.arrives_at));
// @ts-expect-error A date is a string on the wire.
await assert.rejects(caller.book({ ...body, arrives_at: new Date() }), { code: "BAD_REQUEST" });

const Signup = t.object(
  { emailAddress: t.checked(t.string, z.email("not an address")), age: t.uint8 },
  { rename: "snake_case" },
);
const form = new FormApi({
  defaultValues: { email_address: "ada", age: 36 },
  validators: { onSubmit: Signup },
});
form.mount();
await form.handleSubmit();
assert.equal(form.state.errorMap.onSubmit?.email_address?.[0]?.message, "not an address");
// @ts-expect-error The form has other fields.
new FormApi({ defaultValues: { emailAddress: "", age: 0 }, validators: { onSubmit: Signup } });
