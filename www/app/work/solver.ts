// Solves slow kernels in a worker, so that the page stays responsive.
import type { SolveRequest } from "../../../pkg/siac_lab.js";
import type { Host } from "./host.js";
import { JobRunner } from "./job-runner.js";

const isSame = (a: SolveRequest | undefined, b: SolveRequest | undefined): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

export class Solver {
  /** Counts the answers taken, so that views know to redraw. */
  version = 0;
  private request: SolveRequest | undefined;
  private readonly runner = new JobRunner();

  constructor(private readonly host: Host) {}

  refresh(): void {
    const wanted = this.host.explorer.ask("solveRequest");
    if (isSame(wanted, this.request)) return;
    this.request = wanted;
    if (wanted) void this.runInWorker(wanted);
  }

  /** Goes back to the last kernel that was solved. */
  cancel(): void {
    this.runner.cancel();
    this.request = undefined;
    this.host.explorer.edit("giveUpSolving");
    this.host.redraw();
  }

  private async runInWorker(request: SolveRequest): Promise<void> {
    const { host } = this;
    try {
      const answers = await this.runner.run("solveKernels", request);
      if (!answers) return;
      host.explorer.edit({ solved: { request, answers } });
      this.version++;
    } catch (error) {
      if (!isSame(request, host.explorer.ask("solveRequest"))) return;
      host.explorer.edit("giveUpSolving");
      host.showError(error);
    }
    // Forgetting the request lets it be made again later. An unsolved request is kept, to avoid a retry loop.
    if (request === this.request && !isSame(request, host.explorer.ask("solveRequest")))
      this.request = undefined;
    host.redraw();
  }
}
