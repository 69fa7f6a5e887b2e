import { defaultExclude, defineConfig } from "vitest/config";
import { withBuildFlag } from "./test/support/build-flags.mjs";

// Node reads these certificates at every start, which more than doubles its time. The tests start
// hundreds of processes, and none uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

const setupFiles = ["test/support/generated-code.ts"];
const shared = { testTimeout: 120_000, hookTimeout: 120_000, setupFiles };

// The slow tests of memory and growth, which `npm test` leaves to `npm run test:steadiness`.
const STEADINESS = "test/steadiness/**/*.test.ts";
// These need the build with low thresholds, and so run only in `npm run test:thresholds`.
const THRESHOLDS = "test/thresholds/*.test.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...shared,
          name: "kernel",
          include: ["test/**/*.test.ts"],
          exclude: [...defaultExclude, STEADINESS, THRESHOLDS],
        },
      },
      {
        // The same tests again, as where WebAssembly is forbidden.
        test: {
          ...shared,
          name: "fallback",
          // Files share the loaded library here. In the other project each one starts it afresh.
          isolate: false,
          include: ["test/*/*.test.ts"],
          exclude: [
            // These run other processes or the compiler, which the setting does not reach.
            "test/{cli,docs,released}/**",
            STEADINESS,
            THRESHOLDS,
            "**/types.test.ts",
            "**/{as-global,two-copies}.test.ts",
            // These need the kernel.
            "**/{kernel,configure}*.test.ts",
            // This one turns it off by itself, with a mock that must come before the library loads.
            "**/big-endian.test.ts",
          ],
          setupFiles: [...setupFiles, "test/support/without-kernel.ts"],
        },
      },
      {
        plugins: [{ name: "low thresholds", load: (id) => withBuildFlag(id, "HasLowThresholds") }],
        test: { ...shared, name: "thresholds", include: [THRESHOLDS] },
      },
      { test: { ...shared, name: "steadiness", testTimeout: 420_000, include: [STEADINESS] } },
    ],
  },
});
