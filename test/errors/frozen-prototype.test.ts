import { expect, test } from "vitest";
import { parseJSON } from "../../src/index";
import { thrownBy } from "../support/cases";

test("an exception is made where Error.prototype is read-only", () => {
  Object.defineProperty(Error.prototype, "name", { writable: false });
  const error = thrownBy(() => parseJSON("[1,x]"));
  Object.defineProperty(Error.prototype, "name", { writable: true });
  expect(error).toMatchObject({ name: "JSONParseException", code: "unexpected-token" });
});
