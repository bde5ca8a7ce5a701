// The worker's side: it takes the compiled module, then one job at a time.
import { initSync } from "../../pkg/siac_lab.js";
import { messageOf } from "../ui/dom.js";
import { type Progress, type Reply, type Request, jobs } from "./jobs.js";

function reply(message: Reply, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

async function handle(request: Request): Promise<void> {
  if ("module" in request) {
    initSync(request);
    return;
  }
  const job = (jobs as Record<string, (input: never, progress: Progress) => unknown>)[request.job];
  const result = await job?.(request.input as never, (progress) => reply({ progress }));
  const parts: unknown[] = typeof result === "object" && result ? Object.values(result) : [];
  reply(
    { result },
    parts.flatMap((part) => (part instanceof Float64Array ? [part.buffer] : [])),
  );
}

self.addEventListener("message", (event: MessageEvent<Request>) => {
  handle(event.data).catch((error: unknown) => reply({ error: messageOf(error) }));
});
