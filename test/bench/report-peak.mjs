// Loaded into a measured process, this prints its peak resident memory in KB as it ends.
import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

process.on("exit", () => {
  // On Linux, maxRSS starts at the parent's.
  const ownPeak = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1];
  console.error(ownPeak || String(process.resourceUsage().maxRSS));
});
