// Runs the convergence study mesh by mesh, and again whenever the kernel or the problem changes.
import type { Level, StudyRow } from "../../../pkg/siac_lab.js";
import { messageOf } from "../../lib/errors.js";
import type { Host } from "./host.js";
import { JobRunner } from "./job-runner.js";

/** An outdated study runs on for this many milliseconds, so that quick studies finish during a drag. */
const WORTH_FINISHING = 120;

export class Study {
  rows: StudyRow[] = [];
  problem = "";
  /** From 0 to 1 while the study runs, and otherwise unset. */
  progress: number | undefined;
  /** The requests that the state calls for, that the rows belong to, and that was last started. */
  private wanted: string | undefined;
  private shown: string | undefined;
  private started: string | undefined;
  private isInPlane = false;
  // Jobs are never cut short, because a new worker would lose the cached DG solutions.
  private readonly runner = new JobRunner(Infinity);

  constructor(private readonly host: Host) {}

  /** Whether the rows belong to the kernel on screen. */
  get isCurrent(): boolean {
    return this.shown === this.wanted;
  }

  /** The filtered L2 order between the two finest meshes, once it is known for the kernel on screen. */
  get filteredOrder(): number | undefined {
    return this.isWanted && this.isCurrent ? this.rows.at(-1)?.errors[2]?.order : undefined;
  }

  get isWanted(): boolean {
    return this.wanted !== undefined;
  }

  get isCancelled(): boolean {
    return this.progress === undefined && !this.isCurrent && this.started === this.wanted;
  }

  /** While `mustWait` is set no study starts, which leaves the processor to more urgent work. */
  refresh(isShown: boolean, mustWait: boolean): void {
    this.wanted = isShown ? this.host.explorer.ask("studyRequest") : undefined;
    const isInPlane = this.host.state.settings.view === "plane";
    const hasOtherDimension = isShown && isInPlane !== this.isInPlane;
    // A 2D mesh can take seconds, so an outdated 2D study is cancelled at once.
    const isOutdated =
      this.isInPlane && this.progress !== undefined && this.started && this.wanted !== this.started;
    if (hasOtherDimension || isOutdated) {
      this.started = undefined;
      this.runner.cancel();
    }
    if (hasOtherDimension) {
      this.isInPlane = isInPlane;
      this.shown = undefined;
      this.show([]);
    }
    if (this.wanted && this.wanted !== this.started && this.progress === undefined && !mustWait)
      void this.run(this.wanted);
  }

  cancel(): void {
    this.started = this.wanted;
    this.runner.cancel();
  }

  restart(): void {
    this.started = undefined;
    this.host.redraw();
  }

  private show(levels: Level[]): void {
    this.host.explorer.edit({ study: levels });
    this.rows = this.host.explorer.ask("studyTable");
  }

  private async run(request: string): Promise<void> {
    this.started = request;
    this.progress = 0;
    try {
      await this.refine(request);
    } catch (error) {
      this.shown = request;
      this.rows = [];
      this.problem = messageOf(error);
    }
    this.progress = undefined;
    this.host.redraw();
  }

  private async refine(request: string): Promise<void> {
    const begun = performance.now();
    const all = this.host.explorer.ask("studyLevels");
    const levels: Level[] = [];
    let problem = "";
    for (const [i, cells] of all.entries()) {
      try {
        const level = await this.runner.run("level", { request, cells });
        if (level === undefined) return;
        levels.push(level);
      } catch (error) {
        problem ||= `On ${cells} cells: ${messageOf(error)}`;
      }
      this.progress = (i + 1) / all.length;
      if (this.progress === 1 || performance.now() - begun < WORTH_FINISHING) continue;
      if (request !== this.wanted) {
        this.started = undefined;
        return;
      }
      this.shown = undefined;
      this.show(levels);
      this.host.redraw();
    }
    this.shown = request;
    this.show(levels);
    this.problem = problem;
  }
}
