// The buttons that hand c to the reader, and that solve for it again.
import type { Component, Context } from "../../context/context.js";
import { type MessageArea, focused, h, show } from "../../dom/elements.js";
import { button, styledButton } from "../../widgets/buttons.js";

export function handControls(context: Context, messages: MessageArea): Component {
  /** The pressed button is about to be hidden, so the focus goes to the one that switches back. */
  const switchTo = (byHand: boolean) => (): void => {
    const hadFocus = element.contains(focused(element));
    context.edit({ byHand }, messages);
    context.drawNow();
    if (hadFocus) (byHand ? solve : begin).focus({ preventScroll: true });
  };
  const beginHint = "Drag or type the coefficients yourself. They then stay as they are when the knots move.";
  const begin = button(["Set ", h("i", {}, "c"), " by hand"], switchTo(true), beginHint);
  const startOver = button(
    "Start over",
    () => context.edit("startOver", messages),
    "Keep only the middle B-spline",
  );
  const solve = styledButton("primary", "Solve", switchTo(false), "Find the c that meets every row");
  const element = h("span", { class: "tools" }, begin, startOver, solve);
  const update = (): void => {
    const { byHand } = context.state;
    show(element, context.lessonControls?.includes("hand") ?? true);
    show(begin, !byHand);
    for (const each of [startOver, solve]) show(each, byHand);
  };
  return { element, update };
}
