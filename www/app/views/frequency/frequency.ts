// The Frequency view: the kernel's Fourier transform.
import type { Component, Context } from "../../context/context.js";
import { h } from "../../dom/elements.js";
import { Plot } from "../../plot/plot.js";

export function frequencyView(context: Context): Component {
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
