// The views that explain a kernel: residuals, frequency response, figures of merit and solvers.
import type { Comparison, SolverResult } from "../../../../pkg/siac_lab.js";
import type { Context, Part } from "../../context/context.js";
import { type Child, h, show, whenChanged } from "../../dom/elements.js";
import { prose } from "../../dom/math.js";
import { Plot } from "../../plot/plot.js";
import { options, scroller, select } from "../../widgets/inputs.js";
import { exactStatus } from "../../widgets/exact-status.js";

/** What the kernel reproduces and what it does not, in words. */
export function reproduction({ explorer, exact, state }: Context): string {
  const first = exact.report?.reproduced ?? explorer.firstResidual()?.degree;
  const verb = state.derivative > 0 ? "differentiates" : "reproduces";
  if (state.solving) return "";
  if (first === undefined) return `As far as rounding lets us see, $K$ ${verb} every power shown.`;
  const kept = first === 1 ? "constants" : `every polynomial up to degree ${first - 1}`;
  return first === 0 ? `$K$ ${verb} no polynomial.` : `$K$ ${verb} ${kept}, but not $x^{${first}}$.`;
}

export function residualsView(context: Context): Part {
  const degree = select<string>("Show", [], (value) =>
    context.set("residual", value === "" ? undefined : Number(value)),
  );
  const curves = new Plot(context, "residuals", "A power, filtered", degree.element);
  const summary = new Plot(context, "summary", "Residual of each $x^k$");
  const status = exactStatus(context);
  status.element.classList.add("floating");
  summary.surface.append(status.element);
  const relist = whenChanged();
  const update = (): void => {
    const { coefficients, settings, dragging } = context.state;
    const count = coefficients.length + 2;
    relist(count, () => {
      const each = Array.from({ length: count }, (_, k): [string, string] => [String(k), `k = ${k}`]);
      degree.input.replaceChildren(...options([["", "first lost"], ...each]));
    });
    degree.show(
      settings.residual !== undefined && settings.residual < count ? String(settings.residual) : "",
    );
    curves.update();
    summary.update(context.exact.report?.reproduced);
    status.update();
    show(status.element, !context.exact.report && !dragging);
  };
  return { element: h("div", { class: "plots residuals" }, curves.element, summary.element), update };
}

export function frequencyView(context: Context): Part {
  const distance = new Plot(context, "distance", "");
  const plots = [
    new Plot(context, "response", "Size of the Fourier transform, $|F(ω)|$"),
    new Plot(context, "damping", "The same on a log scale"),
    distance,
  ];
  const update = (): void => {
    const { derivative } = context.state;
    distance.retitle(`Distance from 1, $|F(ω)${derivative > 0 ? `/(iω)^{${derivative}}` : ""} − 1|$`);
    plots.forEach((plot) => plot.update());
  };
  return { element: h("div", { class: "plots three" }, ...plots.map((plot) => plot.element)), update };
}

/** A table with a row per quantity, and a column for the kernel and one for the pinned kernel. */
function comparisonTable<T>(kernels: T[], rows: [string, (kernel: T) => Child[], string][]): HTMLElement {
  const names = ["This kernel", "Pinned"].slice(0, kernels.length);
  const head = h(
    "tr",
    {},
    ...["Quantity", ...names, "What it says"].map((name) => h("th", { scope: "col" }, name)),
  );
  const body = rows.map(([name, cell, meaning]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, ...prose(name)),
      ...kernels.map((kernel) => h("td", {}, ...cell(kernel))),
      h("td", { class: "meaning" }, ...prose(meaning)),
    ),
  );
  return h("table", { class: "facts" }, h("thead", {}, head), h("tbody", {}, ...body));
}

export function figuresView(context: Context): Part {
  const [element, refresh] = [scroller("Properties of the kernel"), whenChanged()];
  const update = (): void =>
    refresh([context.state.link, context.solver.version], () => {
      const table = comparisonTable(context.explorer.figures(), [
        [
          "Support",
          ({ support, width }) => [`${support} (width ${width})`],
          "How many cells the filter reads.",
        ],
        ["Smoothness", ({ smoothness }) => [smoothness], "Each repeat of a knot costs one derivative."],
        [
          "Integral of $|K|$",
          ({ absolute }) => [absolute],
          "The most by which an error in the data can grow.",
        ],
        [
          "Noise gain",
          ({ square }) => [square],
          "The integral of $K^2$: the factor for the variance of white noise.",
        ],
        [
          "First moment left over",
          ({ momentOrder, moment }) => [
            ...(momentOrder === undefined ? [] : prose(`$μ_{${momentOrder}}$ = `)),
            moment,
          ],
          "The first integral of $K(t) t^k$ that is not zero but would be for a perfect filter. It leads the error.",
        ],
      ]);
      element.replaceChildren(table);
    });
  return { element, update };
}

function digitsCell({ digits, error, value }: SolverResult): Child[] {
  const bar = h("span", { class: "bar", "aria-hidden": "true" });
  bar.style.setProperty("--share", String(digits / 16));
  return [
    bar,
    h("b", { class: "digits" }, digits.toFixed(1)),
    " digits",
    h("span", { class: "detail" }, value ? `error ${error}; largest coefficient ${value}` : error),
  ];
}

export function solversView(context: Context): Part {
  const [box, status, refresh] = [scroller("Solvers compared"), exactStatus(context), whenChanged()];
  status.element.classList.add("floating");
  const update = (): void => {
    const solvers = context.exact.report?.solvers;
    // While the exact answer is being found, the rows stay and the numbers go.
    const kernels: (Comparison | undefined)[] =
      solvers ?? (context.state.pinned ? [undefined, undefined] : [undefined]);
    const known = (cell: (comparison: Comparison) => Child[]) => (comparison: Comparison | undefined) =>
      comparison ? cell(comparison) : ["…"];
    refresh(kernels, () => {
      const table = comparisonTable(kernels, [
        [
          "Condition number of $M_0$",
          known(({ condition }) => [condition]),
          "In the 2-norm, from an inverse found in as many bits as it needs.",
        ],
        [
          "Dense LU, doubles",
          known(({ dense }) => digitsCell(dense)),
          "Assemble $M_0$, then eliminate with partial pivoting.",
        ],
        [
          "Fast scheme, doubles",
          known(({ doubles }) => digitsCell(doubles)),
          "About $n^2$ steps that never form $M_0$.",
        ],
        [
          "This page",
          known(({ ours }) => digitsCell(ours)),
          "The same steps in 104 bits or more. Each error is against the exact $c$, over its largest entry.",
        ],
      ]);
      table.classList.add("solvers");
      box.replaceChildren(table);
    });
    status.update();
    show(status.element, !solvers);
  };
  return { element: h("div", { class: "solver-view" }, box, status.element), update };
}
