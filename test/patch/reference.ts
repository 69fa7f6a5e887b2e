// RFC 6902 in the plainest way, on arrays and Maps. It shares no code with src/patch/.
import { JSONValue } from "../../src/index";

class Refusal extends Error {}

function check(condition) {
  if (!condition) throw new Refusal();
}

/** A copy as arrays and Maps. Scalars stay nodes, so that numbers stay exact. */
function modelOf(node) {
  if (node.type === "array") return node.array.map(modelOf);
  if (node.type !== "object") return node.clone();
  return new Map([...node.object].map(([key, member]) => [key, modelOf(member)]));
}

/** The container that a pointer ends in, and its key or index there. The root is a member of `top`. */
function locate(top, pointer, mayBeNew) {
  const tokens = `root${pointer}`.split("/").map((t) => t.replace(/~1/g, "/").replace(/~0/g, "~"));
  let container = top;
  for (const [depth, token] of tokens.entries()) {
    const isLast = depth === tokens.length - 1;
    let step = token;
    if (Array.isArray(container)) {
      check(/^(-|0|[1-9]\d*)$/.test(token));
      step = token === "-" ? container.length : Number(token);
      check(step < container.length + (isLast && mayBeNew ? 1 : 0));
    } else {
      check(container instanceof Map && (container.has(token) || (isLast && mayBeNew)));
    }
    if (isLast) return [container, step];
    container = childOf(container, step);
  }
}

const childOf = (container, step) =>
  container instanceof Map ? container.get(step) : container[step];

/** The result of one operation on a `JSONValue`, or `undefined` where the RFC has it fail. */
export function byReference(tree, { op, path, from, value }) {
  const top = new Map([["root", modelOf(tree)]]);
  const get = (pointer) => childOf(...locate(top, pointer, false));
  const put = (item, isNew) => {
    const [container, step] = locate(top, path, isNew);
    if (container instanceof Map) container.set(step, item);
    else container.splice(step, isNew ? 0 : 1, item);
  };
  const remove = (pointer) => {
    check(pointer !== "");
    const [container, step] = locate(top, pointer, false);
    if (container instanceof Map) container.delete(step);
    else container.splice(step, 1);
  };
  try {
    if (op === "add" || op === "replace") put(modelOf(new JSONValue(value)), op === "add");
    if (op === "remove") remove(path);
    if (op === "copy") put(modelOf(new JSONValue(get(from))), true);
    if (op === "test") check(new JSONValue(get(path)).equals(new JSONValue(value)));
    if (op === "move") {
      const item = get(from);
      check(!path.startsWith(`${from}/`));
      if (path !== from) remove(from);
      if (path !== from) put(item, true);
    }
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  return new JSONValue(top.get("root"));
}
