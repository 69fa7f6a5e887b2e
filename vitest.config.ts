import { defineConfig } from "vitest/config";

const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "kernel", include: ["test/**/*.test.ts"] } },
      {
        // The same tests again, as where WebAssembly is forbidden.
        test: {
          ...shared,
          name: "twin",
          include: ["test/{errors,syntax,write,value,stream,native}/*.test.ts"],
          exclude: ["test/syntax/kernel.test.ts"],
          setupFiles: ["test/support/without-kernel.ts"],
        },
      },
    ],
  },
});
