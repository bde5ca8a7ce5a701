// The Residuals view: which polynomials the kernel reproduces.
import type { Component, Context } from "../../context/context.js";
import { h, show, whenChanged } from "../../dom/elements.js";
import { Plot } from "../../plot/plot.js";
import { exactStatus } from "../../widgets/exact-status.js";
import { integerChoices, options, select } from "../../widgets/inputs.js";

/** What the kernel reproduces and what it does not, in words. */
export function describeReproduction({ explorer, exact, state }: Context): string {
  const first = exact.report?.reproduced ?? explorer.ask("firstResidual")?.degree;
  const verb = state.derivative > 0 ? "differentiates" : "reproduces";
  if (state.solving) return "";
  if (first === undefined) return `As far as rounding lets us see, $K$ ${verb} every power shown.`;
  const kept = first === 1 ? "constants" : `every polynomial up to degree ${first - 1}`;
  return first === 0 ? `$K$ ${verb} no polynomial.` : `$K$ ${verb} ${kept}, but not $x^{${first}}$.`;
}

export function residualsView(context: Context): Component {
  const degree = select<string>("Show", [], (value) =>
    context.set("residual", value === "" ? undefined : Number(value)),
  );
  const kept = new Plot(context, "kept", "");
  const curves = new Plot(context, "residuals", "", degree.element);
  const summary = new Plot(context, "summary", "Each residual");
  const status = exactStatus(context);
  status.element.classList.add("floating");
  summary.surface.append(status.element);
  const relist = whenChanged();
  const update = (): void => {
    const { coefficients, settings, dragging } = context.state;
    const count = coefficients.length + 2;
    relist(count, () =>
      degree.input.replaceChildren(...options([["", "first lost"], ...integerChoices(count - 1, "k = ")])),
    );
    const { residual } = settings;
    const isChosen = residual !== undefined && residual < count;
    degree.show(isChosen ? String(residual) : "");
    kept.retitle(context.state.derivative > 0 ? "What $K$ differentiates" : "What $K$ keeps");
    curves.retitle(isChosen ? "One power" : "The first it loses");
    kept.update();
    curves.update();
    summary.update(context.exact.report?.reproduced);
    status.update();
    show(status.element, !context.exact.report && !dragging);
  };
  return {
    element: h("div", { class: "plots residuals" }, kept.element, curves.element, summary.element),
    update,
  };
}
