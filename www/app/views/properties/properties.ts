// The Properties view: the kernel's support, smoothness, gain and leading moment.
import type { Component, Context } from "../../context/context.js";
import { whenChanged } from "../../dom/elements.js";
import { prose } from "../../dom/math.js";
import { comparisonTable, scroller } from "../../widgets/containers.js";

export function propertiesView(context: Context): Component {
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
