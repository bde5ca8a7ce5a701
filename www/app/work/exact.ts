// Keeps the exact results in step with the knots. A result is never shown for other knots.
import { type ExactReport, type View, exactReport } from "../../../pkg/siac_lab.js";
import { messageOf } from "../../lib/errors.js";
import type { Host } from "./host.js";
import { JobRunner } from "./job-runner.js";

/** Work that is estimated at more than this many milliseconds goes to the worker. */
const MAX_COST = 4;

/** During a drag the worker waits for a pause of this many milliseconds, as results would be stale. */
const PAUSE = 90;

export class ExactSolver {
  /** The results for the current knots, if they are known. */
  report: ExactReport | undefined;
  /** Why there is no report. It is unset while the work is under way. */
  problem: string | undefined;
  private request: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly runner = new JobRunner();

  constructor(private readonly host: Host) {}

  get isWorking(): boolean {
    return this.request !== undefined && !this.report && !this.problem;
  }

  /** `view` is the view that is shown, if any. */
  refresh(showsSystem: boolean, view: View | undefined): void {
    const { explorer, state } = this.host;
    // In mid-drag, exact arithmetic would only confirm zeros that the residual plot shows already.
    const servesView = view !== undefined && !(state.dragging && view === "residuals");
    const wanted = explorer.exactRequest(showsSystem, servesView);
    if (wanted?.link === this.request) return;
    this.request = wanted?.link;
    clearTimeout(this.timer);
    this.setResult(undefined, undefined);
    if (!wanted) return this.runner.cancel();
    if (wanted.cost > MAX_COST) {
      this.timer = setTimeout(() => void this.runInWorker(wanted.link), state.dragging ? PAUSE : 0);
      return;
    }
    try {
      this.setResult(exactReport(wanted.link), undefined);
    } catch (error) {
      this.setResult(undefined, messageOf(error));
    }
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.runner.cancel();
    this.setResult(undefined, "Exact arithmetic was cancelled. It starts again when the kernel changes.");
    this.host.redraw();
  }

  private setResult(report: ExactReport | undefined, problem: string | undefined): void {
    this.report = report;
    this.problem = problem;
    this.host.explorer.edit({ reproduced: this.report?.reproduced });
  }

  private async runInWorker(request: string): Promise<void> {
    let report: ExactReport | undefined;
    let problem: string | undefined;
    try {
      report = await this.runner.run("exact", request);
    } catch (error) {
      problem = messageOf(error);
    }
    if (request !== this.request || (report ?? problem) === undefined) return;
    this.setResult(report, problem);
    this.host.redraw();
  }
}
