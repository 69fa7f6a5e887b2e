import { once } from "node:events";
import { createServer } from "node:http";
import { chromium } from "playwright-core";
import { findAll } from "./runtimes.mjs";

/** Serves `script` on loopback under a content security policy, and gives what `use` makes of the page. */
export async function inChromium(script, policy, use) {
  const executablePath =
    process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].flatMap(findAll)[0];
  if (!executablePath)
    throw new Error("Chromium is not on the PATH; install it, or name it in CHROMIUM");
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  const server = createServer((request, response) => {
    const isScript = request.url === "/main.js";
    response.setHeader("Content-Type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.setHeader("Content-Security-Policy", policy);
    response.end(
      isScript ? script : '<!doctype html><script type="module" src="/main.js"></script>',
    );
  });
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return await use(page, browser.version());
  } finally {
    await browser.close();
    server.close();
  }
}

export const ALLOWS_WEBASSEMBLY = "script-src 'self' 'wasm-unsafe-eval'";
export const FORBIDS_WEBASSEMBLY = "script-src 'self'";
export const ALLOWS_GENERATED_CODE = "script-src 'self' 'unsafe-eval'";
