/** Serves a folder on this computer only. */

import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { excerpt } from "../params/text.ts";

const USUAL_PORT = 8080;

/** Answers a request, or returns false to leave it to the files. */
export type Answer = (request: IncomingMessage, response: ServerResponse) => boolean;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** The address as a number, since `localhost` may stand for another. */
export function addressOf(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  return `http://${address}:${port}/`;
}

/** Resolves once the server listens. Port 0 takes any free one. */
export function serve(root: string, port: number, answer?: Answer): Promise<Server> {
  const zipped = new Map<string, { plain: Buffer; packed: Buffer }>();
  const server = createServer((request, response) => {
    if (answer?.(request, response)) return;
    const respond = async (): Promise<void> => {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = join(root, path.endsWith("/") ? `${path}index.html` : path);
      if (!file.startsWith(join(root, sep))) throw new Error("outside the folder");
      const plain = await readFile(file);
      response.setHeader("Content-Type", TYPES[extname(file)] ?? "application/octet-stream");
      if (!request.headers["accept-encoding"]?.includes("gzip")) return void response.end(plain);
      if (!zipped.get(file)?.plain.equals(plain)) zipped.set(file, { plain, packed: gzipSync(plain) });
      response.setHeader("Content-Encoding", "gzip").end(zipped.get(file)?.packed);
    };
    respond().catch(() => response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n"));
  });
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}

/** If the usual port is taken, any other will do; a port that was asked for will not. */
export async function serveWherever(
  root: string,
  port: string | undefined,
  answer?: Answer,
): Promise<Server> {
  if (port === undefined) return serve(root, USUAL_PORT, answer).catch(() => serve(root, 0, answer));
  if (!(/^\d+$/.test(port) && Number(port) < 65536))
    throw new Error(`port must be a whole number from 0 to 65535, but is ${excerpt(port)}`);
  return serve(root, Number(port), answer);
}
