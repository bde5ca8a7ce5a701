// What a press on an entry of M_0 does.
import type { Context } from "../../context/context.js";

/** False where the host page or a lesson leaves no room for the explanation. A press then copies the entry. */
export function canExplain(context: Context): boolean {
  return context.has("entry") && (!context.inLesson || context.view === "entry");
}

/** Opens the Entry view on this entry. `pressed` stays where it is on screen, even if the layout changes. */
export function explain(context: Context, row: number, column: number, pressed: Element): void {
  const before = pressed.getBoundingClientRect().top;
  context.focusMode.enlarged = undefined;
  context.edit({ showEntry: { row, column } });
  context.drawNow();
  if (context.root.classList.contains("whole-page"))
    context.window.scrollBy(0, pressed.getBoundingClientRect().top - before);
  context.root.querySelector(".triangle")?.scrollIntoView({ block: "nearest" });
}
