// The right-hand side b. It is shown only for an averaged kernel, where it is not a unit vector.
import type { Component, Context } from "../../context/context.js";
import { h, show, whenChanged } from "../../dom/elements.js";
import { math } from "../../dom/math.js";
import { scroller } from "../../widgets/containers.js";
import { copyCells, shortened } from "./number-table.js";

export function rightHandSideTable(context: Context): Component {
  const table = h("table", { class: "coefficients side", "aria-label": "The right-hand side b" });
  let cells: HTMLElement[] = [];
  const exactValues = (): string[] => context.explorer.ask("rightSide").map(({ exact }) => exact);
  copyCells(context, table, () => cells, exactValues);
  const body = scroller("The right-hand side b", h("div", {}, h("span", { class: "factor" }), table));
  const head = h("div", { class: "subhead" }, math("b"));
  const element = h("div", { class: "coefficient-box side-box" }, head, body);
  const refill = whenChanged();
  const update = (): void => {
    const { degree, averages, derivative, coefficients, settings } = context.state;
    show(element, averages > 0);
    if (averages === 0) return;
    refill([degree, averages, derivative, coefficients.length, settings.fractions], () => {
      cells = context.explorer
        .ask("rightSide")
        .map(({ text, exact }) => h("td", { title: exact }, settings.fractions ? shortened(exact, 9) : text));
      table.replaceChildren(h("tbody", {}, ...cells.map((cell) => h("tr", {}, cell))));
    });
  };
  return { element, update };
}
