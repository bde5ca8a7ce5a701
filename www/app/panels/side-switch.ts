// In the Filter and 2D views, the data's settings and the system share the room beside the kernel.
import type { Context } from "../context/context.js";
import { show } from "../dom/elements.js";
import { styledButton } from "../widgets/buttons.js";

export function sideSwitch(context: Context, to: "system" | "data"): HTMLElement {
  const element = styledButton("side-switch", to === "system" ? "System" : "Data", () => {
    context.prefersSystem = to === "system";
    context.redraw();
    // This button is about to be hidden, so the focus goes to the button that switches back.
    requestAnimationFrame(() =>
      context.root.querySelector<HTMLElement>(".upper > :not([hidden]) .side-switch")?.focus(),
    );
  });
  element.title = `Show the ${to} here instead`;
  context.onFrame(() => show(element, context.isFiltering && context.hasSystem));
  return element;
}
