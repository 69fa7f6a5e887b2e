import { vi } from "vitest";

// An empty module fails to compile, which sends every parse to the twin.
vi.mock("../../src/kernel/binary.generated", () => ({ KERNEL_HEX: "" }));
