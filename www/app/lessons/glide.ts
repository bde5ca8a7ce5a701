// Glides the knots from one step to the next.
import type { Snapshot } from "../../../pkg/siac_lab.js";
import type { Context } from "../context/context.js";

/** In milliseconds. */
const DURATION = 500;

export class Glide {
  /** The link that the knots are on their way to. */
  target: string | undefined;
  private frame = 0;

  constructor(private readonly context: Context) {
    // Whatever the reader does must start from the step itself.
    for (const type of ["pointerdown", "keydown", "input"])
      context.root.addEventListener(type, () => this.finish(), { capture: true });
    context.signal.addEventListener("abort", () => this.cancel());
  }

  /** Call it once the explorer has the new step, and before a frame has shown that. */
  start(to: Snapshot): void {
    const { context } = this;
    const from = context.state;
    // A kernel that needs a worker cannot be solved anew in each frame.
    if (context.isStill || from.kernel === to.kernel || from.solving || to.solving) return;
    this.target = to.link;
    const begun = performance.now();
    const advance = (): void => {
      const time = (performance.now() - begun) / DURATION;
      if (time >= 1) return this.finish();
      const share = (1 - Math.cos(Math.PI * time)) / 2;
      context.explorer.edit({ glideToStep: { from: from.link, to: to.link, share } });
      this.frame = requestAnimationFrame(advance);
      context.drawNow();
    };
    advance();
  }

  finish(): void {
    if (this.target === undefined) return;
    this.context.explorer.edit({ showStep: this.target });
    this.cancel();
    this.context.drawNow();
  }

  /** Stops, for a caller that is about to put another state in place. */
  cancel(): void {
    cancelAnimationFrame(this.frame);
    this.target = undefined;
  }
}
