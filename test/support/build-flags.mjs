import { readFileSync } from "node:fs";

/** The source of src/text/build.ts with one flag turned on, or `undefined` for any other path. */
export function withBuildFlag(path, flag) {
  if (!/src[\\/]text[\\/]build\.ts$/.test(path)) return undefined;
  return readFileSync(path, "utf8").replace(`${flag} = 0`, `${flag} = 1`);
}
