/** Tells open pages that there is a new build, or why there is none. */

import type { ServerResponse } from "node:http";
import type { Answer } from "../../www/cli/serve.ts";
import type { Files } from "../build/files.ts";

const PATH = "/reload";

const LISTENER = `<script>new EventSource("${PATH}").onmessage = ({ data }) => {
  const complaint = JSON.parse(data);
  if (!complaint) return location.reload();
  const notice = document.body.appendChild(document.createElement("pre"));
  notice.textContent = "Not built: " + complaint;
  notice.style.cssText = "position:fixed;inset:auto 0 0;z-index:9;margin:0;padding:1em;white-space:pre-wrap;color:white;background:darkred";
}</script>`;

export interface Reloader {
  /** Adds the listener to the pages among `files`. */
  wire(files: Files): Files;
  answer: Answer;
  reload(): void;
  complain(message: string): void;
}

export function reloader(): Reloader {
  const listeners = new Set<ServerResponse>();
  const send = (message: string): void => {
    for (const listener of listeners) listener.write(`data: ${JSON.stringify(message)}\n\n`);
  };
  return {
    wire: (files) =>
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [name, name.endsWith(".html") ? text + LISTENER : text]),
      ),
    answer(request, response): boolean {
      if (request.url !== PATH) return false;
      response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
      listeners.add(response.on("close", () => listeners.delete(response)));
      return true;
    },
    reload: () => send(""),
    complain: send,
  };
}
