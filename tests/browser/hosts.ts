// Static hosts on the loopback address, as plain as a host can be: no CORS, no character sets, no type for WASM.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { test as base } from "./playground.ts";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const SUB_PATH = "/~staff/cs 101/";

export const siteFile = (path: string) => readFileSync(new URL(`../../dist/site/${path}`, import.meta.url));

export class Host {
  /** Each answer's path and gzipped size. */
  readonly served: { path: string; bytes: number }[] = [];
  readonly #server;
  url = "";

  /** `find` gives the content at a path below `url`, or throws. */
  constructor(find: (path: string) => string | Buffer | undefined, headers = {}) {
    this.#server = createServer((request, response) => {
      const whole = decodeURIComponent(new URL(request.url, this.url).pathname);
      const path = whole.slice(SUB_PATH.length).replace(/(?<=^|\/)$/, "index.html");
      try {
        const body = gzipSync(whole.startsWith(SUB_PATH) ? find(path) : undefined);
        this.served.push({ path, bytes: body.length });
        const type = TYPES[extname(path)] ?? "application/octet-stream";
        response.writeHead(200, { "content-type": type, "content-encoding": "gzip", ...headers }).end(body);
      } catch {
        response.writeHead(404).end();
      }
    });
  }

  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = new URL(SUB_PATH, `http://127.0.0.1:${this.#server.address().port}`).href;
  }

  stop() {
    this.#server.close();
    this.#server.closeAllConnections();
  }
}

/** `host(find)` starts a host, on an origin of its own, for the length of a test. */
export const test = base.extend<{ host: (...args: ConstructorParameters<typeof Host>) => Promise<Host> }>({
  host: async ({ page }, use) => {
    const hosts: Host[] = [];
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && errors.push(message.text()));
    await use(async (...args) => {
      const host = new Host(...args);
      hosts.push(host);
      await host.start();
      return host;
    });
    for (const host of hosts) host.stop();
    base.expect(errors).toEqual([]);
  },
});
