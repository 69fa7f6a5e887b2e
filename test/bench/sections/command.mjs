// The command on JSON Lines, where it passes on a line that is minified already.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { orderStream } from "../orders.mjs";

const BYTES = 10e6;

const BUILT_IN = `
  const lines = require("node:fs").readFileSync(0, "utf8").trimEnd().split("\\n");
  process.stdout.write(lines.map((line) => JSON.stringify(JSON.parse(line)) + "\\n").join(""));
`;

export const races = {
  "min --lines, as a process": {
    prepare(_, { folder }) {
      const { chunks, count } = orderStream(BYTES, true);
      const input = Buffer.concat(Array.from(chunks(), (chunk) => Buffer.from(chunk)));
      const running =
        (...args) =>
        () =>
          spawnSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: Infinity })
            .stdout;
      return {
        contenders: {
          "JSON.parse, JSON.stringify": running("-e", BUILT_IN),
          "std-json": running(join(folder, "dist/cli.js"), "min", "--lines"),
        },
        check: (output) => output.trimEnd().split("\n").map(JSON.parse).length === count,
      };
    },
  },
};
