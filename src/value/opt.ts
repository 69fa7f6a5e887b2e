import { kindError } from "../errors/data-errors";
import type { Path, Step } from "../errors/place";
import { formatPath } from "../errors/wording";
import { checkStep, childOf } from "../node/children";
import { noSuchChild } from "../node/follow";
import { checkNode } from "../node/node";
import { Tag } from "../tape/layout";
import type { JSONValue, Target } from "./json-value";

/** The calls that end a chain of {@link opt}. */
export interface OptEnd {
  /** The value, or `undefined` if it cannot be reached. */
  (): JSONValue | undefined;
  /**
   * The value as `type`.
   *
   * @throws {@link JSONKindException} if it cannot be reached, and what `as` throws.
   */
  <T>(type: Target<T>): T;
  /**
   * The value as `type`, or the fallback if it cannot be reached or is null.
   *
   * @throws What `as` throws.
   */
  <T, Fallback = T>(type: Target<T>, fallback: Fallback): T | Fallback;
}

/** The keys that TypeScript would otherwise look up on `Function` and `Object`. */
export type InheritedKey =
  | "name"
  | "length"
  | "call"
  | "apply"
  | "bind"
  | "prototype"
  | "arguments"
  | "caller"
  | keyof typeof Object.prototype;

/** A path under way: any key or index makes it longer, and a call ends it. */
export type Opt = OptEnd & { readonly then: undefined } & {
  readonly [Key in InheritedKey]: Opt;
} & {
  readonly [key: string]: Opt;
};

/** A key of a proxy is always a string, so what looks like an index serves as a key or an index. */
type Link = Step | { readonly digits: string };

/**
 * Starts a chain of keys and indexes that never throws on the way.
 *
 * Under `noUncheckedIndexedAccess`, write the steps with `?.`, or pass them to `opt`. To export an
 * unfinished chain from a library, give it the type `ReturnType<typeof opt>`.
 *
 * @throws `TypeError` for a wrong argument.
 * @example
 * opt(config).servers[0].port(t.uint16, 80);
 */
export function opt(value: JSONValue | undefined, ...path: Path): Opt {
  return chain(value === undefined ? value : checkNode(value, "the value"), path.map(checkStep));
}

function chain(root: JSONValue | undefined, links: readonly Link[]): Opt {
  return new Proxy((...ending: unknown[]): unknown => finish(root, links, ending), {
    get(_target, key): Opt | undefined {
      if (typeof key === "symbol" || key === "then") return undefined;
      return chain(root, [...links, /^(0|-?[1-9]\d*)$/.test(key) ? { digits: key } : key]);
    },
  }) as Opt;
}

function finish(root: JSONValue | undefined, links: readonly Link[], ending: unknown[]): unknown {
  const path: Step[] = [];
  let node = root;
  let last = root;
  let reached = 0;
  for (const link of links) {
    const step =
      typeof link !== "object"
        ? link
        : node?.tag === Tag.Object
          ? link.digits
          : Number(link.digits);
    path.push(step);
    node &&= childOf(node, step);
    if (node) [last, reached] = [node, path.length];
  }

  if (ending.length === 0) return node;
  if (ending.length > 1 && (node === undefined || node.isNull)) return ending[1];
  if (node) return node.as(ending[0] as Target<unknown>);
  if (!last) throw kindError("missing-key", { path }, "a value", "nothing to look in");
  const asked = formatPath([...(root!.location?.path ?? []), ...path]);
  throw noSuchChild(last, path[reached]!, path.slice(0, reached), `the whole path was ${asked}`);
}
