// The Solvers view: how many digits of c each method gets right.
import type { Comparison, SolverResult } from "../../../../pkg/siac_lab.js";
import type { Component, Context } from "../../context/context.js";
import { type Child, h, show, whenChanged } from "../../dom/elements.js";
import { type ComparisonRow, comparisonTable, scroller } from "../../widgets/containers.js";
import { exactStatus } from "../../widgets/exact-status.js";

function digitsCell(result: SolverResult | undefined): Child[] {
  if (!result) return ["…"];
  const { digits, error, value } = result;
  const bar = h("span", { class: "bar", "aria-hidden": "true" });
  bar.style.setProperty("--share", String(digits / 16));
  return [
    bar,
    h("b", { class: "digits" }, digits.toFixed(1)),
    " digits",
    h("span", { class: "detail" }, value ? `error ${error}; largest coefficient ${value}` : error),
  ];
}

const ROWS: ComparisonRow<Comparison | undefined>[] = [
  [
    "Condition number of $M_0$",
    (kernel) => [kernel?.condition ?? "…"],
    "In the 2-norm, from an inverse found in as many bits as it needs.",
  ],
  [
    "Dense LU, doubles",
    (kernel) => digitsCell(kernel?.dense),
    "Assemble $M_0$, then eliminate with partial pivoting.",
  ],
  [
    "Fast scheme, doubles",
    (kernel) => digitsCell(kernel?.doubles),
    "About $n^2$ steps that never form $M_0$.",
  ],
  [
    "This page",
    (kernel) => digitsCell(kernel?.ours),
    "The same steps in 104 bits or more. Each error is against the exact $c$, over its largest entry.",
  ],
];

export function solversView(context: Context): Component {
  const box = scroller("Solvers compared");
  const status = exactStatus(context);
  const refresh = whenChanged();
  status.element.classList.add("floating");
  const update = (): void => {
    const solvers = context.exact.report?.solvers;
    // While the exact answer is being found, the rows stay and the numbers go.
    const kernels: (Comparison | undefined)[] =
      solvers ?? (context.state.pinned ? [undefined, undefined] : [undefined]);
    refresh([kernels, context.state.pinnedName], () => {
      const table = comparisonTable(kernels, ROWS, context.state.pinnedName);
      table.classList.add("solvers");
      box.replaceChildren(table);
    });
    status.update();
    show(status.element, !solvers);
  };
  return { element: h("div", { class: "solver-view" }, box, status.element), update };
}
