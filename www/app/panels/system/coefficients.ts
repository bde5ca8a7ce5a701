// The coefficients c, as decimals or exact fractions.
import type { Component, Context } from "../../context/context.js";
import { h, setAttribute, setText, show, whenChanged } from "../../dom/elements.js";
import { fraction, math } from "../../dom/math.js";
import { scroller } from "../../widgets/containers.js";
import { copyButton, copyCells, followDrag, markSpline, shortened } from "./number-table.js";

export function coefficientTable(context: Context, isCompact: () => boolean): Component {
  const table = h("table", { class: "coefficients", "aria-label": "The coefficients c" });
  const factor = h("span", { class: "factor" });
  const held = h("span", { class: "held", hidden: true }, "held");
  const [rebuild, refactor] = [whenChanged(), whenChanged()];
  let cells: HTMLElement[] = [];
  const fullValues = (): string[] =>
    context.exact.report?.coefficients ?? context.state.coefficients.map(({ value }) => value ?? "");
  copyCells(context, table, () => cells, fullValues);

  const update = (): void => {
    const { coefficients } = context.state;
    rebuild(
      coefficients.map(({ index }) => index),
      () => {
        cells = coefficients.map(({ index }) => markSpline(h("td"), index));
        const name = (index: number): HTMLElement =>
          h("th", { scope: "row" }, h("i", {}, "c"), h("sub", {}, String(index)));
        table.replaceChildren(
          h(
            "tbody",
            {},
            ...coefficients.map(({ index }, i) => markSpline(h("tr", {}, name(index), cells[i]), index)),
          ),
        );
      },
    );
    const { coefficients: exact, common } = context.exact.report ?? {};
    refactor(common?.denominator ?? null, () =>
      factor.replaceChildren(...(common ? [fraction("1", common.denominator), " ×"] : [])),
    );
    show(held, context.state.held);
    coefficients.forEach(({ index, value, text, short }, i) => {
      const [cell, fullValues] = [cells[i] as HTMLElement, exact?.[i]];
      setText(
        cell,
        fullValues === undefined
          ? isCompact()
            ? short
            : text
          : shortened(common?.numerators[i] ?? fullValues, isCompact() ? 9 : 19),
      );
      setAttribute(cell, "data-coefficient", value);
      setAttribute(cell, "data-exact", fullValues);
      setAttribute(cell, "title", shortened(fullValues ?? value ?? "", 200));
      setAttribute(cell.parentElement as Element, "data-lit", context.highlighted.includes(index));
    });
    follow();
  };
  const head = h(
    "div",
    { class: "subhead" },
    math("c"),
    held,
    copyButton(context, "the coefficients", () => fullValues().join("\n")),
  );
  const body = scroller("The coefficients c", h("div", {}, factor, table));
  const follow = followDrag(context, body, () => cells);
  return { element: h("div", { class: "coefficient-box" }, head, body), update };
}
