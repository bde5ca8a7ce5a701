// The keys that step through a lesson. A clicker sends Page Down and Page Up, or the arrow keys.
import type { Context } from "../context/context.js";
import { focused, isTag } from "../dom/elements.js";
import type { Player } from "./player.js";

const PAGE_KEYS: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };
const ARROW_KEYS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
/** The controls that take the arrow keys, but are not typed in. */
const HANDLES = "[role=slider], [data-handle], .grip, canvas, td, input[type=range], .story, .scroller";

export function listenForClicker(context: Context, player: Player, events: HTMLElement): void {
  const { root, signal } = context;
  const stepBy = (by: 1 | -1 | undefined, event: KeyboardEvent): void => {
    if (!by || !player.position || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    const hadFocus = focused(root);
    // Past the last step, an embedded lesson lets the key through to the slide deck around it.
    const hasStepped = player.step(by);
    if (hasStepped || events !== root || context.presenting) event.preventDefault();
    if (event.defaultPrevented) event.stopPropagation();
    // The next step may hide the control that has the focus, and keys would then go nowhere.
    if (hasStepped && !player.element.contains(hadFocus)) root.focus({ preventScroll: true });
  };
  // These are taken before any control sees them, or they would move the knot that was just dragged.
  const onPageKey = (event: KeyboardEvent): void => {
    const by = PAGE_KEYS[event.key];
    if (by && player.position && isTag(event.target, "input")) event.target.blur();
    stepBy(by, event);
  };
  const onArrowKey = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const scrolls =
      /Up|Down/.test(event.key) && target.scrollHeight > target.clientHeight && target.matches(HANDLES);
    if (!event.defaultPrevented && !scrolls && !isTag(target, "input", "select"))
      stepBy(ARROW_KEYS[event.key], event);
  };
  // A handle that was moved by hand gives the focus back. One that was reached by Tab keeps its arrow keys.
  const releaseHandle = (): void => {
    if (player.position && focused(root)?.matches(HANDLES)) root.focus({ preventScroll: true });
  };
  events.addEventListener("keydown", onPageKey, { capture: true, signal });
  events.addEventListener("keydown", onArrowKey, { signal });
  root.addEventListener("pointerup", () => setTimeout(releaseHandle));
  // So does a list that was opened by hand, once a choice is made.
  let pressed: EventTarget | null = null;
  root.addEventListener("pointerdown", ({ target }) => (pressed = target));
  root.addEventListener("change", ({ target }) => {
    if (player.position && target === pressed && isTag(target, "select")) root.focus({ preventScroll: true });
    pressed = null;
  });
}
