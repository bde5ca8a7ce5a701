// The button that makes one panel fill the window.
import type { Context } from "../context/context.js";
import type { FocusTarget } from "../context/focus-targets.js";
import { setAttribute } from "../dom/elements.js";
import { iconButton } from "./buttons.js";

export function enlargeButton(context: Context, name: FocusTarget, what: string): HTMLElement {
  const element = iconButton("enlarge", `Enlarge ${what}`, () => {
    context.focusMode.enlarged = context.focusMode.enlarged === name ? undefined : name;
    context.redraw();
  });
  element.classList.add("enlarge");
  context.onFrame(() => setAttribute(element, "aria-pressed", String(context.focusMode.enlarged === name)));
  return element;
}
