import { beforeEach } from "vitest";
import { configure } from "../../src/index";

const turnOff = () => configure({ webAssembly: false });

// Once for what a test file does as it loads, and again in case a test turns it on.
turnOff();
beforeEach(turnOff);
