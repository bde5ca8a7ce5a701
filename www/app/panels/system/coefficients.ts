// The coefficients c, as decimals or exact fractions.
import type { Component, Context } from "../../context/context.js";
import { h, setAttribute, setText, show, whenChanged } from "../../dom/elements.js";
import { fraction, math } from "../../dom/math.js";
import { rowHeader, scroller } from "../../widgets/containers.js";
import { copyButton, copyCells, followDrag, markSpline, shortened } from "./number-table.js";

export function coefficientTable(context: Context, isCompact: () => boolean): Component {
  const table = h("table", { class: "coefficients", "aria-label": "The coefficients c" });
  const factor = h("span", { class: "factor" });
  const held = h("span", { class: "held", hidden: true }, "held");
  const rebuild = whenChanged();
  const refactor = whenChanged();
  let cells: HTMLElement[] = [];
  const fullValues = (): string[] =>
    context.exact.report?.coefficients ?? context.state.coefficients.map(({ value }) => value ?? "");
  copyCells(context, table, () => cells, fullValues);

  const update = (): void => {
    const { coefficients } = context.state;
    const indices = coefficients.map(({ index }) => index);
    rebuild(indices, () => {
      cells = indices.map((j) => markSpline(h("td"), j));
      const name = (j: number): HTMLElement => rowHeader(h("i", {}, "c"), h("sub", {}, String(j)));
      const rows = indices.map((j, i) => markSpline(h("tr", {}, name(j), cells[i]), j));
      table.replaceChildren(h("tbody", {}, ...rows));
    });
    const { coefficients: exact, common } = context.exact.report ?? {};
    refactor(common?.denominator ?? null, () =>
      factor.replaceChildren(...(common ? [fraction("1", common.denominator), " ×"] : [])),
    );
    show(held, context.state.held);
    coefficients.forEach(({ index, value, text, short }, i) => {
      const cell = cells[i] as HTMLElement;
      const exactValue = exact?.[i];
      if (exactValue === undefined) setText(cell, isCompact() ? short : text);
      else setText(cell, shortened(common?.numerators[i] ?? exactValue, isCompact() ? 9 : 19));
      setAttribute(cell, "data-coefficient", value);
      setAttribute(cell, "data-exact", exactValue);
      setAttribute(cell, "title", shortened(exactValue ?? value ?? "", 200));
      setAttribute(cell.parentElement as Element, "data-lit", context.highlighted.includes(index));
    });
    follow();
  };
  const copyAll = copyButton(context, "the coefficients", () => fullValues().join("\n"));
  const head = h("div", { class: "subhead" }, math("c"), held, copyAll);
  const body = scroller("The coefficients c", h("div", {}, factor, table));
  const follow = followDrag(context, body, () => cells);
  return { element: h("div", { class: "coefficient-box" }, head, body), update };
}
