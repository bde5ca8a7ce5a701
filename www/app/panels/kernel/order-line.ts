// The line under the kernel that gives its order of accuracy.
import type { Bottleneck, Snapshot } from "../../../../pkg/siac_lab.js";
import { type Component, type Context, predictionOf } from "../../context/context.js";
import { h, setAttribute, setText, show } from "../../dom/elements.js";
import { button } from "../../widgets/buttons.js";

/** The order, and in plain words what limits it. */
function describeOrder(state: Snapshot): [order: string, reason: string] {
  const { p, settings } = state;
  const prediction = predictionOf(state);
  if (state.order === "deferred") return ["Order", " …"];
  if (!prediction) return ["Order", " unknown: these knots are too long to decide it exactly"];
  const { order, limit, data, reproduction } = prediction;
  const reasons: Record<Bottleneck, string> = {
    data: `the best for data of degree ${p}`,
    ripple: `not ${data}: a ripple gets through`,
    reproduction: `not ${data}: degree ${reproduction + state.derivative} is not reproduced`,
  };
  const where = settings.preset === "edges" ? "on any mesh" : "on a uniform mesh";
  if (order > 0) return [`Order ${order}`, ` ${where}, ${reasons[limit]}`];
  return ["No convergence", ` ${where}, ${reasons[limit].replace(/^not \d+:/, "as")}`];
}

export function orderLine(context: Context): Component {
  const order = h("b");
  const reason = h("span");
  const openView = (): boolean => context.inLesson || context.set("view", "order");
  const element = context.has("order")
    ? button([order, reason], openView, "How fast the error falls as cells shrink. Press to see why.")
    : h("p", {}, order, reason);
  element.className = "order-line";
  const update = (): void => {
    const [value, words] = describeOrder(context.state);
    show(element, context.lessonControls?.includes("order") ?? true);
    setText(order, value);
    setText(reason, words);
    setAttribute(element, "data-limit", predictionOf(context.state)?.limit);
  };
  return { element, update };
}
