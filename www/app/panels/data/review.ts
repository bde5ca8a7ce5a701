// Warnings and notes on the user's own data. A worker improves it, or judges the kernel on it.
import type { SentRemark } from "../../../../pkg/siac_lab.js";
import { messageOf } from "../../../lib/errors.js";
import type { Component, Context } from "../../context/context.js";
import { h, setAttribute, show, whenChanged } from "../../dom/elements.js";
import { button } from "../../widgets/buttons.js";
import { JobRunner } from "../../work/job-runner.js";
import type { StoredField, StoredPlane } from "../../work/stored-field.js";
import type { ImportedData } from "./imported-data.js";

/** Work that ends within this many milliseconds shows no progress. */
const PROGRESS_DELAY = 250;
/** A new worker has to load the data again, so a job gets this many milliseconds to finish. */
const GRACE_TIME = 2000;

export class DataReview implements Component {
  readonly element: HTMLElement;
  /** Counts the results, so that plots know to redraw. */
  version = 0;
  private readonly runner = new JobRunner(GRACE_TIME);
  private readonly list = h("div", { class: "remarks", role: "status" });
  private readonly progress = h("progress", { max: 1, "aria-label": "Progress on your data" });
  private readonly stop = button("Stop", () => this.cancel());
  private readonly resume = button("Finish", () => this.restart(), "Finish the work on your data");
  private readonly status = h("p", { class: "note status" }, this.progress, this.stop, this.resume);
  private readonly whenRemarksChanged = whenChanged();
  private remarks: Pick<SentRemark, "isWarning" | "message">[] = [];
  /** The data and the mode that the remarks are about, and the request that was last started. */
  private subject = "";
  private requested = "";
  private state: "idle" | "starting" | "slow" | "stopped" = "idle";

  constructor(
    private readonly context: Context,
    private readonly imported: ImportedData,
  ) {
    this.element = h("div", { class: "review" }, this.list, this.status);
    context.signal.addEventListener("abort", () => this.runner.cancel());
  }

  update(): void {
    const { explorer, renderer, state, view } = this.context;
    const data = view === "plane" ? this.imported.plane : this.imported.field;
    const link = data && explorer.ask("reviewRequest");
    const subject = `${this.imported.version} ${view} ${state.improves} ${Boolean(link)}`;
    if (subject !== this.subject) {
      this.runner.cancel();
      Object.assign(this, { subject, requested: "", remarks: [], state: "idle" });
    }
    if (data && link && link !== this.requested && !state.dragging) void this.run(link, data);

    const picture = view === "plane" && state.improves ? renderer.picture : undefined;
    const remarks = picture?.remarks ?? this.remarks;
    this.whenRemarksChanged(
      remarks.map(({ message }) => message),
      () =>
        this.list.replaceChildren(
          ...remarks.map(({ isWarning, message }) =>
            h("p", { class: isWarning ? "warning" : "note" }, message),
          ),
        ),
    );
    [this.progress, this.stop].forEach((element) => show(element, this.state === "slow"));
    show(this.resume, this.state === "stopped");
    show(this.status, this.state === "slow" || this.state === "stopped");
    show(this.element, remarks.length > 0 || !this.status.hidden);
    setAttribute(this.element, "aria-busy", String(this.state !== "idle"));
  }

  private async run(link: string, data: StoredField | StoredPlane): Promise<void> {
    const { context, subject } = this;
    const isPeriodic = context.state.improvesPeriodic;
    const isCurrent = (): boolean => this.subject === subject && this.requested === link;
    this.requested = link;
    this.state = "starting";
    this.progress.removeAttribute("value");
    const timer = setTimeout(() => {
      if (isCurrent() && this.state === "starting") this.state = "slow";
      context.redraw();
    }, PROGRESS_DELAY);
    try {
      const result = await this.runner.run(
        "review",
        { link, data },
        (share) => (this.progress.value = share),
      );
      if (!result || !isCurrent()) return;
      if (result.estimateAndShare) context.explorer.setImprovement(isPeriodic, result.estimateAndShare);
      this.finish(result.remarks);
    } catch (error) {
      // A kernel that is refused says why in the plots.
      const isRefusal = Object.hasOwn(error as Error, "kind") && !context.state.improves;
      if (isCurrent()) this.finish(isRefusal ? [] : [{ isWarning: true, message: messageOf(error) }]);
    } finally {
      clearTimeout(timer);
    }
  }

  private finish(remarks: typeof this.remarks): void {
    this.remarks = remarks;
    this.state = "idle";
    this.version++;
    this.context.redraw();
  }

  private cancel(): void {
    this.runner.cancel();
    this.remarks = [];
    this.state = "stopped";
    this.context.redraw();
  }

  private restart(): void {
    this.requested = "";
    this.context.redraw();
  }
}
