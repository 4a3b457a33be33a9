import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import type { Handler } from "../../support/loopback.ts";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The browser that CHROMIUM names, or else `chromium` on the path. */
export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!executablePath) throw new Error("There is no chromium on the path. Install it, or set CHROMIUM.");
  return chromium.launch({ executablePath, args: QUIET, ignoreDefaultArgs: ["--hide-scrollbars"] });
}

export function staticFiles(folder: string, headers: Record<string, string> = {}): Handler {
  return async (request, response) => {
    const path = new URL(request.url!, "http://127.0.0.1").pathname.replace(/\/$/, "/index.html");
    const body = await readFile(join(folder, path)).catch(() => undefined);
    response
      .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain", ...headers })
      .end(body);
  };
}
