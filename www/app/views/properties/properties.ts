// The Properties view: the kernel's support, smoothness, gain and leading moment.
import type { Figures } from "../../../../pkg/siac_lab.js";
import type { Component, Context } from "../../context/context.js";
import { whenChanged } from "../../dom/elements.js";
import { prose } from "../../dom/math.js";
import { type ComparisonRow, comparisonTable, scroller } from "../../widgets/containers.js";

const ROWS: ComparisonRow<Figures>[] = [
  ["Support", ({ support, width }) => [`${support} (width ${width})`], "How many cells the filter reads."],
  ["Smoothness", ({ smoothness }) => [smoothness], "Each repeat of a knot costs one derivative."],
  ["Integral of $|K|$", ({ absolute }) => [absolute], "The most by which an error in the data can grow."],
  [
    "Noise gain",
    ({ square }) => [square],
    "The integral of $K^2$: the factor for the variance of white noise.",
  ],
  [
    "First moment left over",
    ({ momentOrder: k, moment, isMiss }) =>
      k === undefined ? [moment] : [...prose(`$μ_{${k}}$ ${isMiss ? "is off by" : "="} `), moment],
    "The first integral of $K(t) t^k$ that is not zero but would be for a perfect filter. It leads the error.",
  ],
];

export function propertiesView(context: Context): Component {
  const element = scroller("Properties of the kernel");
  const refresh = whenChanged();
  const update = (): void =>
    refresh([context.state.link, context.solver.version], () =>
      element.replaceChildren(
        comparisonTable(context.explorer.ask("figures"), ROWS, context.state.pinnedName),
      ),
    );
  return { element, update };
}
