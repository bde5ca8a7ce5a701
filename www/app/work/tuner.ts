// Runs a search for good knots in a worker, and glides the knots to each better answer.
import type { Goal, TunedKernel } from "../../../pkg/siac_lab.js";
import type { Host } from "./host.js";
import { JobRunner } from "./job-runner.js";

export class Tuner {
  before: TunedKernel | undefined;
  /** The best kernel that the search has found so far. */
  after: TunedKernel | undefined;
  isSearching = false;
  /** The kernel that the search left, which its results describe. */
  private result: string | undefined;
  private readonly runner = new JobRunner();

  constructor(private readonly host: Host) {}

  /** Rejects if the limits are bad or cannot be met. The knots then stay as they were. */
  async start(goal: Goal, keepsOrder: boolean): Promise<void> {
    const { explorer, state } = this.host;
    const link = explorer.edit({ beginTuning: keepsOrder }).tuningStart ?? state.link;
    this.before = undefined;
    this.after = undefined;
    this.isSearching = true;
    const reach = (reached: TunedKernel | undefined): void => {
      this.after = reached ?? this.after;
      this.host.redraw();
    };
    this.host.redraw();
    try {
      this.before = await this.runner.run("judge", { link: state.link, goal });
      if (this.before) reach(await this.runner.run("tune", { link, goal }, reach));
    } finally {
      this.isSearching = false;
      this.host.redraw();
    }
  }

  /** Whether the results belong to the kernel on screen, or to a search that is still moving it. */
  get isCurrent(): boolean {
    const { tuning, kernel } = this.host.state;
    return tuning || kernel === this.result;
  }

  /** Ends the search, and keeps the best kernel so far. */
  stop(): void {
    this.runner.cancel();
  }

  /** Call it before each frame. `share` is how far the knots go towards the answer in it. */
  advance(share: number): void {
    const { explorer } = this.host;
    if (!explorer.ask("isTuning")) return this.isSearching ? this.stop() : undefined;
    try {
      const hasArrived =
        !this.after || explorer.edit({ glide: { target: this.after.link, share } }).hasArrived;
      if (!hasArrived) this.host.redraw();
      else if (!this.isSearching) {
        explorer.edit("endTuning");
        this.result = explorer.snapshot().kernel;
      }
    } catch (error) {
      explorer.edit("endTuning");
      this.host.showError(error);
    }
  }
}
