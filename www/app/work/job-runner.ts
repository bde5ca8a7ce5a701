// The page's side of a worker. It runs one job at a time, and the newest request wins.
import { loadedModule } from "../../lib/load.js";
import type { Jobs, Progress, Reply, Request } from "./jobs.js";
import JobWorker from "./worker.js?worker&inline";

const CANNOT_RUN = "the page may forbid workers, or memory ran out";

interface Task {
  request: Request;
  /** With `undefined` if the task was cancelled, or a newer one took its place. */
  resolve(result: unknown): void;
  reject(error: Error): void;
  progress: Progress<never> | undefined;
}

export class Lane {
  private worker: Worker | undefined;
  private running: Task | undefined;
  private waiting: Task | undefined;
  private impatience: ReturnType<typeof setTimeout> | undefined;

  /** A running job gets `patience` milliseconds to finish once a newer one waits. */
  constructor(private readonly patience = 200) {}

  run<Name extends keyof Jobs>(
    job: Name,
    input: Parameters<Jobs[Name]>[0],
    progress?: Parameters<Jobs[Name]>[1],
  ): Promise<Awaited<ReturnType<Jobs[Name]>> | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting?.resolve(undefined);
      this.waiting = { request: { job, input }, resolve, reject, progress };
      if (!this.running) this.next();
      else if (this.patience < Infinity) this.impatience ??= setTimeout(() => this.restart(), this.patience);
    });
  }

  /** Stops all work, and gives back the worker's memory. */
  cancel(): void {
    this.waiting?.resolve(undefined);
    this.waiting = undefined;
    this.restart();
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.running?.resolve(undefined);
    this.next();
  }

  private next(): void {
    clearTimeout(this.impatience);
    [this.running, this.waiting, this.impatience] = [this.waiting, undefined, undefined];
    if (!this.running) return;
    try {
      this.worker ??= this.start();
      this.worker.postMessage(this.running.request);
    } catch {
      this.breakDown(CANNOT_RUN);
    }
  }

  /** A worker that trapped or ran out of memory cannot be trusted again, so it is replaced. */
  private breakDown(cause: string): void {
    this.running?.reject(new Error(`The background worker failed: ${cause}.`));
    this.restart();
  }

  private receive(reply: Reply): void {
    if ("progress" in reply) return this.running?.progress?.(reply.progress as never);
    if ("result" in reply) this.running?.resolve(reply.result);
    else if (reply.failure.kind) this.running?.reject(Object.assign(new Error(), reply.failure));
    else return this.breakDown(reply.failure.message);
    this.next();
  }

  private start(): Worker {
    const worker = new JobWorker();
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.receive(data);
    });
    for (const type of ["error", "messageerror"]) {
      worker.addEventListener(type, (event) => {
        event.preventDefault();
        if (worker === this.worker) this.breakDown(CANNOT_RUN);
      });
    }
    worker.postMessage({ module: loadedModule() } satisfies Request);
    return worker;
  }
}
