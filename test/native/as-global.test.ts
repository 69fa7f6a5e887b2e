import { describe, expect, test } from "vitest";
import { exampleProject } from "../support/example-project";

describe("in place of the built-in, from the start of a process", () => {
  const { run, write } = exampleProject();
  const ROW = '{"id":9007199254740993,"price":0.5,"name":"a\\nb"}';

  test.each(["parse", "stringify"])("%s works", (name) => {
    write(
      `${name}.mjs`,
      `import * as native from "std-json/native";
      JSON.${name} = native.${name};
      const { parse, stringify } = { ...native, ${name}: JSON.${name} };
      const rows = \`[\${Array(20_000).fill(${JSON.stringify(ROW)})}]\`;
      for (const text of ["1", "0.5", '"a"', rows]) console.log(stringify(parse(text)) === text);`,
    );
    expect(run(`${name}.mjs`)).toMatchObject({ status: 0, stdout: "true\n".repeat(4) });
  });
});
