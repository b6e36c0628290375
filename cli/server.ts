// Serves the built site on the loopback address.

import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { servedProgramTag } from "../web/share/served.ts";
import { Failure } from "./failure.ts";
import type { Program } from "./program.ts";

const HOST = "127.0.0.1";
export const DEFAULT_PORT = 7654;
const PORTS_TO_TRY = 20;

export const addressOf = (port: number) => `http://${HOST}:${port}/`;

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

interface Reply {
  status: number;
  body: string | Buffer;
  type?: string;
}

/** Gives the address once it listens. `program` is asked at each load of the page, which then opens on it. */
export async function serveSite(port: number | undefined, program?: () => Promise<Program>): Promise<string> {
  const site = fileURLToPath(new URL("../site/", import.meta.url));
  // Requests are looked up in this list, so no path can lead out of the site.
  const names = (await readdir(site, { recursive: true })).filter((name) => extname(name));
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, "/")}`, join(site, name)]));

  async function answer({ method, url = "", headers }: IncomingMessage): Promise<Reply> {
    if (method !== "GET" && method !== "HEAD") return { status: 405, body: "Only GET and HEAD are served." };
    const path = url.replace(/\?.*/s, "").replace(/\/$/, "/index.html");
    const file = files.get(path);
    if (!file) return { status: 404, body: "There is no such file." };
    const found = { status: 200, body: await readFile(file), type: TYPES[extname(file)] };
    if (!program || path !== "/index.html") return found;
    // Another site could point a name of its own at this address, and so read the user's file.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "")) {
      return { status: 403, body: `Open this page as ${HOST} or localhost.` };
    }
    const { source, settings } = await program();
    const tag = servedProgramTag({ source, ...settings });
    return { ...found, body: found.body.toString().replace("</head>", (end) => tag + end) };
  }

  const server = createServer(async (request, response) => {
    const { status, body, type } = await answer(request).catch(
      (error): Reply => ({ status: 500, body: error.message }),
    );
    const isHashed = status === 200 && request.url?.startsWith("/assets/");
    response.writeHead(status, {
      "content-type": type ?? "text/plain; charset=utf-8",
      "cache-control": isHashed ? "max-age=31536000, immutable" : "no-cache",
    });
    response.end(body);
  });
  await listen(server, port ?? DEFAULT_PORT, port === undefined ? PORTS_TO_TRY : 1);
  return addressOf((server.address() as AddressInfo).port);
}

async function listen(server: Server, port: number, tries: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    if (taken && tries > 1) return listen(server, port + 1, tries - 1);
    throw new Failure(`Port ${port} ${taken ? "is in use" : "cannot be opened"}. Choose another with --port.`);
  }
}
