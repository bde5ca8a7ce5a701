// Keeps the whole state in the address, without adding to the browser's history.
import type { Context } from "./context.js";
import type { Lessons } from "./lessons/panel.js";

/** Browsers refuse to change the address many times a second. */
const QUIET_TIME = 250;

/** Kept with the history entry, so that reloading during a lesson loses nothing. */
interface LessonMark {
  lesson: number;
  ownWork: string;
}

function open(context: Context, link: string, isFirst: boolean): void {
  let notice: string | undefined;
  context.act((explorer) => (notice = isFirst ? explorer.start(link) : explorer.openLink(link)));
  if (notice) context.complain(notice);
}

/** Opens the state in the address. Call it before the first frame. */
export function openAddress(context: Context): void {
  const link = (history.state as LessonMark | null)?.ownWork ?? location.hash;
  if (link.length > 1) open(context, link, true);
}

export function followAddress(context: Context, lessons: Lessons): void {
  const mark = history.state as LessonMark | null;
  if (mark) {
    lessons.begin(mark.lesson);
    open(context, location.hash, false);
  }
  // A broken link stays in the address, to be mended, until the state changes.
  let written = `${context.state.link} ${String(mark?.lesson)}`;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const write = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const lesson = lessons.current;
    const wanted = `${context.state.link} ${String(lesson)}`;
    if (wanted === written || context.state.dragging) return;
    written = wanted;
    try {
      history.replaceState(
        lesson === undefined ? null : { lesson, ownWork: context.explorer.ownWork() },
        "",
        context.state.link,
      );
    } catch {
      // A sandboxed frame has no address to keep. Share still gives the link.
    }
    timer = setTimeout(write, QUIET_TIME);
  };
  if (location.hash.length <= 1) written = "";
  context.onFrame(() => timer ?? write());
  write();
  window.addEventListener("hashchange", () => {
    const link = location.hash;
    lessons.leave();
    if (link.length > 1) open(context, link, false);
    else written = "";
    context.redraw();
  });
}
