// The tabs below the kernel. A view is built when it is first shown, and updated only while shown.
import type { View } from "../../../../pkg/siac_lab.js";
import type { Component, Context } from "../../context/context.js";
import { VIEWS } from "../../context/panels.js";
import { h, setAttribute, show, whenChanged } from "../../dom/elements.js";
import { prose } from "../../dom/math.js";
import { button } from "../../widgets/buttons.js";
import { enlargeButton } from "../../widgets/enlarge-button.js";
import { describeReproduction } from "../residuals/residuals.js";

const LABELS: Record<View, [name: string, hint: string]> = {
  residuals: ["Residuals", ""],
  convolution: ["Convolution", "Slide the kernel across the data. The shaded area is the new value."],
  order: [
    "Order",
    "While the copies add up to a flat line, the kernel cancels an error that repeats in each cell.",
  ],
  frequency: ["Frequency", "Zeros at the multiples of $2π$ remove an error that oscillates once per cell."],
  figures: ["Properties", "A pinned kernel gets a column of its own."],
  solvers: ["Solvers", "Raise the degree, and see elimination lose its digits."],
  filter: ["Filter", "The kernel above at work. The plots follow the knots as you drag."],
  plane: ["2D", "Drag the kernel's footprint across the map."],
};

const IMPROVING_HINT = "Improve puts its own knots on the cell edges, so the rail is not used.";

let instances = 0;

export function tabs(context: Context, build: Record<View, () => Component>): Component {
  const id = `siac-lab-${++instances}`;
  const views = VIEWS.filter((view) => context.has(view));
  const buttons = views.map((view) => {
    const tab = button(LABELS[view][0], () => context.set("view", view));
    Object.assign(tab, { id: `${id}-${view}`, role: "tab" });
    tab.setAttribute("aria-controls", id);
    return tab;
  });
  const list = h("div", { role: "tablist", "aria-label": "Views" }, ...buttons);
  list.addEventListener("keydown", (event) => {
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next)?.focus();
    buttons.at(next)?.click();
  });
  const hint = h("p", { class: "note hint" });
  const panel = h("div", { class: "view", role: "tabpanel", id });
  const built: Partial<Record<View, Component>> = {};
  const whenViewChanged = whenChanged();
  const whenHintChanged = whenChanged();
  const enlarge = enlargeButton(context, "table", "the table");
  const update = (): void => {
    const { view } = context;
    if (!view) return;
    const part = (built[view] ??= build[view]());
    whenViewChanged(view, () => {
      buttons.forEach((tab, i) => {
        setAttribute(tab, "aria-selected", String(views[i] === view));
        tab.tabIndex = views[i] === view ? 0 : -1;
      });
      panel.setAttribute("aria-labelledby", `${id}-${view}`);
      panel.replaceChildren(part.element);
      show(enlarge, view === "figures" || view === "solvers");
    });
    const usualHint = context.isFiltering && context.state.improves ? IMPROVING_HINT : LABELS[view][1];
    const words = view === "residuals" ? describeReproduction(context) : usualHint;
    whenHintChanged(words, () => hint.replaceChildren(...prose(words)));
    setAttribute(hint, "data-verdict", view === "residuals");
    part.update();
  };
  const row = h("div", { class: "tab-row" }, list, hint, enlarge);
  return { element: h("div", { class: "views" }, row, panel), update };
}
