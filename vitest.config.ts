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
          name: "fallback",
          include: ["test/*/*.test.ts"],
          exclude: [
            // These run other processes or the compiler, which the setting does not reach.
            "test/{cli,docs,released}/**",
            "test/steadiness/!(saved-files).test.ts",
            "**/types.test.ts",
            // These need the kernel.
            "**/{kernel,configure}*.test.ts",
            // This one turns it off by itself, with a mock that must come before the library loads.
            "**/big-endian.test.ts",
          ],
          setupFiles: ["test/support/without-kernel.ts"],
        },
      },
    ],
  },
});
