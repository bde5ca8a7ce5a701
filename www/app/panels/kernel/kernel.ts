// The kernel panel: the plot, the rail of knots, the field for typing knots, and the order line.
import type { Component, Context } from "../../context/context.js";
import { h, messageArea, show } from "../../dom/elements.js";
import { ZOOMS } from "../../plot/gestures.js";
import { Plot } from "../../plot/plot.js";
import { iconButton, styledButton } from "../../widgets/buttons.js";
import { coefficientHandles } from "./coefficient-handles.js";
import { coefficientStrip } from "./coefficient-strip.js";
import { knotField } from "./knot-field.js";
import { orderLine } from "./order-line.js";
import { Rail } from "./rail.js";

export function kernelPanel(context: Context): Component {
  const zoom = [
    iconButton("minus", "Zoom out", () => plot.lookAt(...ZOOMS.out)),
    iconButton("plus", "Zoom in", () => plot.lookAt(...ZOOMS.in)),
  ];
  const plot: Plot = new Plot(context, "kernel", "", ...zoom);
  const cancel = styledButton("quiet", "Cancel", () => context.solver.cancel());
  const solving = h("p", { class: "note status floating", role: "status" });
  solving.append("Solving for these knots…", cancel);
  plot.surface.append(solving);
  const messages = messageArea();
  const rail = new Rail(context, plot, messages);
  const handles = coefficientHandles(context, plot, messages);
  plot.surface.append(handles.element);
  const field = knotField(context, messages);
  const order = orderLine(context);
  const strip = context.has("coefficients") ? coefficientStrip(context) : undefined;
  const update = (): void => {
    const { averages } = context.state;
    plot.retitle(`The kernel $K = ${averages > 0 ? `A_{${averages}} ∗` : ""} ∑ c_j B_j$`);
    plot.update(context.highlighted);
    show(solving, context.state.solving);
    for (const part of [rail, handles, strip, field, order]) part?.update();
  };
  const parts = [plot, rail, strip, field, messages, order].map((part) => part?.element);
  return { element: h("div", { class: "kernel" }, ...parts), update };
}
