// One panel beside the knots, with all the others put away: for a lesson, or because it was enlarged.
import type { PlotName } from "../../../pkg/siac_lab.js";
import { setAttribute } from "../dom/elements.js";

/** A plot, the heat maps, the system, the Filter view's data, the limits on the order, or a view that is a table. */
export type PanelName = PlotName | "maps" | "system" | "data" | "causes" | "table";

export class Focus {
  enlarged: PanelName | undefined;
  /** What the lesson asks the reader to watch. */
  watched: PanelName | undefined;
  private readonly panels: [PanelName, HTMLElement][] = [];

  get current(): PanelName | undefined {
    return this.enlarged ?? this.watched;
  }

  /** Whether it is one of the panels under the tabs. */
  get isInView(): boolean {
    return this.current !== "kernel" && this.current !== "system" && this.current !== "data";
  }

  register(name: PanelName, element: HTMLElement): void {
    this.panels.push([name, element]);
    setAttribute(element, "data-away", this.hides(name));
  }

  hides(name: PanelName): boolean {
    return this.current !== undefined && this.current !== name;
  }

  update(root: HTMLElement): void {
    setAttribute(root, "data-focus", this.current);
    setAttribute(root, "data-enlarged", this.enlarged !== undefined);
    for (const [name, element] of this.panels) setAttribute(element, "data-away", this.hides(name));
  }
}
