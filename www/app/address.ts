// Keeps the whole state in the address, without adding to the browser's history.
import type { Context } from "./context/context.js";
import type { Lessons } from "./lessons/panel.js";

/** Milliseconds between writes, because browsers refuse to change the address many times a second. */
const MIN_WAIT = 250;
/** After each refusal the wait doubles, up to this many milliseconds. */
const MAX_WAIT = 8000;

/** Kept with the history entry, so that reloading during a lesson loses nothing. */
interface LessonEntry {
  lesson: number;
  ownWork: string;
}

/** Opens the state in the address. Call it before the first frame. */
export function openAddress(context: Context): void {
  const link = (history.state as LessonEntry | null)?.ownWork ?? location.hash;
  if (link.length > 1) context.edit({ start: link });
}

export function followAddress(context: Context, lessons: Lessons): void {
  const entry = history.state as LessonEntry | null;
  if (entry) {
    lessons.begin(entry.lesson);
    context.edit({ openLink: location.hash });
  }
  // A broken link stays in the address, to be mended, until the state changes.
  let written = `${context.state.link} ${String(entry?.lesson)}`;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let wait = MIN_WAIT;
  const write = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const lesson = lessons.current;
    const wanted = `${context.state.link} ${String(lesson)}`;
    if (wanted === written || context.state.dragging || context.state.solving) return;
    try {
      const entry = lesson === undefined ? null : { lesson, ownWork: context.explorer.ask("ownWork") };
      history.replaceState(entry, "", context.state.link);
    } catch {
      // Safari throws after too many changes, and a sandboxed frame always throws.
    }
    // Chromium refuses silently, so the result has to be checked.
    const isKept = location.hash === context.state.link;
    if (isKept) written = wanted;
    wait = isKept ? MIN_WAIT : Math.min(2 * wait, MAX_WAIT);
    timer = setTimeout(write, wait);
  };
  if (location.hash.length <= 1) written = "";
  context.onFrame(() => timer ?? write());
  write();
  window.addEventListener("hashchange", () => {
    const link = location.hash;
    lessons.leave();
    if (link.length > 1) context.edit({ openLink: link });
    else written = "";
    context.redraw();
  });
}
