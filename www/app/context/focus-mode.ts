// Focus mode shows the knots and a single panel. Lessons use it, and so does enlarging a panel.
import type { PlotName } from "../../../pkg/siac_lab.js";
import { setAttribute } from "../dom/elements.js";

/** A panel that can be shown alone. `causes` is the Order view's table, and `table` is a whole view. */
export type FocusTarget = PlotName | "maps" | "system" | "data" | "causes" | "table";

export class FocusMode {
  enlarged: FocusTarget | undefined;
  /** The panel that the lesson asks the reader to watch. */
  watched: FocusTarget | undefined;
  private readonly panels: [FocusTarget, HTMLElement][] = [];

  get current(): FocusTarget | undefined {
    return this.enlarged ?? this.watched;
  }

  /** False if the panel in focus lies above the tabs, so that no view is shown. */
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
