import { readdirSync } from "node:fs";

/** The commit of each release. */
export const RELEASES = readdirSync(new URL("fixtures", import.meta.url));

export const fixtureOf = (commit, name) => new URL(`fixtures/${commit}/${name}`, import.meta.url);

/** The examples in the manual of the last release. */
export const EXAMPLES = new URL("examples.md", import.meta.url);
