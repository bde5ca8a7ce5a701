// Keeps the exact results in step with the knots. A result is never shown for other knots.
import { type ExactReport, type View, exactReport } from "../../../pkg/siac_lab.js";
import { messageOf } from "../../lib/errors.js";
import type { Host } from "./host.js";
import { Lane } from "./job-runner.js";

/** Work estimated to take longer than this many milliseconds goes to the worker. */
const FRAME_SHARE = 4;
/** The same during a drag, if the work is only for the marks of exact zeros. */
const MARKS_SHARE = 1;
/** While a knot is moving, results would be stale on arrival, so the worker waits for a pause. */
const PAUSE = 90;

export class Exact {
  /** For the knots as they are now, or not at all. */
  report: ExactReport | undefined;
  /** Why there is no report, unless it is being worked on. */
  problem: string | undefined;
  private request: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly lane = new Lane();

  constructor(private readonly host: Host) {}

  get isWorking(): boolean {
    return this.request !== undefined && !this.report && !this.problem;
  }

  /** `view` is the one on show, if any. */
  refresh(showsSystem: boolean, view: View | undefined): void {
    const { explorer, state } = this.host;
    const wanted = explorer.exactRequest(showsSystem, view !== undefined);
    if (wanted?.link === this.request) return;
    this.request = wanted?.link;
    clearTimeout(this.timer);
    this.settle(undefined, undefined);
    if (!wanted) return this.lane.cancel();
    const isOnlyMarks = !state.settings.fractions && view === "residuals";
    if (wanted.cost > (state.dragging && isOnlyMarks ? MARKS_SHARE : FRAME_SHARE)) {
      this.timer = setTimeout(() => void this.ask(wanted.link), state.dragging ? PAUSE : 0);
      return;
    }
    try {
      this.settle(exactReport(wanted.link), undefined);
    } catch (error) {
      this.settle(undefined, messageOf(error));
    }
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.lane.cancel();
    this.settle(undefined, "Exact arithmetic was cancelled. It starts again when the kernel changes.");
    this.host.redraw();
  }

  private settle(report: ExactReport | undefined, problem: string | undefined): void {
    this.report = report;
    this.problem = problem;
    this.host.explorer.setReproduced(this.report?.reproduced);
  }

  private async ask(request: string): Promise<void> {
    let report: ExactReport | undefined;
    let problem: string | undefined;
    try {
      report = await this.lane.run("exact", request);
    } catch (error) {
      problem = messageOf(error);
    }
    if (request !== this.request || (report ?? problem) === undefined) return;
    this.settle(report, problem);
    this.host.redraw();
  }
}
