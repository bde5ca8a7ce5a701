// Runs the convergence study mesh by mesh, and again whenever the kernel or the problem changes.
import { studyLevels } from "../../pkg/siac_lab.js";
import type { Context } from "../context.js";
import type { StudyRow } from "../types.js";
import { messageOf } from "../ui/dom.js";
import { Lane } from "./lane.js";

/** An outdated study that is this young, in milliseconds, is finished: it keeps a drag live. */
const WORTH_FINISHING = 120;

export class Study {
  rows: StudyRow[] = [];
  problem = "";
  /** From 0 to 1, while it runs. */
  progress: number | undefined;
  private wanted: string | undefined;
  private shown: string | undefined;
  private started: string | undefined;
  // Stopping the worker would lose the solutions that it keeps.
  private readonly lane = new Lane(Infinity);

  constructor(private readonly context: Context) {}

  /** Whether the rows belong to the kernel on screen. */
  get isCurrent(): boolean {
    return this.shown === this.wanted;
  }

  get isCancelled(): boolean {
    return this.progress === undefined && !this.isCurrent;
  }

  refresh(isShown: boolean): void {
    this.wanted = isShown ? this.context.explorer.studyRequest() : undefined;
    if (this.wanted && this.wanted !== this.started && this.progress === undefined)
      void this.run(this.wanted);
  }

  cancel(): void {
    this.started = this.wanted;
    this.lane.cancel();
  }

  restart(): void {
    this.started = undefined;
    this.context.redraw();
  }

  private show(levels: string[]): void {
    this.rows = JSON.parse(this.context.explorer.setStudy(`[${levels.join()}]`)) as StudyRow[];
  }

  private async run(request: string): Promise<void> {
    const [begun, levels, all] = [performance.now(), [] as string[], studyLevels()];
    let problem = "";
    let done = 0;
    [this.started, this.progress] = [request, 0];
    for (const cells of all) {
      try {
        const level = await this.lane.run("level", { request, cells });
        if (level === undefined) break;
        levels.push(level);
      } catch (error) {
        problem ||= `On ${cells} cells: ${messageOf(error)}`;
      }
      this.progress = ++done / all.length;
      if (done === all.length || performance.now() - begun < WORTH_FINISHING) continue;
      if (request !== this.wanted) {
        this.started = undefined;
        break;
      }
      this.shown = undefined;
      this.show(levels);
      this.context.redraw();
    }
    if (done === all.length) {
      [this.shown, this.problem] = [request, problem];
      this.show(levels);
    }
    this.progress = undefined;
    this.context.redraw();
  }
}
