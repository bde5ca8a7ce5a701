// One panel beside the knots, with all the others put away: for a lesson, or because it was enlarged.
import type { PlotName } from "../../../pkg/siac_lab.js";
import { setAttribute } from "../dom/elements.js";

/** A plot, the heat maps, the system, the Filter view's data, the limits on the order, or a view that is a table. */
export type FocusTarget = PlotName | "maps" | "system" | "data" | "causes" | "table";

export class FocusMode {
  enlarged: FocusTarget | undefined;
  /** What the lesson asks the reader to watch. */
  watched: FocusTarget | undefined;
  private readonly panels: [FocusTarget, HTMLElement][] = [];

  get current(): FocusTarget | undefined {
    return this.enlarged ?? this.watched;
  }

  /** Whether it is one of the panels under the tabs. */
  get isInView(): boolean {
    return this.current !== "kernel" && this.current !== "system" && this.current !== "data";
  }

  register(name: FocusTarget, element: HTMLElement): void {
    this.panels.push([name, element]);
    setAttribute(element, "data-away", this.hides(name));
  }

  hides(name: FocusTarget): boolean {
    return this.current !== undefined && this.current !== name;
  }

  update(root: HTMLElement): void {
    setAttribute(root, "data-focus", this.current);
    setAttribute(root, "data-enlarged", this.enlarged !== undefined);
    for (const [name, element] of this.panels) setAttribute(element, "data-away", this.hides(name));
  }
}
