import type { JSONException } from "../errors/exceptions";
import type { Rules } from "../parse/parse-options";
import type { Producer } from "../stream/drive";
import { Formatter } from "../stream/formatter";
import { LineMatches } from "../stream/line-matches";
import { Machine } from "../stream/machine";
import { Matches } from "../stream/matches";
import type { JSONValue } from "../value/json-value";
import { CommentedLines } from "./commented-lines";
import { minified, sorted, unquoted, type Renderer } from "./renderers";
import { Rendering } from "./rendering";
import type { RecentText } from "./report/recent-text";
import type { Request } from "./usage/request";

/** What a command makes of one input. Only `check --lines` goes on after a fault, and tells `onBadLine`. */
export function producerFor(
  request: Request,
  rules: Rules,
  recent: RecentText,
  onBadLine: (exception: JSONException) => void,
): Producer<string> {
  const { command, lines, selection } = request;
  if (!lines && (command === "fmt" || command === "min")) {
    return new Formatter(rules, false, command === "fmt" ? request.indent : undefined);
  }
  if (command === "fmt") return new CommentedLines(rules, recent);
  const isCheck = command === "check";
  const values = lines
    ? new LineMatches(rules, selection, isCheck ? onBadLine : undefined)
    : new Matches(new Machine(rules, { multipleValues: false }), isCheck ? undefined : selection);
  return isCheck ? discarding(values) : new Rendering(values, rendererFor(request, rules), recent);
}

function rendererFor(request: Request, rules: Rules): Renderer {
  if (request.command === "sort") return sorted(request);
  return request.raw ? unquoted(minified(rules)) : minified(rules);
}

function discarding(values: Producer<JSONValue>): Producer<string> {
  return {
    feed: (piece) => values.feed(piece),
    finish: () => values.finish(),
    take(): undefined {
      while (values.take() !== undefined);
    },
  };
}
