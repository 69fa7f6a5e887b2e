import { defaultExclude, defineConfig } from "vitest/config";

const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

// The slow tests of memory and growth, which `npm test` leaves to `npm run test:steadiness`.
const STEADINESS = "test/steadiness/**/*.test.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...shared,
          name: "kernel",
          include: ["test/**/*.test.ts"],
          exclude: [...defaultExclude, STEADINESS],
        },
      },
      {
        // The same tests again, as where WebAssembly is forbidden.
        test: {
          ...shared,
          name: "fallback",
          include: ["test/*/*.test.ts"],
          exclude: [
            // These run other processes or the compiler, which the setting does not reach.
            "test/{cli,docs,released}/**",
            STEADINESS,
            "**/types.test.ts",
            // These need the kernel.
            "**/{kernel,configure}*.test.ts",
            // This one turns it off by itself, with a mock that must come before the library loads.
            "**/big-endian.test.ts",
          ],
          setupFiles: ["test/support/without-kernel.ts"],
        },
      },
      { test: { ...shared, name: "steadiness", include: [STEADINESS] } },
    ],
  },
});
