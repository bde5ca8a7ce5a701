// Where the reader is: the state, the lesson and its step, presentation mode, and the enlarged panel.
import type { Address } from "../../pkg/siac_lab.js";
import type { Context } from "./context/context.js";
import { findTarget } from "./context/focus-targets.js";
import type { Player, Position } from "./lessons/player.js";
import { lessonNamed } from "./lessons/sources.js";

export function currentPlace(context: Context, { link, position, stepLink }: Player): Address {
  // The page's own lesson may be rewritten. An address with no state then shows the new step, and not the old.
  const isAsWritten =
    position && !position.name && link === stepLink && context.state.settings.theme === "auto";
  return {
    state: isAsWritten ? "" : link,
    lesson: position?.name,
    step: position && position.index + 1,
    present: context.presenting,
    enlarge: context.focusMode.enlarged,
    show: undefined,
    controls: undefined,
    check: undefined,
  };
}

/** The step that an address names, if it names one. Throws if its lesson is broken. */
function positionOf({ lesson, step }: Address, { pageLesson }: Player): Position | undefined {
  const own = step !== undefined && pageLesson ? { lesson: pageLesson, name: undefined } : undefined;
  const source = lesson === undefined ? own : lessonNamed(lesson);
  // The author may have shortened the lesson since the link was made.
  return source && { ...source, index: Math.min(step ?? 1, source.lesson.steps.length) - 1 };
}

/** Opens the step that an address names, with the address's state in it. Says whether it names one. */
export function openStep(player: Player, address: Address): boolean {
  const position = positionOf(address, player);
  if (position)
    player.show(position, position.index + 1 === address.step ? address.state || undefined : undefined);
  return position !== undefined;
}

/** Enlarges the panel that an address names, and presents if it says so. Its state must be open already. */
export function openFraming(context: Context, { enlarge, present }: Address): void {
  context.focusMode.enlarged = findTarget(context.explorer.snapshot().settings.view, enlarge);
  // Without the toolbar, there would be no button to stop presenting.
  context.presenting = present && context.has("toolbar");
  // Escape undoes both, if it reaches the explorer.
  if (context.presenting || context.focusMode.enlarged) context.root.focus({ preventScroll: true });
  context.redraw();
}
